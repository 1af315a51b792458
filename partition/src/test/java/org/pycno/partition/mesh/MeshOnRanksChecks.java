package org.pycno.partition.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pycno.partition.mesh.TestMeshes.box;
import static org.pycno.partition.mesh.TestMeshes.shuffled;

import java.util.List;
import java.util.function.IntToLongFunction;
import org.pycno.partition.InputException;
import org.pycno.partition.OnRanks;
import org.pycno.partition.cell.Simplices;
import org.pycno.partition.mpi.Communicator;
import org.pycno.partition.mpi.CommunicatorChecks;

/** What each rank asserts about distributed meshes. Rank 0 prints a digest of them all. */
final class MeshOnRanksChecks {
  private final Communicator world = Communicator.world();
  private long digest;

  private MeshOnRanksChecks() {}

  public static void main(String[] arguments) {
    OnRanks.asRank(
        () -> {
          CommunicatorChecks.run(Integer.parseInt(arguments[0]));
          new MeshOnRanksChecks().run();
        });
  }

  private void run() {
    checkBox(box("", false, 1, 1), k -> (k + 1L) * (k + 1), k -> (k + 1L) * (k + 1));
    checkBox(box("xy", false, 3, 4), k -> 12L * k * k, k -> (3L * k + 1) * (4 * k + 1));
    checkBox(
        box("x", true, 4, 3),
        k -> 4L * k * (3 * k + 1) + 12L * k * k,
        k -> (4L * k + 1) * (3 * k + 1) + 12L * k * k);
    checkBox(
        box("z", false, 2, 1, 3),
        k -> (2L * k + 1) * (k + 1) * 3 * k,
        k -> (2L * k + 1) * (k + 1) * (3 * k + 1));
    checkBox(box("xyz", false, 3, 3, 3), k -> 27L * k * k * k, k -> (long) Math.pow(3 * k + 1, 3));
    IntToLongFunction bent = k -> (3L * k + 1) * (2 * k + 1) * (2 * k + 1);
    check(shuffled(box("", false, 3, 2, 2), "", 2, TestMeshes::bend), bent, bent);
    // Two triangles that meet in one vertex, the first with a facet under two tags.
    double[] bowTie = {0, 0, 1, 0, 1, 1, -1, 0, -1, -1};
    IntToLongFunction bowTieCount = k -> (k + 1L) * (k + 2) - 1;
    int[] cells = {0, 1, 2, 0, 3, 4};
    int[] facets = {0, 1, 1, 0};
    check(
        new SimplexMesh(
            2, bowTie, cells, facets, new int[] {0, 1}, List.of("a", "b"), new boolean[2]),
        bowTieCount,
        bowTieCount);
    estimateIsClose(box("z", false, 14, 6, 5), 0.2);
    estimateIsClose(box("x", true, 31, 17), 0.2);
    estimateIsClose(shuffled(box("y", false, 20, 10), 3), 0);
    estimateIsClose(TestMeshes.stored(shuffled(box("y", false, 120, 50), 3)), 0);
    sharedNodesAreDealtEvenly();
    assertThrows(
        InputException.class, () -> Mesh.distribute(box("", false, 1000, 1000, 1000), world));
    if (world.isRoot()) {
      System.out.println("digest " + digest);
    }
  }

  private void checkBox(Box box, IntToLongFunction count, IntToLongFunction unwrappedCount) {
    check(box, count, unwrappedCount);
    SimplexMesh whole = shuffled(box, 1);
    long before = digest;
    check(whole, count, unwrappedCount);
    long expected = digest;
    digest = before;
    check(TestMeshes.stored(whole), count, unwrappedCount);
    assertEquals(expected, digest, "a stored mesh has the same nodes, numbers and walls");
  }

  /** Left to the lowest rank, the nodes on a cut through so few cells would be far from even. */
  private void sharedNodesAreDealtEvenly() {
    NodeSpace space = Mesh.distribute(box("", false, 2, 2, 2).asBricks(), world).space(4);
    int shared = space.halo().nodes().cardinality();
    double ghosts = space.localCount() - space.ownedCount();
    assertTrue(
        shared == 0 || (ghosts > 0.3 * shared && ghosts < 0.8 * shared), ghosts + " of " + shared);
  }

  private void check(MeshSource source, IntToLongFunction count, IntToLongFunction unwrappedCount) {
    Mesh mesh = Mesh.distribute(source, world);
    assertEquals(source.cellCount(), world.sum(mesh.cellCount()));
    double volume = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double[][] corners = new double[source.dimension() + 1][source.dimension()];
      for (int i = 0; i < corners.length * source.dimension(); i++) {
        corners[i / source.dimension()][i % source.dimension()] =
            mesh.vertexCoordinate(cell, i / source.dimension(), i % source.dimension());
      }
      volume += Math.abs(Simplices.signedVolume(corners));
    }
    assertEquals(source.volume(), world.sum(volume), 1e-12);
    for (int degree = Mesh.MAX_DEGREE; degree >= 1; degree--) {
      assertEquals(count.applyAsLong(degree), source.nodeCount(degree));
      digest =
          31 * digest + new SpaceChecks(mesh.space(degree), true).run(count.applyAsLong(degree));
      NodeSpace unwrapped = mesh.unwrappedSpace(degree);
      if (source.periodicAxes().isEmpty()) {
        assertSame(mesh.space(degree), unwrapped);
      } else {
        digest += new SpaceChecks(unwrapped, false).run(unwrappedCount.applyAsLong(degree));
      }
    }
  }

  private void estimateIsClose(MeshSource source, double tolerance) {
    Mesh mesh = Mesh.distribute(source, world);
    PartitionEstimate estimate = source.estimate(world.size());
    assertEquals(world.max(mesh.cellCount()), (double) estimate.largestCellCount());
    assertTrue(estimate.imbalance() < 1.03, () -> "imbalance " + estimate.imbalance());
    for (int degree : new int[] {1, 3}) {
      NodeSpace space = mesh.space(degree);
      double nodes = world.max(space.localCount());
      assertEquals(nodes, (double) estimate.nodeCount(degree), tolerance * nodes);
      double halo = world.max(space.halo().nodes().cardinality());
      assertEquals(halo, (double) estimate.haloNodeCount(degree), tolerance * halo);
      assertTrue(space.halo().neighborCount() <= estimate.neighborCount());
    }
  }
}
