package org.pycno.solver.transfer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pycno.partition.mesh.Box;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.partition.mesh.SimplexMesh;
import org.pycno.partition.mesh.TestMeshes;
import org.pycno.partition.mpi.Communicator;

/** Points are made from the corners of a known cell, and the finder must undo that. */
class CellFinderTest {
  /** The share of a cell by which a point may lie outside it. */
  private static final double SLACK = 1e-8;

  enum Meshes {
    ONE_RECTANGLE(box(1, 1).asBricks()),
    CROSSED(TestMeshes.box("x", true, 7, 3)),
    BENT_TRIANGLES(TestMeshes.shuffled(box(9, 6), "", 1, CellFinderTest::bend)),
    BENT_TETRAHEDRA(TestMeshes.shuffled(box(3, 4, 2), "", 2, CellFinderTest::bend)),
    GRADED_BRICKS(
        box(3, 9, 2).asBricks().mapped(x -> new double[] {x[0], Math.exp(3 * x[1]), x[2]})),
    THIN_AND_FAR_AWAY(box(40, 2).mapped(x -> new double[] {5e5 + 1e3 * x[0], 1e-3 * x[1]}));

    private final MeshSource source;

    Meshes(MeshSource source) {
      this.source = source;
    }

    Mesh mesh() {
      return Mesh.distribute(source, Communicator.world());
    }
  }

  @Property(seed = "1", tries = 60)
  void aPointInsideACellIsFoundThereWithItsCoordinates(@ForAll Meshes meshes, @ForAll long seed) {
    Mesh mesh = meshes.mesh();
    CellFinder finder = new CellFinder(mesh);
    Random random = new Random(seed);
    double[] found = new double[mesh.dimension()];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double[] xi;
      do {
        xi = random.doubles(mesh.dimension()).toArray();
      } while (mesh.referenceCell().depth(xi) < 1e-6);
      assertEquals(cell, finder.find(position(mesh, cell, xi), found));
      assertArrayEquals(xi, found, 1e-10);
    }
  }

  /** A corner lies on the border of cells and of bins, and any cell around it will do. */
  @ParameterizedTest
  @EnumSource
  void everyCornerIsFoundInACellThatHasIt(Meshes meshes) {
    Mesh mesh = meshes.mesh();
    CellFinder finder = new CellFinder(mesh);
    double[] xi = new double[mesh.dimension()];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int corner = 0; corner < mesh.referenceCell().corners(); corner++) {
        double[] point = corner(mesh, cell, corner);
        int found = finder.find(point, xi);
        assertTrue(found >= 0, Arrays.toString(point));
        double[] whole = Arrays.stream(xi).map(Math::round).toArray();
        assertArrayEquals(whole, xi, 1e-10);
        assertArrayEquals(point, position(mesh, found, whole), 1e-9);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void theBoxIsThatOfTheMesh(Meshes meshes) {
    Mesh mesh = meshes.mesh();
    double[] box = new CellFinder(mesh).box();
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      double slack = 2 * SLACK * (mesh.max()[axis] - mesh.min()[axis]);
      assertEquals(mesh.min()[axis] - slack / 2, box[axis], slack / 2);
      assertEquals(mesh.max()[axis] + slack / 2, box[mesh.dimension() + axis], slack / 2);
    }
  }

  /** Two triangles that meet in the origin cover 0 ≤ y ≤ x ≤ 1 and its mirror image. */
  @Test
  void theGapsOfAMeshAndAllAroundItAreEmpty() {
    double[] corners = {0, 0, 1, 0, 1, 1, -1, 0, -1, -1};
    int[] cells = {0, 1, 2, 0, 3, 4};
    MeshSource bowTie =
        new SimplexMesh(2, corners, cells, new int[0], new int[0], List.of(), new boolean[2]);
    CellFinder finder = new CellFinder(Mesh.distribute(bowTie, Communicator.world()));
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      double[] p = random.doubles(2, -1.5, 1.5).toArray();
      boolean inside = p[0] * p[1] > 0 && Math.abs(p[1]) < Math.abs(p[0]) && Math.abs(p[0]) < 1;
      assertEquals(inside, finder.find(p, new double[2]) >= 0, Arrays.toString(p));
    }
  }

  @Test
  void roundOffOutsideAWallIsForgivenAndNothingMore() {
    // The cells are 1 wide, and the wall is at x = 1.
    CellFinder finder = new CellFinder(Mesh.distribute(box(2, 3).asBricks(), Communicator.world()));
    double[] xi = new double[2];
    assertTrue(finder.find(new double[] {1 + SLACK / 2, 0.5}, xi) >= 0);
    for (double x : new double[] {1 + 2 * SLACK, 1e300, -1e300, Double.NaN}) {
      assertEquals(-1, finder.find(new double[] {x, 0.5}, xi), "x = " + x);
    }
  }

  private static Box box(int... cells) {
    return TestMeshes.box("", false, cells);
  }

  private static double[] bend(double[] x) {
    return IntStream.range(0, x.length)
        .mapToDouble(axis -> x[axis] + 0.3 * Math.sin(x[(axis + 1) % x.length]))
        .toArray();
  }

  private static double[] corner(Mesh mesh, int cell, int corner) {
    return IntStream.range(0, mesh.dimension())
        .mapToDouble(axis -> mesh.vertexCoordinate(cell, corner, axis))
        .toArray();
  }

  private static double[] position(Mesh mesh, int cell, double[] xi) {
    double[] origin = corner(mesh, cell, 0);
    double[] point = origin.clone();
    for (int k = 0; k < xi.length; k++) {
      double[] tip = corner(mesh, cell, mesh.referenceCell().cornerAlong(k));
      for (int axis = 0; axis < xi.length; axis++) {
        point[axis] += xi[k] * (tip[axis] - origin[axis]);
      }
    }
    return point;
  }
}
