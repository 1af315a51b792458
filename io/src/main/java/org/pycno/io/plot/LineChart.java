package org.pycno.io.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pycno.io.plot.Series.Stroke;
import org.pycno.io.plot.Trace.Point;

/**
 * Curves on two axes. A value that an axis cannot show, such as NaN, leaves a gap in its line, and
 * a series of any length is thinned to what can be seen.
 */
public final class LineChart {
  private static final int PLOT_HEIGHT = 240;
  private static final int RIGHT = Svg.WIDTH - 22;

  /** Circle, square, triangle and diamond, as path data relative to their centre. */
  private static final List<String> MARKERS =
      List.of(
          "m-3.5,0a3.5,3.5 0 1 0 7,0a3.5,3.5 0 1 0 -7,0z",
          "m-3,-3h6v6h-6z",
          "m0,-4.5l4,7.5h-8z",
          "m0,-4.5l4.5,4.5l-4.5,4.5l-4.5,-4.5z");

  private final String title;
  private final Axis xAxis;
  private final Axis yAxis;
  private final List<Series> curves = new ArrayList<>();
  private int nextColor;

  /** Starts an empty chart. */
  public LineChart(String title, Axis xAxis, Axis yAxis) {
    this.title = title;
    this.xAxis = xAxis;
    this.yAxis = yAxis;
  }

  /** Adds a series, in the next colour unless it has its own, and returns this chart. */
  public LineChart add(Series series) {
    boolean settled = series.color.isPresent() || series.stroke == Stroke.REFERENCE;
    curves.add(settled ? series : series.colored(nextColor++));
    return this;
  }

  /** Returns an SVG document, fit for a UTF-8 file or to stand inside HTML. */
  public String svg() {
    Svg svg = new Svg(title);
    for (Series series : curves) {
      if (!series.name.isEmpty()) {
        drawLegendEntry(svg, series);
      }
    }
    Scale xScale = xAxis.fit(shownValues(series -> series.x), 0);
    Scale yScale = yAxis.fit(shownValues(series -> series.y), 0.05);
    double labelWidth =
        yScale.ticks().stream().mapToDouble(tick -> Svg.widthOf(tick.label())).max().orElse(0);
    double left = 38 + Math.max(labelWidth, 28);
    double bottom = svg.top() + PLOT_HEIGHT;
    drawVerticalAxis(svg, yScale, left, bottom);
    double height = svg.horizontalAxis(xScale, xAxis.label(), left, RIGHT, bottom);

    for (Series series : curves) {
      double[] x = pixels(series.x, xAxis, xScale, left, RIGHT);
      double[] y = pixels(series.y, yAxis, yScale, bottom, svg.top());
      List<List<Point>> stretches = Trace.thin(x, y);
      drawLine(svg, series, stretches);
      drawMarkers(svg, series, stretches.stream().flatMap(List::stream).toList());
    }
    if (shownValues(series -> series.y).findAny().isEmpty()) {
      double middle = bottom - PLOT_HEIGHT / 2.0;
      svg.text((left + RIGHT) / 2, middle, "no values to show", "text-anchor='middle'");
    }
    return svg.document(height);
  }

  private DoubleStream shownValues(Function<Series, double[]> coordinate) {
    return curves.stream()
        .flatMapToDouble(
            series ->
                IntStream.range(0, series.x.length)
                    .filter(i -> xAxis.shows(series.x[i]) && yAxis.shows(series.y[i]))
                    .mapToDouble(i -> coordinate.apply(series)[i]));
  }

  private static double[] pixels(double[] values, Axis axis, Scale scale, double from, double to) {
    return Arrays.stream(values)
        .map(value -> axis.shows(value) ? from + (to - from) * scale.fraction(value) : Double.NaN)
        .toArray();
  }

  private void drawVerticalAxis(Svg svg, Scale scale, double left, double bottom) {
    for (Scale.Tick tick : scale.ticks()) {
      double y = bottom - PLOT_HEIGHT * scale.fraction(tick.value());
      svg.rule(left, y, RIGHT, y, Svg.GRID);
      svg.text(left - 7, y + 4, tick.label(), "text-anchor='end'");
    }
    double middle = bottom - PLOT_HEIGHT / 2.0;
    svg.text(-middle, 22, yAxis.label(), "text-anchor='middle' transform='rotate(-90)'");
  }

  private static void drawLegendEntry(Svg svg, Series series) {
    Svg.Swatch swatch = svg.legendEntry(series.name);
    Point start = new Point(swatch.x(), swatch.y());
    Point end = new Point(swatch.x() + Svg.SWATCH_WIDTH, swatch.y());
    drawLine(svg, series, List.of(List.of(start, end)));
    drawMarkers(svg, series, List.of(new Point((start.x() + end.x()) / 2, swatch.y())));
  }

  private static void drawLine(Svg svg, Series series, List<List<Point>> stretches) {
    if (series.stroke == Stroke.NONE || stretches.isEmpty()) {
      return;
    }
    StringBuilder outline = new StringBuilder();
    for (List<Point> stretch : stretches) {
      char command = 'M';
      for (Point point : stretch) {
        outline.append(command).append(Svg.point(point.x(), point.y()));
        command = 'L';
      }
      if (stretch.size() == 1) {
        outline.append("h0"); // The round caps make a dot of it.
      }
    }
    svg.path(
        outline.toString(),
        "fill='none' stroke-linecap='round' stroke-linejoin='round'"
            + (" stroke='" + colorOf(series) + "'")
            + (series.stroke == Stroke.REFERENCE ? " stroke-width='1.1'" : " stroke-width='1.8'")
            + (series.stroke == Stroke.SOLID ? "" : " stroke-dasharray='5 5'"));
  }

  private static void drawMarkers(Svg svg, Series series, List<Point> points) {
    if (!series.markers || points.isEmpty()) {
      return;
    }
    String shape = MARKERS.get(Math.floorMod(series.color.orElse(0), MARKERS.size()));
    StringBuilder outline = new StringBuilder();
    points.forEach(point -> outline.append('M' + Svg.point(point.x(), point.y()) + shape));
    svg.path(outline.toString(), "fill='" + colorOf(series) + "'");
  }

  private static String colorOf(Series series) {
    return series.color.isPresent() ? Svg.color(series.color.getAsInt()) : Svg.MUTED;
  }
}
