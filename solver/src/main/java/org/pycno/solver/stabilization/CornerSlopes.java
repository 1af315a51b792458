package org.pycno.solver.stabilization;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.form.Field;

/** A field's derivatives at the corners of its cells, which only the nodes on the edges decide. */
final class CornerSlopes {
  private final NodeSpace space;

  /** As [corner][reference axis]: the nodes that a derivative depends on, and their weights. */
  private final int[][][] nodes;

  private final double[][][] weights;

  CornerSlopes(NodeSpace space) {
    this.space = space;
    LagrangeBasis basis = LagrangeBasis.of(space);
    ReferenceCell cell = space.layout().cell();
    nodes = new int[cell.corners()][cell.dimension()][];
    weights = new double[cell.corners()][cell.dimension()][];
    for (int corner = 0; corner < cell.corners(); corner++) {
      double[][] point = {basis.nodes()[space.layout().atCorner(corner)]};
      for (int k = 0; k < cell.dimension(); k++) {
        double[] all = basis.derivatives(point, k)[0];
        nodes[corner][k] =
            IntStream.range(0, all.length).filter(i -> Math.abs(all[i]) > 1e-9).toArray();
        weights[corner][k] = Arrays.stream(nodes[corner][k]).mapToDouble(i -> all[i]).toArray();
      }
    }
  }

  /** The derivative at a corner, along the vector that changes the reference coordinates so. */
  double along(Field field, int cell, int corner, double[] referenceRates) {
    double[] values = field.values();
    int first = cell * space.nodesPerCell();
    double atCorner = values[field.offset() + space.cornerNode(cell, corner)];
    double derivative = 0;
    for (int k = 0; k < referenceRates.length; k++) {
      int[] edge = nodes[corner][k];
      double slope = 0;
      for (int i = 0; i < edge.length; i++) {
        slope +=
            weights[corner][k][i]
                * (values[field.offset() + space.cellNodes()[first + edge[i]]] - atCorner);
      }
      derivative += referenceRates[k] * slope;
    }
    return derivative;
  }
}
