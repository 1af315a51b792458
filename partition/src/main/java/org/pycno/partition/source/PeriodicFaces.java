package org.pycno.partition.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pycno.partition.InputException;
import org.pycno.partition.PeriodicityException;
import org.pycno.partition.cell.Axes;
import org.pycno.partition.cell.Simplices;

/** Joins opposite faces of an unstructured mesh's bounding box, vertex to vertex. */
public final class PeriodicFaces {
  // Partners may miss each other by the lesser of these shares of the box and of the shortest edge.
  private static final double BOX_TOLERANCE = 1e-6;
  private static final double EDGE_TOLERANCE = 1e-3;

  /** Irrational, so that the points of a regular face get distinct sort keys. */
  private static final double KEY_RATIO = (Math.sqrt(5) - 1) / 2;

  private final CellTable table;
  private final double[][] bounds;
  private final double tolerance;
  private final int[] axes;

  /** [axis][vertex]: the partner on the low face of a vertex on the high face, otherwise itself. */
  private final int[][] images;

  public PeriodicFaces(CellTable table, boolean[] periodic) {
    this.table = table;
    bounds = table.bounds();
    axes = IntStream.range(0, periodic.length).filter(axis -> periodic[axis]).toArray();
    tolerance = axes.length == 0 ? 0 : tolerance();
    images = new int[periodic.length][0];
    for (int axis : axes) {
      images[axis] = match(axis);
    }
  }

  public boolean any() {
    return axes.length > 0;
  }

  /** The one vertex that stands for all of this vertex's periodic images. */
  public int master(int vertex) {
    int master = vertex;
    for (int axis : axes) {
      master = images[axis][master];
    }
    return master;
  }

  /** The mesh with partners moved into exact line, so that no volume is lost at the seam. */
  public CellTable aligned() {
    int dimension = table.dimension();
    double[] coordinates = new double[table.vertexCount() * dimension];
    for (int vertex = 0; vertex < table.vertexCount(); vertex++) {
      System.arraycopy(table.point(master(vertex)), 0, coordinates, vertex * dimension, dimension);
      for (int axis : axes) {
        for (int end = 0; end < 2; end++) {
          if (isOn(vertex, axis, end)) {
            coordinates[vertex * dimension + axis] = bounds[end][axis];
          }
        }
      }
    }
    return table.withCoordinates(coordinates);
  }

  /**
   * Edges are known by their two masters. With too few cells across, an edge would join a vertex to
   * itself, or two edges that wrap differently would be taken for one.
   */
  public void checkEdges(Topology wrapped) {
    for (int axis : axes) {
      byte[] crossings = new byte[wrapped.count(2)];
      for (int cell = 0; cell < table.cellCount(); cell++) {
        for (int first = 0; first < table.corners(); first++) {
          for (int second = 0; second < first; second++) {
            int edge = wrapped.entity(cell, (1 << first) | (1 << second));
            checkEdge(axis, table.vertex(cell, first), table.vertex(cell, second), edge, crossings);
          }
        }
      }
    }
  }

  /** Every facet on a periodic face must have met its partner. */
  public void checkFacets(int[] facing) {
    for (int axis : axes) {
      boolean joined = false;
      for (int side = 0; side < facing.length; side++) {
        int[] vertices = table.sideVertices(side);
        if (allOn(vertices, axis, 0) || allOn(vertices, axis, 1)) {
          if (facing[side] < 0) {
            throw mismatch(axis, "the facet " + table.describeSide(side) + " has no partner");
          }
          joined = true;
        }
      }
      if (!joined) {
        throw mismatch(axis, "the mesh has no flat faces at the two ends of that axis");
      }
    }
  }

  private void checkEdge(int axis, int from, int to, int edge, byte[] crossings) {
    int jump = (isOn(to, axis, 1) ? 1 : 0) - (isOn(from, axis, 1) ? 1 : 0);
    // 1, 2 or 3, which leaves zero for an edge not yet seen.
    byte crossing = (byte) (2 + (master(from) < master(to) ? jump : -jump));
    boolean loop = master(from) == master(to) && jump != 0;
    if (loop || (crossings[edge] != 0 && crossings[edge] != crossing)) {
      throw new PeriodicityException(
          List.of(
              "too few cells across the periodic direction "
                  + Axes.name(axis)
                  + " near "
                  + Simplices.describe(table.point(from))
                  + ": it needs at least 3"));
    }
    crossings[edge] = crossing;
  }

  private double tolerance() {
    double shortest =
        IntStream.range(0, table.cellCount())
            .mapToObj(cell -> Simplices.edgeLengths(table.cellPoints(cell)))
            .flatMapToDouble(Arrays::stream)
            .min()
            .orElseThrow();
    return Math.min(
        BOX_TOLERANCE * Simplices.distance(bounds[0], bounds[1]), EDGE_TOLERANCE * shortest);
  }

  private int[] match(int axis) {
    int[] used = table.usedVertices();
    NavigableMap<Double, List<Integer>> low = new TreeMap<>();
    BitSet unmatched = new BitSet();
    for (int vertex : used) {
      if (isOn(vertex, axis, 0)) {
        low.computeIfAbsent(key(table.point(vertex)), key -> new ArrayList<>()).add(vertex);
        unmatched.set(vertex);
      }
    }
    int[] image = IntStream.range(0, table.vertexCount()).toArray();
    for (int vertex : used) {
      if (isOn(vertex, axis, 1)) {
        double[] target = table.point(vertex);
        target[axis] = bounds[0][axis];
        image[vertex] =
            low
                .subMap(key(target) - 4 * tolerance, true, key(target) + 4 * tolerance, true)
                .values()
                .stream()
                .flatMap(List::stream)
                .filter(other -> Simplices.distance(table.point(other), target) <= 2 * tolerance)
                .filter(unmatched::get)
                .findFirst()
                .orElseThrow(() -> lonely(axis, vertex));
        unmatched.clear(image[vertex]);
      }
    }
    if (!unmatched.isEmpty()) {
      throw lonely(axis, unmatched.nextSetBit(0));
    }
    return image;
  }

  private static double key(double[] point) {
    return Arrays.stream(point).reduce(0, (key, coordinate) -> key * KEY_RATIO + coordinate);
  }

  private boolean isOn(int vertex, int axis, int end) {
    return Math.abs(table.coordinate(vertex, axis) - bounds[end][axis]) <= tolerance;
  }

  private boolean allOn(int[] vertices, int axis, int end) {
    return isOn(vertices[0], axis, end)
        && Arrays.stream(vertices).allMatch(vertex -> isOn(vertex, axis, end));
  }

  private InputException lonely(int axis, int vertex) {
    return mismatch(
        axis, "the vertex " + Simplices.describe(table.point(vertex)) + " has no partner");
  }

  private static InputException mismatch(int axis, String cause) {
    return new PeriodicityException(
        List.of("the periodic faces in " + Axes.name(axis) + " do not match: " + cause));
  }
}
