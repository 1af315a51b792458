package org.pycno.solver.transfer;

import java.util.Arrays;
import java.util.BitSet;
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
  private final Routing routing;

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
    routing = new Routing(ranks, finder.box(), points, stride);
    places = routing.received();
    cells = Arrays.stream(places).map(questions -> locate(finder, questions)).toArray(int[][]::new);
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

  /** Which of this rank's points lie in no cell. */
  int[] outside() {
    int[][] holders = ranks.exchange(cells);
    BitSet found = new BitSet();
    for (int rank = 0; rank < holders.length; rank++) {
      for (int i = 0; i < holders[rank].length; i++) {
        if (holders[rank][i] >= 0) {
          found.set(routing.sentTo(rank)[i]);
        }
      }
    }
    return IntStream.range(0, count).filter(point -> !found.get(point)).toArray();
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
        if (!Double.isNaN(replies[rank][i])) {
          values[routing.sentTo(rank)[i]] = replies[rank][i];
        }
      }
    }
    return values;
  }
}
