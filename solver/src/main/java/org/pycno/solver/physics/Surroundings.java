package org.pycno.solver.physics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.model.SpaceTimeFunction;

/**
 * What a term may read besides the flow: the user's functions, and the initial state. Each is made
 * only if a term asks for it.
 */
public final class Surroundings {
  private final Domain domain;
  private final DoubleSupplier time;
  private final IdentityHashMap<SpaceTimeFunction, Field> vertexValues = new IdentityHashMap<>();
  private final List<Runnable> measurements = new ArrayList<>();
  private @Nullable Flow initial;

  Surroundings(Domain domain, DoubleSupplier time) {
    this.domain = domain;
    this.time = time;
  }

  public Domain domain() {
    return domain;
  }

  /** Has a term measure the flow's owned values, on all ranks together. The Jacobian omits that. */
  public void beforeEachEvaluation(Runnable measurement) {
    measurements.add(measurement);
  }

  /** Collective. */
  void measure() {
    measurements.forEach(Runnable::run);
  }

  /** A function at the time at which the equations hold. */
  public Expr now(SpaceTimeFunction function) {
    return Expr.of(function, time);
  }

  /**
   * A steady rate that is linear in each cell, so that it stays positive and needs no finer
   * quadrature.
   */
  public Expr linearBetweenVertices(SpaceTimeFunction rate) {
    return rate.constantValue().isPresent()
        ? now(rate)
        : vertexValues.computeIfAbsent(rate, this::atVertices).value();
  }

  private Field atVertices(SpaceTimeFunction rate) {
    Field field = Field.in(domain.mesh().space(1));
    int d = domain.dimension();
    double[] x = field.space().coordinates();
    Arrays.setAll(
        field.values(), v -> Math.max(0, rate.at(Arrays.copyOfRange(x, d * v, d * v + d), 0, 0)));
    return field;
  }

  /** The flow as the case gives it at time zero. Collective the first time. */
  public Flow initial() {
    if (initial == null) {
      State state = domain.newState();
      InitialValues.interpolate(domain, state);
      initial = Flow.of(state, domain.problem().physics());
    }
    return initial;
  }
}
