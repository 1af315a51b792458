package org.pycno.partition.source;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pycno.partition.InputException;
import org.pycno.partition.cell.Simplices;

/** Refuses an unstructured mesh that no finite element could live on, saying where it fails. */
public final class MeshChecks {
  private static final int MAX_CELLS = 100_000_000;

  /** A cell is flat when its volume is below this share of its longest edge's square or cube. */
  private static final double FLAT = 1e-13;

  private MeshChecks() {}

  public static void checkCells(CellTable table) {
    if (table.cellCount() == 0 || table.cellCount() > MAX_CELLS) {
      throw new InputException(
          "the mesh must have 1 to " + MAX_CELLS + " cells, not " + table.cellCount());
    }
    for (int side = 0; side < table.cellCount() * table.corners(); side++) {
      int vertex = table.vertex(side / table.corners(), side % table.corners());
      if (vertex < 0 || vertex >= table.vertexCount()) {
        throw new InputException("a cell uses vertex " + vertex + ", which does not exist");
      }
    }
    int[] flat =
        IntStream.range(0, table.cellCount())
            .filter(cell -> isFlat(table.cellPoints(cell)))
            .toArray();
    if (flat.length > 0) {
      throw new InputException(
          "the cell with corners "
              + Simplices.describe(table.cellPoints(flat[0]))
              + " is degenerate: it has no finite, non-zero "
              + (table.dimension() == 2 ? "area" : "volume")
              + (flat.length > 1 ? " (" + flat.length + " cells are like this)" : ""));
    }
  }

  /** A facet may have one cell on each side, and no more. */
  public static void checkFacets(CellTable table, int[] facing) {
    for (int side = 0; side < facing.length; side++) {
      if (facing[side] >= 0 && facing[facing[side]] != side) {
        throw new InputException(
            "the mesh is non-manifold: more than two cells share the facet "
                + table.describeSide(side));
      }
    }
    for (int side = 0; side < facing.length; side++) {
      if (facing[side] > side && liesAbove(table, side) == liesAbove(table, facing[side])) {
        throw new InputException(
            "two cells overlap: they lie on the same side of the facet "
                + table.describeSide(side));
      }
    }
  }

  private static boolean isFlat(double[][] points) {
    double longest = Arrays.stream(Simplices.edgeLengths(points)).max().orElseThrow();
    return !(Math.abs(Simplices.signedVolume(points))
        > FLAT * Math.pow(longest, points.length - 1));
  }

  private static boolean liesAbove(CellTable table, int side) {
    int[] facet = table.sideVertices(side);
    int apex = table.vertex(side / table.corners(), side % table.corners());
    double[][] points = new double[table.corners()][];
    Arrays.setAll(points, i -> table.point(i < facet.length ? facet[i] : apex));
    return Simplices.signedVolume(points) > 0;
  }
}
