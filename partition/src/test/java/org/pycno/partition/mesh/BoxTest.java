package org.pycno.partition.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pycno.partition.mesh.TestMeshes.box;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.pycno.partition.InputException;
import org.pycno.partition.cell.Simplex;
import org.pycno.partition.numbering.NodeNumbering;
import org.pycno.partition.source.BoxGrid;

class BoxTest {
  @Test
  void countsThePublishedMeshes() {
    assertEquals(3_456_000, box("z", false, 360, 40, 40).cellCount());
    assertEquals(15_696_120, box("z", false, 360, 40, 40).nodeCount(3));
    assertEquals(15_826_921, box("", false, 360, 40, 40).nodeCount(3));
    assertEquals(1_851_121, box("", false, 2560, 80).nodeCount(3));
  }

  @Property(seed = "1", tries = 150)
  void partsAreBalancedAndHoldEachCellOnce(
      @ForAll @Size(min = 2, max = 3) List<@IntRange(min = 1, max = 7) Integer> cells,
      @ForAll boolean crossed,
      @ForAll @IntRange(min = 1, max = 40) int ranks) {
    Box box = box("", crossed && cells.size() == 2, cells.stream().mapToInt(n -> n).toArray());
    List<long[]> parts = IntStream.range(0, ranks).mapToObj(r -> box.cellsOf(r, ranks)).toList();
    parts.forEach(part -> assertTrue(Math.abs(part.length - (double) box.cellCount() / ranks) < 1));
    assertArrayEquals(
        LongStream.range(0, box.cellCount()).toArray(),
        parts.stream().flatMapToLong(Arrays::stream).sorted().toArray());
  }

  @Test
  void consecutiveBlocksShareAFace() {
    for (Box box : List.of(box("", false, 16, 16), box("", false, 8, 8, 8))) {
      long[] cells = box.cellsOf(0, 1);
      BoxGrid grid = box.grid();
      for (int i = 1; i < cells.length; i++) {
        int steps = 0;
        for (int axis = 0; axis < box.dimension(); axis++) {
          steps += Math.abs(grid.block(cells[i], axis) - grid.block(cells[i - 1], axis));
        }
        assertEquals(i % grid.piecesPerBlock() == 0 ? 1 : 0, steps);
      }
    }
  }

  @Test
  void aPartOfAVastBoxCostsOnlyItsOwnCells() {
    Box box = box("", false, 2000, 2000, 2000);
    int ranks = 10_000_000;
    long[] cells = box.cellsOf(ranks - 1, ranks);
    assertEquals(4800, cells.length);
    long[] numbers = new long[20];
    box.catalog()
        .numbering(new Simplex(3).nodes(3), true)
        .numbers(Arrays.stream(cells).max().orElseThrow(), numbers);
    assertEquals(6001L * 6001 * 6001 - 1, Arrays.stream(numbers).max().orElseThrow());
  }

  @Test
  void aCubeOn4096RanksFallsIntoCubes() {
    PartitionEstimate estimate = box("xyz", false, 16_000, 16_000, 16_000).estimate(4096);
    assertEquals(1, estimate.imbalance());
    assertEquals(26, estimate.neighborCount());
    assertEquals(3001L * 3001 * 3001, estimate.nodeCount(3));
    assertEquals(3001L * 3001 * 3001 - 2999L * 2999 * 2999, estimate.haloNodeCount(3));
  }

  @Test
  void partsAreCompactForAwkwardRankCounts() {
    for (int ranks : new int[] {7, 97, 1000}) {
      double side = 300 / Math.cbrt(ranks);
      long halo = box("", false, 300, 300, 300).estimate(ranks).haloNodeCount(1);
      assertTrue(halo < 1.25 * 6 * side * side, ranks + " ranks: " + halo);
    }
  }

  @Test
  void estimateHoldsForSmallPartsWithSteppedCuts() {
    Box box = box("z", false, 45, 11, 10);
    int ranks = 37;
    NodeNumbering numbering = box.catalog().numbering(new Simplex(3).nodes(3), true);
    long[] numbers = new long[20];
    int most = 0;
    for (int rank = 0; rank < ranks; rank++) {
      BitSet held = new BitSet();
      for (long cell : box.cellsOf(rank, ranks)) {
        numbering.numbers(cell, numbers);
        Arrays.stream(numbers).forEach(number -> held.set((int) number));
      }
      most = Math.max(most, held.cardinality());
    }
    assertEquals(most, (double) box.estimate(ranks).nodeCount(3), 0.1 * most);
  }

  @Test
  void coarseFacetsCoverEachNamedWall() {
    Box box = box("y", false, 10_000, 9_000, 777);
    assertEquals(List.of("xmin", "xmax", "zmin", "zmax"), box.boundaryNames());
    assertEquals(List.of("ymin", "ymax"), box.periodicBoundaryNames());
    List<OuterFacet> facets = new ArrayList<>();
    box.forEachOuterFacet(1000, facets::add);
    assertTrue(facets.size() <= 1000);
    double[] areas = new double[4];
    for (OuterFacet facet : facets) {
      int wall = facet.boundaries().get(0);
      areas[wall] += facet.areaNormal()[wall < 2 ? 0 : 2];
    }
    assertArrayEquals(new double[] {-12, 12, -6, 6}, areas, 1e-12);
  }

  @Test
  void samplesAreBoundedAndReachTheCorners() {
    Box box = box("", false, 10_000, 9_000, 777);
    List<double[]> points = new ArrayList<>();
    box.forEachSamplePoint(1000, points::add);
    assertTrue(points.size() > 400 && points.size() <= 1000);
    assertTrue(points.stream().allMatch(box::contains));
    assertArrayEquals(box.min(), points.get(0));
    assertArrayEquals(box.max(), points.get(points.size() - 1));
    assertFalse(box.contains(new double[] {0, 2.0001, 0}));
    assertFalse(box.contains(new double[] {0, Double.NaN, 0}));
  }

  /** Checkpoints store the fingerprint and the canonical order, so neither may change. */
  @Test
  void fingerprintAndNodeOrderAreFixed() {
    Box box = box("y", true, 2, 3);
    assertEquals("box from (-1, -1) to (1, 2), 2x3 crossed, periodic [y]", box.fingerprint());
    assertNotEquals(box.fingerprint(), box("", true, 2, 3).fingerprint());
    long[] numbers = new long[3];
    // The last cell: the top left, bottom left and centre of the last square.
    box.catalog().numbering(new Simplex(2).nodes(1), true).numbers(box.cellCount() - 1, numbers);
    assertArrayEquals(new long[] {3, 5, 14}, numbers);
  }

  @Test
  void refusesImpossibleBoxesWithEveryReason() {
    assertEquals(
        3, assertThrows(InputException.class, () -> box("x", true, 2, 0, 1)).messages().size());
    assertThrows(InputException.class, () -> box("", false, 100_000, 100_000, 100_000));
    assertThrows(InputException.class, () -> box("", false, 2, 2).estimate(0));
    for (double high : new double[] {1, 0, 1 + 1e-15, Double.NaN, Double.POSITIVE_INFINITY}) {
      double[] max = {high, 2};
      assertThrows(
          InputException.class,
          () -> new Box(new double[] {1, 1}, max, new int[] {2, 2}, false, new boolean[2]));
    }
  }
}
