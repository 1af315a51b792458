package org.pycno.io.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class ChartTest {
  private static final Pattern VERTEX = Pattern.compile("[ML]([-0-9.E]+),([-0-9.E]+)");

  @Test
  void pointsLieAtTheirTickLabels() throws Exception {
    Series line = Series.line("", new double[] {0, 4, 10}, new double[] {-1, 3, 5});
    String svg = new LineChart("", Axis.linear("t"), Axis.linear("y")).add(line).svg();

    double[] middle = vertices(curve(svg)).get(1);
    List<Element> labels = elements(svg, "text");
    assertEquals(attribute(label(labels, "4", "middle"), "x"), middle[0], 0.1);
    assertEquals(attribute(label(labels, "3", "end"), "y") - 4, middle[1], 0.1);
  }

  @Test
  void powerLawIsStraightOnLogarithmicAxes() throws Exception {
    double[] cells = {4, 8, 64};
    double[] errors = Arrays.stream(cells).map(n -> Math.pow(n, -4)).toArray();
    String svg =
        new LineChart("", Axis.log2("cells"), Axis.log("error"))
            .add(Series.line("", cells, errors))
            .svg();

    List<double[]> points = vertices(curve(svg));
    for (int axis = 0; axis < 2; axis++) {
      double whole = points.get(2)[axis] - points.get(0)[axis];
      assertEquals(0.25, (points.get(1)[axis] - points.get(0)[axis]) / whole, 1e-3);
    }
    assertTrue(svg.contains(">10⁻⁵<") && svg.contains(">32<"), svg);
  }

  @Test
  void valuesThatCannotBeShownBreakTheLine() throws Exception {
    double[] x = {0, 1, 2, 3, 4, 5, 6, 7};
    double[] y = {1, 2, Double.NaN, 3, 0, 4, 5, Double.POSITIVE_INFINITY};
    String svg = new LineChart("", Axis.linear(""), Axis.log("")).add(Series.line("", x, y)).svg();

    assertEquals("MLMhML", curve(svg).replaceAll("[^A-Za-z]", ""));
  }

  @Test
  void thinningKeepsSingleSpikes() throws Exception {
    double[] x = IntStream.range(0, 300_000).asDoubleStream().toArray();
    double[] y = new double[x.length];
    y[100_001] = 1;
    y[100_002] = -1;
    String svg =
        new LineChart("", Axis.linear(""), Axis.linear("")).add(Series.line("", x, y)).svg();

    assertTrue(svg.length() < 30_000, "length " + svg.length());
    assertEquals(3, vertices(curve(svg)).stream().map(point -> point[1]).distinct().count());
  }

  @Test
  void barsAreStackedInProportionWithOneColourForEachPart() throws Exception {
    Map<String, Double> parts = new LinkedHashMap<>();
    parts.put("solve", 6.0);
    parts.put("broken", Double.NaN);
    parts.put("output", 2.0);
    String svg = new BarChart("", "s").add("a", parts).add("b", Map.of("output", 4.0)).svg();

    List<Element> boxes =
        elements(svg, "rect").stream().filter(box -> box.getTextContent().contains(":")).toList();
    assertEquals(3, boxes.size());
    double unit = attribute(boxes.get(0), "width") / 6;
    assertEquals(2 * unit, attribute(boxes.get(1), "width"), 0.2);
    assertEquals(4 * unit, attribute(boxes.get(2), "width"), 0.2);
    assertEquals(attribute(boxes.get(0), "x") + 6 * unit, attribute(boxes.get(1), "x"), 0.2);
    assertEquals(boxes.get(1).getAttribute("fill"), boxes.get(2).getAttribute("fill"));
    assertTrue(svg.contains(">75%<"));
  }

  @Test
  void smallestPartsAreJoinedWhenColoursRunOut() throws Exception {
    Map<String, Double> parts = new LinkedHashMap<>();
    IntStream.rangeClosed(1, 14).forEach(size -> parts.put("part " + size, (double) size));
    String svg = new BarChart("", "s").add("", parts).svg();

    List<String> tooltips =
        elements(svg, "title").stream().map(Element::getTextContent).skip(12).toList();
    assertEquals(12, tooltips.size());
    assertEquals("part 14: 14.00", tooltips.get(0));
    assertEquals("the rest: 6.000", tooltips.get(11));
  }

  @Test
  void namesStayText() throws Exception {
    String name = "<b a='1' c=\"2\">&amp;";
    double[] one = {1};
    String line =
        new LineChart(name, Axis.linear(name), Axis.linear(name + "\0"))
            .add(Series.points(name, one, one))
            .svg();
    String bars = new BarChart(name, name).add(name, Map.of(name, 1.0)).svg();

    for (String svg : List.of(line, bars)) {
      assertTrue(elements(svg, "b").isEmpty());
      assertEquals(
          4,
          elements(svg, "text").stream().filter(t -> t.getTextContent().startsWith(name)).count());
    }
  }

  @Property(tries = 200, seed = "1")
  void anyValuesStayInsideTheChart(@ForAll("values") double[] values) throws Exception {
    for (Axis axis : List.of(Axis.linear(""), Axis.fromZero(""), Axis.log(""), Axis.log2(""))) {
      String svg = new LineChart("", axis, axis).add(Series.line("", values, values)).svg();

      assertFalse(svg.contains("NaN") || svg.contains("Infinity"), svg);
      assertTrue(svg.length() < 10_000, svg);
      for (double[] point : vertices(svg)) {
        assertTrue(point[0] >= 0 && point[0] <= 560 && point[1] >= 0 && point[1] <= 330, svg);
      }
    }
  }

  @Provide
  Arbitrary<double[]> values() {
    return Arbitraries.oneOf(
            Arbitraries.longs().map(Double::longBitsToDouble),
            Arbitraries.integers().between(-9999, 9999).map(n -> 1 + n * Math.ulp(1.0)),
            Arbitraries.of(0.0, 1e300, -1e300, 1e-300, Double.NaN, Double.NEGATIVE_INFINITY))
        .array(double[].class)
        .ofMaxSize(4);
  }

  private static List<Element> elements(String svg, String tag) throws Exception {
    NodeList nodes =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)))
            .getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  private static String curve(String svg) throws Exception {
    List<Element> paths = elements(svg, "path");
    return paths.get(paths.size() - 1).getAttribute("d");
  }

  private static List<double[]> vertices(String outline) {
    List<double[]> points = new ArrayList<>();
    VERTEX
        .matcher(outline)
        .results()
        .forEach(
            match ->
                points.add(
                    new double[] {
                      Double.parseDouble(match.group(1)), Double.parseDouble(match.group(2))
                    }));
    return points;
  }

  private static Element label(List<Element> labels, String text, String anchor) {
    return labels.stream()
        .filter(label -> label.getTextContent().equals(text))
        .filter(label -> label.getAttribute("text-anchor").equals(anchor))
        .findFirst()
        .orElseThrow();
  }

  private static double attribute(Element element, String name) {
    return Double.parseDouble(element.getAttribute(name));
  }
}
