package org.pycno.solver.physics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Range;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Vector;
import org.pycno.solver.model.SpaceTimeFunction;

/**
 * What the sponge relaxes to and open boundaries let in: the initial state. It is made only if one
 * of them needs it.
 */
public final class Surroundings {
  private final Domain domain;
  private final Expr sponge;
  private double strongestSponge;
  private @Nullable State initial;

  /** Collective. */
  Surroundings(Domain domain) {
    this.domain = domain;
    SpaceTimeFunction rate = domain.problem().physics().sponge();
    strongestSponge = rate.constantValue().orElse(0);
    sponge = rate.constantValue().isPresent() ? Expr.of(strongestSponge) : atVertices(rate).value();
    if (!rate.isZero() || !domain.variables().pressureLevelIsFree()) {
      initial = domain.newState();
      InitialValues.interpolate(domain, initial);
    }
  }

  /** Linear in each cell, the rate stays positive and needs no finer quadrature. */
  private Field atVertices(SpaceTimeFunction rate) {
    Field field = Field.in(domain.mesh().space(1));
    int d = domain.dimension();
    double[] x = field.space().coordinates();
    Arrays.setAll(
        field.values(), v -> Math.max(0, rate.at(Arrays.copyOfRange(x, d * v, d * v + d), 0, 0)));
    strongestSponge = Range.of(field).most();
    return field;
  }

  /** The sponge's rate σ. */
  public Expr sponge() {
    return sponge;
  }

  public double strongestSponge() {
    return strongestSponge;
  }

  /** The initial value of the density or a scalar. It reads as zero where nothing needs it. */
  Expr initial(Variable carried) {
    return initial == null ? Expr.ZERO : initial.scalar(carried).value();
  }

  /** σ (u − u₀). */
  public Vector drag(Vector u) {
    return initial == null
        ? Vector.zero(u.size())
        : sponge.times(u.minus(initial.velocity().value()));
  }
}
