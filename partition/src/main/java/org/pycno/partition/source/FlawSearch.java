package org.pycno.partition.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pycno.partition.cell.Simplices;

/** Looks for parts of an unstructured mesh that are apart, unjoined or on top of each other. */
public record FlawSearch(CellTable table) {
  /** A facet is probed this share of the way to the corner opposite, and as far on its outside. */
  private static final double PROBE = 1e-3;

  /** {@code facing} gives each side the one that it faces, or −1. */
  public Optional<Flaw> pieces(int[] facing) {
    BitSet reached = new BitSet();
    List<Integer> seeds = new ArrayList<>();
    int[] waiting = new int[table.cellCount()];
    for (int seed = 0; seed < table.cellCount(); seed = reached.nextClearBit(seed)) {
      seeds.add(seed);
      reached.set(seed);
      waiting[0] = seed;
      for (int count = 1; count > 0; ) {
        int cell = waiting[--count];
        for (int side = cell * table.corners(); side < (cell + 1) * table.corners(); side++) {
          if (facing[side] >= 0 && !reached.get(facing[side] / table.corners())) {
            waiting[count] = facing[side] / table.corners();
            reached.set(waiting[count++]);
          }
        }
      }
    }
    if (seeds.size() == 1) {
      return Optional.empty();
    }
    String where =
        seeds.stream()
            .limit(2)
            .map(cell -> Simplices.describe(table.point(table.vertex(cell, 0))))
            .collect(Collectors.joining(" and "));
    return Optional.of(new Flaw(Flaw.Kind.PIECES, seeds.size(), where, ""));
  }

  /** Tries whether another cell holds a point just inside, or just outside, each of these sides. */
  public List<Flaw> contacts(List<Integer> sides) {
    List<double[]> probes = new ArrayList<>();
    for (int side : sides) {
      probes.add(probe(side, PROBE));
      probes.add(probe(side, -PROBE));
    }
    PointTree tree = new PointTree(probes);
    BitSet covered = new BitSet();
    for (int i = 0; i < table.cellCount(); i++) {
      int cell = i;
      double[][] corners = table.cellPoints(cell);
      tree.forEachIn(
          extreme(corners, Math::min),
          extreme(corners, Math::max),
          probe -> {
            if (sides.get(probe / 2) / table.corners() != cell
                && Simplices.contains(corners, probes.get(probe), PROBE * PROBE)) {
              covered.set(probe);
            }
          });
    }
    return Stream.of(
            flaw(Flaw.Kind.OVERLAP, sides, i -> covered.get(2 * i)),
            flaw(Flaw.Kind.UNJOINED, sides, i -> !covered.get(2 * i) && covered.get(2 * i + 1)))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Flaw> flaw(Flaw.Kind kind, List<Integer> sides, IntPredicate has) {
    int[] found = IntStream.range(0, sides.size()).filter(has).toArray();
    return found.length == 0
        ? Optional.empty()
        : Optional.of(new Flaw(kind, found.length, table.describeSide(sides.get(found[0])), ""));
  }

  private double[] probe(int side, double share) {
    double[][] corners = table.cellPoints(side / table.corners());
    double[] point = Simplices.mean(Simplices.facet(corners, side % table.corners()));
    Arrays.setAll(
        point, axis -> point[axis] + share * (corners[side % table.corners()][axis] - point[axis]));
    return point;
  }

  private static double[] extreme(double[][] points, DoubleBinaryOperator choose) {
    double[] extreme = points[0].clone();
    for (double[] point : points) {
      for (int axis = 0; axis < extreme.length; axis++) {
        extreme[axis] = choose.applyAsDouble(extreme[axis], point[axis]);
      }
    }
    return extreme;
  }
}
