package org.pycno.io.plot;

import java.util.List;

/**
 * A chart being drawn: a title, a legend that wraps below it, then the marks. It uses no ids or
 * style sheets, so any number of charts can stand in one HTML page.
 */
final class Svg {
  static final int WIDTH = 560;
  static final int EDGE = 14;
  static final int SWATCH_WIDTH = 22;
  static final String GRID = "#e6e9ee";
  static final String MUTED = "#5b6573";

  /** A generous mean, since the font is the viewer's. */
  private static final double CHARACTER_WIDTH = 7;

  private static final int LEGEND_ROW = 18;

  /** Starts with the colours of Okabe and Ito, which colour-blind readers can tell apart. */
  private static final List<String> PALETTE =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288", "#882255",
          "#999933", "#222222", "#8c613c", "#a6a6a6");

  static final int COLORS = PALETTE.size();

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private double legendX = EDGE;
  private double legendY = 42;

  /** Where a legend entry's sample goes: its left end and its middle height. */
  record Swatch(double x, double y) {}

  Svg(String title) {
    this.title = title;
    text(EDGE, 22, shorten(title, 66), "font-size='14' font-weight='600' fill='#1b2330'");
  }

  static String color(int index) {
    return PALETTE.get(Math.floorMod(index, PALETTE.size()));
  }

  static double widthOf(String text) {
    long wide = text.chars().filter(letter -> "mwMW%".indexOf(letter) >= 0).count();
    return CHARACTER_WIDTH * (text.length() + wide / 2.0);
  }

  /** Cuts the middle out of a long name; names that are compared tend to differ at an end. */
  static String shorten(String text, int length) {
    return text.length() <= length
        ? text
        : text.substring(0, length / 2) + "…" + text.substring(text.length() - length / 2 + 1);
  }

  static String number(double pixels) {
    return Double.toString(Math.round(10 * pixels) / 10.0);
  }

  static String point(double x, double y) {
    return number(x) + "," + number(y);
  }

  Swatch legendEntry(String name) {
    String shown = shorten(name, 70);
    double width = SWATCH_WIDTH + 6 + widthOf(shown);
    if (legendX > EDGE && legendX + width > WIDTH - EDGE) {
      legendX = EDGE;
      legendY += LEGEND_ROW;
    }
    Swatch swatch = new Swatch(legendX, legendY);
    text(legendX + SWATCH_WIDTH + 6, legendY + 4, shown, "");
    legendX += width + 10;
    return swatch;
  }

  /** The first free height below the title and the legend. */
  double top() {
    return legendX > EDGE ? legendY + LEGEND_ROW : legendY;
  }

  void text(double x, double y, String text, String attributes) {
    body.append("<text x='" + number(x) + "' y='" + number(y) + "' " + attributes + ">")
        .append(Markup.escape(text))
        .append("</text>\n");
  }

  void path(String outline, String attributes) {
    body.append("<path d='" + outline + "' " + attributes + "/>\n");
  }

  void rule(double x1, double y1, double x2, double y2, String color) {
    path("M" + point(x1, y1) + "L" + point(x2, y2), "stroke='" + color + "'");
  }

  void box(double x, double y, double width, double height, String color, String tooltip) {
    body.append("<rect x='" + number(x) + "' y='" + number(y) + "' width='" + number(width))
        .append("' height='" + number(height) + "' fill='" + color + "'><title>")
        .append(Markup.escape(tooltip))
        .append("</title></rect>\n");
  }

  /** Draws a horizontal axis with its grid lines, and returns the height the chart then needs. */
  double horizontalAxis(Scale scale, String label, double left, double right, double bottom) {
    double free = 0;
    for (Scale.Tick tick : scale.ticks()) {
      double x = left + (right - left) * scale.fraction(tick.value());
      double halfWidth = widthOf(tick.label()) / 2;
      rule(x, top(), x, bottom, GRID);
      if (x - halfWidth >= free && x + halfWidth <= WIDTH) {
        text(x, bottom + 17, tick.label(), "text-anchor='middle'");
        free = x + halfWidth + 4;
      }
    }
    rule(left, bottom, right, bottom, MUTED);
    text((left + right) / 2, bottom + 36, label, "text-anchor='middle'");
    return bottom + 48;
  }

  String document(double height) {
    long rows = Math.round(height);
    return "<svg xmlns='http://www.w3.org/2000/svg' role='img'"
        + (" viewBox='0 0 " + WIDTH + " " + rows + "' width='" + WIDTH + "' height='" + rows + "'")
        + (" aria-label='" + Markup.escape(title) + "' fill='" + MUTED + "' font-size='12'")
        + " font-family='system-ui, Helvetica, Arial, sans-serif'>\n"
        + "<rect width='100%' height='100%' fill='#fff'/>\n"
        + body
        + "</svg>\n";
  }
}
