package org.pycno.partition.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pycno.partition.mesh.TestMeshes.box;
import static org.pycno.partition.mesh.TestMeshes.shuffled;
import static org.pycno.partition.mesh.TestMeshes.untagged;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.pycno.partition.InputException;
import org.pycno.partition.numbering.NodeNumbering;

class SimplexMeshTest {
  private static final double[] SQUARE = {0, 0, 1, 0, 1, 1, 0, 1};

  @Property(seed = "1", tries = 20)
  void oneNumberIsOnePointInAnyOrientation(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int degree) {
    // Vertices miss their periodic partners, as they do in a file with few digits.
    Random random = new Random(seed);
    SimplexMesh mesh =
        shuffled(
            box("", false, 3, 1, 3),
            "xz",
            seed,
            point -> Arrays.stream(point).map(x -> x + 1e-8 * random.nextDouble()).toArray());
    Lattice lattice = Lattice.of(3, degree);
    NodeNumbering numbering = mesh.catalog().numbering(mesh.referenceCell().nodes(degree), true);
    Map<Long, double[]> points = new HashMap<>();
    long[] numbers = new long[lattice.size()];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      numbering.numbers(cell, numbers);
      for (int node = 0; node < numbers.length; node++) {
        double[] point = new double[3];
        numbering.position(cell, node, point, 0);
        assertArrayEquals(points.computeIfAbsent(numbers[node], number -> point), point);
      }
    }
    assertEquals(9 * degree * degree * (degree + 1), points.size());
    assertEquals(List.of("ymin", "ymax"), mesh.boundaryNames());
    assertEquals(List.of("xmin", "xmax", "zmin", "zmax"), mesh.periodicBoundaryNames());
    List<double[]> normals = new ArrayList<>();
    mesh.forEachOuterFacet(0, facet -> normals.add(facet.areaNormal()));
    assertFalse(normals.isEmpty());
    double[] closure = new double[3];
    Arrays.setAll(closure, i -> normals.stream().mapToDouble(normal -> normal[i]).sum());
    assertArrayEquals(new double[3], closure, 1e-13);
  }

  @Test
  void namesOnlyOuterBoundaries() {
    int[] facets = {0, 2, 1, 0, 0, 1, 0, 1, 1, 2};
    List<String> tags = List.of("diagonal", "floor", "hot", "unused", "default");
    SimplexMesh mesh =
        new SimplexMesh(
            2,
            SQUARE,
            new int[] {0, 1, 2, 0, 3, 2},
            facets,
            new int[] {0, 1, 2, 2, 4},
            tags,
            new boolean[2]);
    assertEquals(List.of("floor", "hot", "default"), mesh.boundaryNames());
    List<List<Integer>> boundaries = new ArrayList<>();
    mesh.forEachOuterFacet(0, facet -> boundaries.add(facet.boundaries()));
    assertEquals(List.of(List.of(2), List.of(0, 1), List.of(2), List.of(2)), boundaries);
  }

  @Test
  void containsOnlyPointsOfItsCells() {
    SimplexMesh mesh = untagged(3, new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1}, 1, 0, 2, 3);
    assertEquals(1.0 / 6, mesh.volume(), 1e-16);
    assertTrue(mesh.contains(new double[] {0.1, 0.2, 0.7}));
    assertFalse(mesh.contains(new double[] {0.1, 0.2, 0.7001}));
    List<double[]> samples = new ArrayList<>();
    mesh.forEachSamplePoint(3, samples::add);
    assertEquals(3, samples.stream().filter(mesh::contains).count());
  }

  @Test
  void metisPartsAreBalancedAndCompact() {
    SimplexMesh mesh = shuffled(box("", false, 48, 48), 1);
    PartitionEstimate estimate = mesh.estimate(9);
    assertTrue(estimate.imbalance() < 1.02);
    assertTrue(estimate.haloNodeCount(1) < 1.5 * 4 * 16);
    assertEquals(1, mesh.estimate(100_000).largestCellCount());
  }

  @Test
  void fingerprintFollowsTheGeometry() {
    Box box = box("", false, 3, 3);
    String plain = shuffled(box, 1).fingerprint();
    assertEquals(plain, shuffled(box, 1).fingerprint());
    assertNotEquals(plain, shuffled(box, 2).fingerprint());
    assertNotEquals(plain, shuffled(box, "", 1, TestMeshes::bend).fingerprint());
    assertNotEquals(plain, shuffled(box, "x", 1, point -> point).fingerprint());
  }

  @Test
  void refusesBrokenCells() {
    assertRefused(
        "(2, 2) is degenerate", () -> untagged(2, new double[] {0, 0, 1, 1, 2, 2}, 0, 1, 2));
    assertRefused(
        "degenerate", () -> untagged(2, new double[] {0, 0, 1, 0, 0, Double.NaN}, 0, 1, 2));
    assertRefused("degenerate", () -> untagged(2, SQUARE, 0, 1, 1));
    assertRefused("vertex 4", () -> untagged(2, SQUARE, 0, 1, 4));
    assertRefused("not 0", () -> untagged(2, SQUARE));
    assertRefused("overlap", () -> untagged(2, SQUARE, 0, 1, 2, 0, 1, 3));
    double[] fan = {0, 0, 1, 0, 0, 1, 0, -1, 1, 2};
    assertRefused("non-manifold", () -> untagged(2, fan, 0, 1, 2, 0, 1, 3, 0, 1, 4));
  }

  @Test
  void refusesFacesThatCannotBePeriodic() {
    for (Box narrow : List.of(box("", false, 1, 4), box("", true, 2, 4), box("", false, 2, 3, 3))) {
      assertRefused("too few cells", () -> shuffled(narrow, "x", 1, point -> point));
    }
    assertRefused("has no partner", () -> shuffled(box("", false, 4, 4), "x", 1, TestMeshes::bend));
    Box bar = box("", false, 6, 1, 1);
    assertRefused("the facet", () -> shuffled(bar, "x", 1, SimplexMeshTest::quarterTwist));
  }

  /** Twists a bar so that its ends have matching vertices but crossed diagonals. */
  private static double[] quarterTwist(double[] point) {
    double angle = (point[0] + 1) * Math.PI / 4;
    double y = (point[1] - 0.5) / 3;
    double z = (point[2] - 1) / 4;
    return new double[] {
      point[0], y * Math.cos(angle) - z * Math.sin(angle), y * Math.sin(angle) + z * Math.cos(angle)
    };
  }

  private static void assertRefused(String cause, Executable build) {
    String message = assertThrows(InputException.class, build).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
