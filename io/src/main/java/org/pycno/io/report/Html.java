package org.pycno.io.report;

import static org.pycno.io.plot.Markup.escape;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.pycno.io.text.Figures;

/** A piece of the page. Strings are always text and are escaped on the way in. */
final class Html {
  static final Html EMPTY = new Html("");

  private final String markup;

  private Html(String markup) {
    this.markup = markup;
  }

  /** Wraps markup of our own making, such as a chart. Never for a user's text. */
  static Html trusted(String markup) {
    return new Html(markup);
  }

  /** The text of one of this package's resources. */
  static String resource(String name) {
    try (InputStream stream = Objects.requireNonNull(Html.class.getResourceAsStream(name))) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Html join(List<Html> pieces) {
    return new Html(pieces.stream().map(Html::markup).collect(Collectors.joining()));
  }

  static Html join(Html... pieces) {
    return join(List.of(pieces));
  }

  /** An element around text. The tag is a name with any fixed attributes, as in the source. */
  static Html tag(String tag, String text) {
    return tag(tag, new Html(escape(text)));
  }

  static Html tag(String tag, Html... content) {
    String name = tag.split(" ", 2)[0];
    return new Html("<" + tag + ">" + join(content).markup + "</" + name + ">\n");
  }

  static Html note(String text) {
    return tag("p class='note'", text);
  }

  static Html warning(String text) {
    return tag("p class='warning'", text);
  }

  static Html card(Html... content) {
    return tag("div class='card'", content);
  }

  static Html charts(List<String> drawings) {
    Html charts = join(drawings.stream().map(s -> tag("div class='chart'", trusted(s))).toList());
    return drawings.isEmpty() ? EMPTY : tag("div class='charts'", charts);
  }

  static Html image(byte[] png, String description) {
    String data = Base64.getEncoder().encodeToString(png);
    return new Html(
        "<img alt='" + escape(description) + "' src='data:image/png;base64," + data + "'>");
  }

  /** A table whose rows are each headed by their first cell. */
  static Html table(List<String> headings, List<List<String>> rows) {
    Html head = tag("tr", join(headings.stream().map(heading -> tag("th", heading)).toList()));
    return tag(
        "table", tag("thead", head), tag("tbody", join(rows.stream().map(Html::row).toList())));
  }

  /** A number to at most so many significant digits, up to six. */
  static String number(double value, int digits) {
    return Double.isFinite(value)
        ? Figures.brief(new BigDecimal(value, new MathContext(digits)).doubleValue())
        : "not finite";
  }

  private static Html row(List<String> cells) {
    Html values = join(cells.stream().skip(1).map(cell -> tag("td", cell)).toList());
    return tag("tr", tag("th", cells.get(0)), values);
  }

  boolean isEmpty() {
    return markup.isEmpty();
  }

  String markup() {
    return markup;
  }
}
