package org.pycno.solver.transfer;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodalField;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.domain.CellValues;
import org.pycno.solver.form.Field;

/**
 * Evaluates fields at each rank's own list of points, wherever in the mesh they lie. A point goes
 * only to the ranks whose cells' bounding box holds it. Every method that computes is collective.
 */
public final class PointSampler {
  private final Communicator ranks;
  private final int dimension;
  private final int count;

  /** For each rank, the points that were sent there. */
  private final int[][] asked;

  /** For each rank's questions, the cell that holds each point or −1, and its ξ there. */
  private final int[][] cells;

  private final double[][] places;

  /**
   * Finds the points.
   *
   * @param stride the coordinates that each has; any beyond the mesh's dimension are ignored
   */
  public PointSampler(Mesh mesh, double[] points, int stride) {
    ranks = mesh.communicator();
    dimension = mesh.dimension();
    count = points.length / stride;
    CellFinder finder = new CellFinder(mesh);
    double[] boxes = ranks.allGather(finder.box());
    double[] own = boxOf(points, stride);
    asked = new int[ranks.size()][];
    Arrays.setAll(
        asked,
        rank ->
            !overlaps(boxes, rank, own, 0, dimension)
                ? new int[0]
                : IntStream.range(0, count)
                    .filter(i -> overlaps(boxes, rank, points, i * stride, i * stride))
                    .toArray());
    places =
        ranks.exchange(
            Arrays.stream(asked)
                .map(
                    list ->
                        Arrays.stream(list)
                            .boxed()
                            .flatMapToDouble(
                                i -> Arrays.stream(points, i * stride, i * stride + dimension))
                            .toArray())
                .toArray(double[][]::new));
    cells = Arrays.stream(places).map(questions -> locate(finder, questions)).toArray(int[][]::new);
  }

  private double[] boxOf(double[] points, int stride) {
    double[] box = new double[2 * dimension];
    for (int i = 0; i < dimension; i++) {
      int axis = i;
      DoubleSummaryStatistics range =
          IntStream.range(0, count)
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

  /** Replaces each point by its ξ. */
  private int[] locate(CellFinder finder, double[] points) {
    int[] found = new int[points.length / dimension];
    double[] point = new double[dimension];
    double[] xi = new double[dimension];
    for (int i = 0; i < found.length; i++) {
      System.arraycopy(points, i * dimension, point, 0, dimension);
      found[i] = finder.find(point, xi);
      System.arraycopy(xi, 0, points, i * dimension, dimension);
    }
    return found;
  }

  /** The field, whose ghosts must be current, at this rank's points. It is NaN outside the mesh. */
  public double[] sample(NodalField field) {
    CellValues polynomial = new CellValues(new Field(field.space(), field::values, field.offset()));
    double[] xi = new double[dimension];
    double[][] answers = new double[cells.length][];
    for (int rank = 0; rank < cells.length; rank++) {
      answers[rank] = new double[cells[rank].length];
      Arrays.fill(answers[rank], Double.NaN);
      for (int i = 0; i < cells[rank].length; i++) {
        if (cells[rank][i] >= 0) {
          polynomial.moveTo(cells[rank][i]);
          System.arraycopy(places[rank], i * dimension, xi, 0, dimension);
          answers[rank][i] = polynomial.at(xi);
        }
      }
    }
    double[][] replies = ranks.exchange(answers);
    double[] values = new double[count];
    Arrays.fill(values, Double.NaN);
    for (int rank = 0; rank < replies.length; rank++) {
      for (int i = 0; i < replies[rank].length; i++) {
        values[asked[rank][i]] =
            Double.isNaN(replies[rank][i]) ? values[asked[rank][i]] : replies[rank][i];
      }
    }
    return values;
  }
}
