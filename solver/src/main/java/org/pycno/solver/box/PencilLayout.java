package org.pycno.solver.box;

import static org.pycno.solver.simd.Simd.LANES;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.pycno.partition.index.Slices;
import org.pycno.solver.simd.Table;

/**
 * A grid cut into pencils: each rank has whole lines along one axis, in batches that a {@link
 * Table} can multiply. The lines are dealt out in order, so any number of ranks gets equal shares.
 */
final class PencilLayout {
  private final int[] sizes;
  private final int axis;

  /**
   * The other axes. The longest is the slower, so that a change between the short ones moves
   * little.
   */
  private final int[] across;

  private final Slices shares;
  private final int rank;

  PencilLayout(int rank, int ranks, int[] sizes, int axis) {
    this.rank = rank;
    this.sizes = sizes;
    this.axis = axis;
    across = Arrays.stream(longestFirst(sizes)).filter(other -> other != axis).toArray();
    shares =
        new Slices(
            Arrays.stream(across).mapToLong(other -> sizes[other]).reduce(1, (a, b) -> a * b),
            ranks);
  }

  static int[] longestFirst(int[] sizes) {
    return IntStream.range(0, sizes.length)
        .boxed()
        .sorted(Comparator.comparingInt(axis -> -sizes[axis]))
        .mapToInt(axis -> axis)
        .toArray();
  }

  int axis() {
    return axis;
  }

  /** This rank's lines. */
  int lines() {
    return (int) shares.length(rank);
  }

  int batches() {
    return (lines() + LANES - 1) / LANES;
  }

  /** The numbers in a batch of lines. */
  int batchLength() {
    return Table.padded(sizes[axis]) * LANES;
  }

  int rankOf(int[] point) {
    return shares.sliceOf(lineOf(point));
  }

  /** Where a point lies on its rank. */
  int placeOf(int[] point) {
    return place(shares.placeInSlice(lineOf(point)), point[axis]);
  }

  private long lineOf(int[] point) {
    long line = 0;
    for (int other : across) {
      line = line * sizes[other] + point[other];
    }
    return line;
  }

  int place(int line, int step) {
    return line / LANES * batchLength() + step * LANES + line % LANES;
  }

  /** Writes the point so many steps along one of this rank's lines. */
  void locate(int line, int step, int[] point) {
    long rest = shares.start(rank) + line;
    for (int i = across.length - 1; i >= 0; i--) {
      point[across[i]] = (int) (rest % sizes[across[i]]);
      rest /= sizes[across[i]];
    }
    point[axis] = step;
  }
}
