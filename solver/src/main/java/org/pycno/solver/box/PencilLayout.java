package org.pycno.solver.box;

import static org.pycno.solver.simd.Simd.LANES;

import java.util.stream.IntStream;
import org.pycno.partition.index.Slices;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.simd.Table;

/**
 * A grid cut into pencils: each rank has whole lines along one axis, in batches that a {@link
 * Table} can multiply. The ranks form a near-square array over the other axes, so that a change of
 * axis keeps each rank within its own row or column of that array.
 */
final class PencilLayout {
  private final int[] sizes;
  private final int axis;

  /** The other axes, and how each is shared out. In 2D the second has a single point. */
  private final int[] across;

  private final Slices[] shares;
  private final int columns;
  private final int rank;

  /** {@code sizes} has three entries, of which the last is 1 in 2D. */
  PencilLayout(Communicator ranks, int[] sizes, int axis) {
    this.sizes = sizes;
    this.axis = axis;
    rank = ranks.rank();
    across = IntStream.range(0, 3).filter(other -> other != axis).toArray();
    int count = ranks.size();
    columns =
        sizes[2] == 1
            ? 1
            : IntStream.rangeClosed(1, (int) Math.sqrt(count))
                .filter(n -> count % n == 0)
                .max()
                .orElseThrow();
    shares =
        new Slices[] {
          new Slices(sizes[across[0]], count / columns), new Slices(sizes[across[1]], columns)
        };
  }

  int axis() {
    return axis;
  }

  /** This rank's lines. */
  int lines() {
    return (int) (shares[0].length(rank / columns) * shares[1].length(rank % columns));
  }

  /** The numbers in a batch of lines. */
  int batchLength() {
    return Table.padded(sizes[axis]) * LANES;
  }

  /** The numbers in all of this rank's batches. */
  int length() {
    return Math.multiplyExact((lines() + LANES - 1) / LANES, batchLength());
  }

  int rankOf(int[] point) {
    return shares[0].sliceOf(point[across[0]]) * columns + shares[1].sliceOf(point[across[1]]);
  }

  /** Where a point lies on its rank. */
  int placeOf(int[] point) {
    int width = (int) shares[1].length(shares[1].sliceOf(point[across[1]]));
    int line =
        shares[0].placeInSlice(point[across[0]]) * width + shares[1].placeInSlice(point[across[1]]);
    return place(line, point[axis]);
  }

  int place(int line, int step) {
    return line / LANES * batchLength() + step * LANES + line % LANES;
  }

  /** Writes the point so many steps along one of this rank's lines. */
  void locate(int line, int step, int[] point) {
    int width = (int) shares[1].length(rank % columns);
    point[across[0]] = (int) shares[0].start(rank / columns) + line / width;
    point[across[1]] = (int) shares[1].start(rank % columns) + line % width;
    point[axis] = step;
  }
}
