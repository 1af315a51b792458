package org.pycno.solver.cellwise;

import org.pycno.partition.mesh.NodalField;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.element.LagrangeBasis;

/** Evaluates fields of one space at the nodes of another on the same mesh. */
public final class Interpolation {
  private final NodeSpace from;
  private final NodeSpace to;
  private final double[][] table;
  private final double[] local;

  public Interpolation(NodeSpace from, NodeSpace to) {
    this.from = from;
    this.to = to;
    table = LagrangeBasis.of(from).values(LagrangeBasis.of(to).nodes());
    local = new double[from.nodesPerCell()];
  }

  /** Reads ghosts, fills all local nodes, and does not communicate. */
  public void apply(NodalField x, NodalField y) {
    if (from.equals(to)) {
      System.arraycopy(x.values(), x.offset(), y.values(), y.offset(), to.localCount());
      return;
    }
    int[] fromNodes = from.cellNodes();
    int[] toNodes = to.cellNodes();
    boolean sameNodes = from.degree() == to.degree();
    for (int cell = 0; cell < to.mesh().cellCount(); cell++) {
      for (int k = 0; k < local.length; k++) {
        local[k] = x.values()[x.offset() + fromNodes[cell * local.length + k]];
      }
      for (int i = 0; i < table.length; i++) {
        y.values()[y.offset() + toNodes[cell * table.length + i]] =
            sameNodes ? local[i] : evaluate(table[i]);
      }
    }
  }

  private double evaluate(double[] basis) {
    double sum = 0;
    for (int k = 0; k < local.length; k++) {
      sum += basis[k] * local[k];
    }
    return sum;
  }
}
