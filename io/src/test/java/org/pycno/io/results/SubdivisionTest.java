package org.pycno.io.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.pycno.partition.cell.Simplex;
import org.pycno.partition.mesh.Lattice;

class SubdivisionTest {
  /** Unit pieces with the cell's volume, which meet face to face, fill it without overlap. */
  @Property(seed = "1")
  void piecesTileTheCell(
      @ForAll @IntRange(min = 2, max = 3) int dimension,
      @ForAll @IntRange(min = 1, max = 4) int degree) {
    int[][] pieces = Subdivision.of(new Simplex(dimension).nodes(degree));
    assertEquals(Math.pow(degree, dimension), pieces.length);
    Map<List<Integer>, Integer> facets = new HashMap<>();
    for (int[] piece : pieces) {
      assertEquals(1, determinant(Lattice.of(dimension, degree), piece));
      for (int opposite : piece) {
        facets.merge(
            IntStream.of(piece).filter(n -> n != opposite).sorted().boxed().toList(),
            1,
            Integer::sum);
      }
    }
    assertTrue(facets.values().stream().allMatch(uses -> uses <= 2));
    assertEquals(
        (dimension + 1) * Math.pow(degree, dimension - 1),
        facets.values().stream().filter(uses -> uses == 1).count());
  }

  private static int determinant(Lattice lattice, int[] piece) {
    int[][] edge = {{0, 0, 0}, {0, 0, 0}, {0, 0, 1}};
    for (int corner = 1; corner < piece.length; corner++) {
      for (int axis = 1; axis < piece.length; axis++) {
        edge[corner - 1][axis - 1] =
            lattice.index(piece[corner], axis) - lattice.index(piece[0], axis);
      }
    }
    return edge[0][0] * (edge[1][1] * edge[2][2] - edge[1][2] * edge[2][1])
        - edge[0][1] * (edge[1][0] * edge[2][2] - edge[1][2] * edge[2][0])
        + edge[0][2] * (edge[1][0] * edge[2][1] - edge[1][1] * edge[2][0]);
  }
}
