package org.pycno.solver.physics;

import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.form.Expr;
import org.pycno.solver.model.Formulation;

/** How the flow carries the density or a scalar c: u·∇c + α_ρ (div u)(c − c̄). */
final class Advection {
  private final Expr mean;
  private final Expr shifted;
  private final Expr rate;
  private final @Nullable DoubleSupplier measureMean;
  private double latestMean;

  /** Collective. */
  Advection(Domain domain, Flow flow, Carried c) {
    Formulation alpha = domain.discretization().formulation();
    boolean isShifted = alpha.shift() && alpha.alphaRho() != 0;
    measureMean = isShifted && c.varies() ? domain.mean(c.field()) : null;
    mean =
        measureMean != null
            ? new Expr.Uniform(() -> latestMean)
            : isShifted ? c.value() : Expr.ZERO;
    shifted = c.value().minus(mean).times(alpha.alphaRho());
    rate = flow.u().dot(c.gradient()).plus(flow.divU().times(shifted));
  }

  Expr rate() {
    return rate;
  }

  /** c̄, or zero if the formulation has no shift. */
  Expr mean() {
    return mean;
  }

  /** α_ρ (c − c̄). */
  Expr shifted() {
    return shifted;
  }

  /** Collective. */
  void updateMean() {
    if (measureMean != null) {
      latestMean = measureMean.getAsDouble();
    }
  }
}
