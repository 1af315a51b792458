package org.pycno.partition.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pycno.partition.mpi.Communicator;

/** What each rank asserts about one space. */
final class SpaceChecks {
  private final NodeSpace space;
  private final boolean wrapped;
  private final Mesh mesh;
  private final Communicator world;
  private final int dimension;
  private final int local;
  private final long[] canonical;
  private final double[] coordinates;

  SpaceChecks(NodeSpace space, boolean wrapped) {
    this.space = space;
    this.wrapped = wrapped;
    mesh = space.mesh();
    world = mesh.communicator();
    dimension = mesh.dimension();
    local = space.localCount();
    canonical = space.canonicalNumbers();
    coordinates = space.coordinates();
  }

  /** Returns a digest of the nodes and their walls, which the partition must not affect. */
  long run(long expectedCount) {
    assertEquals(expectedCount, space.globalCount());
    assertEquals(expectedCount, world.sum(space.ownedCount()));
    everyCellAgreesWhereItsNodesAre();
    nodesAreNumberedAsCellsTouchThem();
    ownedNumbersCoverTheRangeOnce(canonical);
    haloMatchesGlobalSums();
    slicesHoldTheCanonicalOrder();
    List<WallContact> contacts = space.wallContacts();
    wallsCloseAndEncloseTheVolume(contacts);
    return digest(contacts);
  }

  /** So any polynomial is continuous. With the right count, it also makes the nodes distinct. */
  private void everyCellAgreesWhereItsNodesAre() {
    Lattice lattice = space.lattice();
    for (int slot = 0; slot < space.cellNodes().length; slot++) {
      int cell = slot / space.nodesPerCell();
      for (int axis = 0; axis < dimension; axis++) {
        double expected = 0;
        for (int corner = 0; corner <= dimension; corner++) {
          int weight = lattice.index(slot % space.nodesPerCell(), corner);
          expected += weight * mesh.vertexCoordinate(cell, corner, axis) / space.degree();
        }
        if (wrapped && mesh.periodic(axis) && expected > mesh.max()[axis] - 1e-12) {
          expected = mesh.min()[axis];
        }
        assertEquals(expected, coordinates[space.cellNodes()[slot] * dimension + axis], 1e-14);
      }
    }
  }

  private void nodesAreNumberedAsCellsTouchThem() {
    int[] next = {0, space.ownedCount()};
    for (int node : space.cellNodes()) {
      int kind = node < space.ownedCount() ? 0 : 1;
      assertTrue(node <= next[kind]);
      next[kind] = Math.max(next[kind], node + 1);
    }
    assertArrayEquals(new int[] {space.ownedCount(), local}, next);
  }

  private void ownedNumbersCoverTheRangeOnce(long[] numbers) {
    double[] uses = new double[(int) space.globalCount()];
    IntStream.range(0, space.ownedCount()).forEach(node -> uses[(int) numbers[node]]++);
    world.sum(uses);
    assertTrue(Arrays.stream(uses).allMatch(count -> count == 1));
    assertGhostsMatchOwners(Arrays.stream(numbers).asDoubleStream().toArray());
  }

  private void assertGhostsMatchOwners(double[] values) {
    double[] updated = values.clone();
    Arrays.fill(updated, space.ownedCount(), local, Double.NaN);
    space.halo().update(updated, 0, 1, 0);
    assertArrayEquals(values, updated);
  }

  private void haloMatchesGlobalSums() {
    int count = (int) space.globalCount();
    int offset = 2;
    int stride = local + 1;
    double[] sums = new double[offset + 2 * stride];
    double[] expected = new double[4 * count];
    for (int c = 0; c < 2; c++) {
      for (int node = 0; node < local; node++) {
        double value = 1 + (canonical[node] + 3L * world.rank()) % (5 + c);
        sums[offset + c * stride + node] = value;
        expected[c * count + (int) canonical[node]] = value;
        expected[(2 + c) * count + (int) canonical[node]] = value;
      }
    }
    world.sumAndMax(expected, 2 * count);
    double[] maxima = sums.clone();
    space.halo().accumulate(sums, offset, 2, stride);
    space.halo().update(sums, offset, 2, stride);
    space.halo().maximize(maxima, offset, 2, stride);
    space.halo().update(maxima, offset, 2, stride);
    for (int c = 0; c < 2; c++) {
      for (int node = 0; node < local; node++) {
        int entry = offset + c * stride + node;
        assertEquals(expected[c * count + (int) canonical[node]], sums[entry]);
        assertEquals(expected[(2 + c) * count + (int) canonical[node]], maxima[entry]);
      }
    }
  }

  private void slicesHoldTheCanonicalOrder() {
    CanonicalOrder order = CanonicalOrder.of(space);
    assertEquals(world.exclusiveSum(order.sliceLength()), order.sliceStart());
    assertEquals(space.globalCount(), world.sum(order.sliceLength()));
    double[] values = new double[1 + local];
    Arrays.setAll(values, i -> i == 0 ? 0 : canonical[i - 1] + 0.5);
    double[] slice = new double[order.sliceLength()];
    order.toSlice(new NodalField(space, values, 1), slice);
    IntStream.range(0, slice.length)
        .forEach(i -> assertEquals(order.sliceStart() + i + 0.5, slice[i]));
    double[] back = new double[1 + local];
    order.fromSlice(slice, new NodalField(space, back, 1));
    assertArrayEquals(values, back);
  }

  /** The divergence theorem, for a constant and for x: a facet's nodes average to its centroid. */
  private void wallsCloseAndEncloseTheVolume(List<WallContact> contacts) {
    int nodesPerFacet = Lattice.of(dimension - 1, space.degree()).size();
    for (int axis = 0; axis < dimension; axis++) {
      double[] fluxes = new double[2];
      for (WallContact contact : contacts) {
        if (contact.node() < space.ownedCount()) {
          double share = contact.areaNormal()[axis] / nodesPerFacet;
          fluxes[0] += share;
          fluxes[1] += share * coordinates[contact.node() * dimension + axis];
        }
      }
      world.sum(fluxes);
      assertArrayEquals(new double[] {0, mesh.periodic(axis) ? 0 : mesh.volume()}, fluxes, 1e-11);
    }
  }

  private long digest(List<WallContact> contacts) {
    int[] hashes = new int[local];
    for (int node = 0; node < local; node++) {
      double[] point = Arrays.copyOfRange(coordinates, node * dimension, (node + 1) * dimension);
      hashes[node] = Arrays.hashCode(point) * (2 * (int) canonical[node] + 1);
    }
    int previous = 0;
    for (WallContact contact : contacts) {
      assertTrue(contact.node() >= previous);
      previous = contact.node();
      hashes[previous] =
          31 * hashes[previous] + Arrays.hashCode(contact.areaNormal()) + contact.boundary();
    }
    assertGhostsMatchOwners(Arrays.stream(hashes).asDoubleStream().toArray());
    return world.sum(Arrays.stream(hashes, 0, space.ownedCount()).asLongStream().sum());
  }
}
