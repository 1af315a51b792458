package org.pycno.io.plot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Horizontal stacked bars, such as time by phase. A part has the same colour in every bar. */
public final class BarChart {
  private static final int ROW = 34;
  private static final int THICKNESS = 24;
  private static final int RIGHT = Svg.WIDTH - 22;

  private record Bar(String label, Map<String, Double> parts) {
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
    List<String> names =
        bars.stream().flatMap(bar -> bar.parts().keySet().stream()).distinct().toList();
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
        Double value = bar.parts().get(names.get(part));
        if (value != null) {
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
}
