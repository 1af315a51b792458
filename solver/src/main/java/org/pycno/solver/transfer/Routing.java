package org.pycno.solver.transfer;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.pycno.partition.mpi.Communicator;

/** Sends each of a rank's points to those ranks whose boxes hold it. */
final class Routing {
  private final int dimension;

  /** For each rank, the points that were sent there. */
  private final int[][] sent;

  private final double[][] received;

  /**
   * Collective.
   *
   * @param box this rank's low corner, and then its high one
   * @param stride the coordinates that each point has; any beyond those of a corner are ignored
   */
  Routing(Communicator ranks, double[] box, double[] points, int stride) {
    dimension = box.length / 2;
    double[] boxes = ranks.allGather(box);
    double[] own = boxOf(points, stride);
    sent = new int[ranks.size()][];
    Arrays.setAll(
        sent,
        rank ->
            !overlaps(boxes, rank, own, 0, dimension)
                ? new int[0]
                : IntStream.range(0, points.length / stride)
                    .filter(i -> overlaps(boxes, rank, points, i * stride, i * stride))
                    .toArray());
    received =
        ranks.exchange(
            Arrays.stream(sent)
                .map(
                    list ->
                        Arrays.stream(list)
                            .boxed()
                            .flatMapToDouble(
                                i -> Arrays.stream(points, i * stride, i * stride + dimension))
                            .toArray())
                .toArray(double[][]::new));
  }

  /** The numbers of this rank's points that went to another. */
  int[] sentTo(int rank) {
    return sent[rank];
  }

  /** The coordinates of the points that came from each rank. */
  double[][] received() {
    return received;
  }

  private double[] boxOf(double[] points, int stride) {
    double[] box = new double[2 * dimension];
    for (int i = 0; i < dimension; i++) {
      int axis = i;
      DoubleSummaryStatistics range =
          IntStream.range(0, points.length / stride)
              .mapToDouble(point -> points[point * stride + axis])
              .summaryStatistics();
      box[axis] = range.getMin();
      box[dimension + axis] = range.getMax();
    }
    return box;
  }

  /**
   * Whether a rank's box meets the one whose corners start at {@code low} and {@code high} in an
   * array.
   */
  private boolean overlaps(double[] boxes, int rank, double[] corners, int low, int high) {
    for (int axis = 0; axis < dimension; axis++) {
      if (corners[high + axis] < boxes[2 * dimension * rank + axis]
          || corners[low + axis] > boxes[(2 * rank + 1) * dimension + axis]) {
        return false;
      }
    }
    return true;
  }
}
