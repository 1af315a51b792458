package org.pycno.solver.precondition;

import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;

/** 1/ρ averaged around each vertex, and held fixed until ρ has changed enough to matter. */
final class VertexDensity {
  /** It may be this far off at a small share of the vertices. On a large mesh some always are. */
  private static final double TOLERATED_CHANGE = 0.2;

  private static final double TOLERATED_SHARE = 0.003;

  /** It may be this far off nowhere. */
  private static final double LARGEST_CHANGE = 0.5;

  private final Domain domain;
  private final Field inverse;
  private final FieldGroup moments;
  private final Kernel kernel;

  VertexDensity(Domain domain, Expr rho) {
    this.domain = domain;
    NodeSpace linear = domain.mesh().space(1);
    inverse = Field.in(linear);
    moments = FieldGroup.in(linear, 2);
    kernel = domain.compile(new WeakForm().add(moments.get(0), Expr.ONE).add(moments.get(1), rho));
  }

  Field inverse() {
    return inverse;
  }

  /**
   * Takes the present density if it is far from the one held, and says whether it did. Collective.
   */
  boolean follow() {
    moments.clear();
    kernel.evaluate();
    moments.accumulateGhosts();
    int owned = inverse.space().ownedCount();
    double stale = 0;
    for (int vertex = 0; vertex < owned; vertex++) {
      double change = Math.abs(mean(vertex) * inverse.values()[vertex] - 1);
      stale +=
          change > LARGEST_CHANGE ? Double.POSITIVE_INFINITY : change > TOLERATED_CHANGE ? 1 : 0;
    }
    if (domain.communicator().sum(stale) <= TOLERATED_SHARE * inverse.space().globalCount()) {
      return false;
    }
    for (int vertex = 0; vertex < owned; vertex++) {
      inverse.values()[vertex] = 1 / mean(vertex);
    }
    inverse.updateGhosts();
    return true;
  }

  /** An under-resolved density can undershoot zero, and the operator must stay positive. */
  private double mean(int vertex) {
    double mean = Math.abs(moments.values()[moments.start(1) + vertex] / moments.values()[vertex]);
    return mean > 0 && Double.isFinite(mean) ? mean : 1;
  }
}
