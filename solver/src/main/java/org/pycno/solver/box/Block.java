package org.pycno.solver.box;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pycno.partition.index.Slices;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mpi.Communicator;
import org.pycno.partition.mpi.Shuffle;

/**
 * A box's cells cut into a block for each rank. A block holds all nodes of its cells, so neighbours
 * both have the plane between them. A load there is the sum of the two copies, and a solution is
 * the same in both.
 */
final class Block {
  private final Communicator ranks;
  private final List<BoxAxis> axes;
  private final Slices[] cuts;

  /** Which of each axis's slices this rank has. */
  private final int[] position;

  private final boolean idle;

  Block(Communicator ranks, List<BoxAxis> axes) {
    this.ranks = ranks;
    this.axes = axes;
    int[] counts = arrange(axes.stream().mapToInt(BoxAxis::cells).toArray(), ranks.size());
    cuts = new Slices[counts.length];
    position = new int[counts.length];
    int rest = ranks.rank();
    for (int axis = counts.length - 1; axis >= 0; axis--) {
      cuts[axis] = new Slices(axes.get(axis).cells(), counts[axis]);
      position[axis] = rest % counts[axis];
      rest /= counts[axis];
    }
    idle = rest > 0;
  }

  /**
   * How many slices of each axis make the largest block smallest. A few ranks may be left over, so
   * that a prime number is no worse than any other.
   */
  static int[] arrange(int[] cells, int ranks) {
    int[] best = {};
    double least = Double.POSITIVE_INFINITY;
    for (int z = 1; z <= (cells.length == 3 ? Math.min(ranks, cells[2]) : 1); z++) {
      for (int y = 1; y <= Math.min(ranks / z, cells[1]); y++) {
        int[] counts =
            Arrays.copyOf(new int[] {Math.min(ranks / z / y, cells[0]), y, z}, cells.length);
        double work = 1;
        for (int axis = 0; axis < cells.length; axis++) {
          // A face costs about as much as a layer of cells.
          work *= Math.ceil((double) cells[axis] / counts[axis]) + 1;
        }
        if (work < least) {
          least = work;
          best = counts;
        }
      }
    }
    return best;
  }

  Communicator ranks() {
    return ranks;
  }

  /**
   * Whether this rank is left over. It then has the sizes of another's block, and takes no part in
   * the work.
   */
  boolean isIdle() {
    return idle;
  }

  int dimension() {
    return axes.size();
  }

  BoxAxis axis(int axis) {
    return axes.get(axis);
  }

  Slices cuts(int axis) {
    return cuts[axis];
  }

  int position(int axis) {
    return position[axis];
  }

  int firstCell(int axis) {
    return (int) cuts[axis].start(position[axis]);
  }

  int endCell(int axis) {
    return (int) cuts[axis].start(position[axis] + 1);
  }

  /** The rank that has another slice of one axis, and this rank's of the others. */
  int rankAt(int axis, int slice) {
    int rank = 0;
    for (int k = 0; k < cuts.length; k++) {
      rank = rank * cuts[k].count() + (k == axis ? slice : position[k]);
    }
    return rank;
  }

  /** This block's nodes of a degree. */
  Shape shape(int degree) {
    return new Shape(
        IntStream.range(0, cuts.length)
            .map(axis -> degree * (endCell(axis) - firstCell(axis)) + 1)
            .toArray());
  }

  /** Takes each owned node of a space to one of its copies in the blocks. Collective. */
  Shuffle inlet(NodeSpace space) {
    long[] numbers = space.canonicalNumbers();
    int degree = space.degree();
    int[] owners = new int[space.ownedCount()];
    int[] places = new int[owners.length];
    int[][] slices = new int[cuts.length][];
    int[][] steps = new int[cuts.length][];
    int[][] lengths = new int[cuts.length][];
    for (int axis = 0; axis < cuts.length; axis++) {
      Slices cut = cuts[axis];
      int[] slice =
          IntStream.range(0, axes.get(axis).size(degree))
              .map(point -> cut.sliceOf(Math.min(point / degree, cut.total() - 1)))
              .toArray();
      boolean isLast = axis == cuts.length - 1;
      slices[axis] = slice;
      steps[axis] =
          IntStream.range(0, slice.length)
              .map(point -> point - degree * (int) cut.start(slice[point]))
              .toArray();
      lengths[axis] =
          Arrays.stream(slice)
              .map(i -> degree * (int) cut.length(i) + 1)
              .map(n -> isLast ? Shape.padded(n) : n)
              .toArray();
    }
    for (int node = 0; node < owners.length; node++) {
      long rest = numbers[node];
      for (int axis = cuts.length - 1, rankStride = 1, stride = 1; axis >= 0; axis--) {
        int point = (int) (rest % slices[axis].length);
        rest /= slices[axis].length;
        owners[node] += rankStride * slices[axis][point];
        places[node] += stride * steps[axis][point];
        rankStride *= cuts[axis].count();
        stride *= lengths[axis][point];
      }
    }
    return Shuffle.of(ranks, IntStream.range(0, owners.length).toArray(), owners, places);
  }
}
