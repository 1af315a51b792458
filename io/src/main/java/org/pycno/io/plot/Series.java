package org.pycno.io.plot;

import java.util.OptionalInt;

/** One curve of a {@link LineChart}. Immutable, provided that its arrays are left alone. */
public final class Series {
  enum Stroke {
    NONE,
    SOLID,
    DASHED,
    REFERENCE
  }

  final String name;
  final double[] x;
  final double[] y;
  final Stroke stroke;
  final boolean markers;
  final OptionalInt color;

  private Series(
      String name, double[] x, double[] y, Stroke stroke, boolean markers, OptionalInt color) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(name + ": " + x.length + " x but " + y.length + " y");
    }
    this.name = name;
    this.x = x;
    this.y = y;
    this.stroke = stroke;
    this.markers = markers;
    this.color = color;
  }

  /** A solid line. A series with an empty name stays out of the legend. */
  public static Series line(String name, double[] x, double[] y) {
    return new Series(name, x, y, Stroke.SOLID, false, OptionalInt.empty());
  }

  /** Markers with no line between them. */
  public static Series points(String name, double[] x, double[] y) {
    return new Series(name, x, y, Stroke.NONE, true, OptionalInt.empty());
  }

  /** A thin grey dashed line, for an ideal or an expected slope. */
  public static Series reference(String name, double[] x, double[] y) {
    return new Series(name, x, y, Stroke.REFERENCE, false, OptionalInt.empty());
  }

  /** This series with a marker at each point. */
  public Series withMarkers() {
    return new Series(name, x, y, stroke, true, color);
  }

  /** This series with a dashed line. */
  public Series dashed() {
    return new Series(name, x, y, Stroke.DASHED, markers, color);
  }

  /** This series in the palette's colour of that index, to tie related series together. */
  public Series colored(int index) {
    return new Series(name, x, y, stroke, markers, OptionalInt.of(index));
  }
}
