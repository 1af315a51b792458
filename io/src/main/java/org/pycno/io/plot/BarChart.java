package org.pycno.io.plot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Horizontal stacked bars, such as time by phase. A part has the same colour in every bar. The
 * largest come first, and when colours run out the smallest are drawn as one.
 */
public final class BarChart {
  private static final String REST = "the rest";
  private static final int ROW = 34;
  private static final int THICKNESS = 24;
  private static final int RIGHT = Svg.WIDTH - 22;

  private record Bar(String label, Map<String, Double> parts) {
    double amount(String part, List<String> shown) {
      return parts.entrySet().stream()
          .filter(entry -> part.equals(shown.contains(entry.getKey()) ? entry.getKey() : REST))
          .mapToDouble(Map.Entry::getValue)
          .sum();
    }

    double total() {
      return parts.values().stream().mapToDouble(Double::doubleValue).sum();
    }
  }

  private final String title;
  private final Axis axis;
  private final List<Bar> bars = new ArrayList<>();

  /** Starts an empty chart whose bars are measured in the given unit. */
  public BarChart(String title, String unit) {
    this.title = title;
    this.axis = Axis.fromZero(unit);
  }

  /** Adds a bar and returns this chart. Parts that are not positive and finite are left out. */
  public BarChart add(String label, Map<String, Double> parts) {
    Map<String, Double> shown = new LinkedHashMap<>(parts);
    shown.values().removeIf(value -> value <= 0 || !axis.shows(value));
    bars.add(new Bar(Svg.shorten(label, 26), shown));
    return this;
  }

  /** Returns an SVG document, fit for a UTF-8 file or to stand inside HTML. */
  public String svg() {
    Svg svg = new Svg(title);
    List<String> names = partsToShow();
    for (int part = 0; part < names.size(); part++) {
      Svg.Swatch swatch = svg.legendEntry(names.get(part));
      svg.box(swatch.x(), swatch.y() - 5, Svg.SWATCH_WIDTH, 10, Svg.color(part), names.get(part));
    }
    double left = 24 + bars.stream().mapToDouble(bar -> Svg.widthOf(bar.label())).max().orElse(0);
    Scale scale = axis.fit(bars.stream().mapToDouble(Bar::total).filter(total -> total > 0), 0.02);
    double bottom = svg.top() + ROW * bars.size();
    double height = svg.horizontalAxis(scale, axis.label(), left, RIGHT, bottom);

    double y = svg.top() + (ROW - THICKNESS) / 2.0;
    for (Bar bar : bars) {
      svg.text(left - 8, y + 16, bar.label(), "text-anchor='end'");
      double x = left;
      for (int part = 0; part < names.size(); part++) {
        double value = bar.amount(names.get(part), names);
        if (value > 0) {
          double width = (RIGHT - left) * scale.fraction(value);
          String share = String.format(Locale.ROOT, "%.0f%%", 100 * value / bar.total());
          String tooltip = String.format(Locale.ROOT, "%s: %.4g", names.get(part), value);
          svg.box(x, y, width, THICKNESS, Svg.color(part), tooltip);
          if (width > Svg.widthOf(share) + 8) {
            svg.text(x + width / 2, y + 16, share, "text-anchor='middle' fill='#fff'");
          }
          x += width;
        }
      }
      y += ROW;
    }
    return svg.document(height);
  }

  private List<String> partsToShow() {
    Map<String, Double> totals = new LinkedHashMap<>();
    bars.forEach(
        bar -> bar.parts().forEach((part, value) -> totals.merge(part, value, Double::sum)));
    Stream<String> largestFirst =
        totals.entrySet().stream()
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .map(Map.Entry::getKey);
    return totals.size() <= Svg.COLORS
        ? largestFirst.toList()
        : Stream.concat(largestFirst.limit(Svg.COLORS - 1L), Stream.of(REST)).distinct().toList();
  }
}
