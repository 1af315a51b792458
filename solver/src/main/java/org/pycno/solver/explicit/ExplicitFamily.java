package org.pycno.solver.explicit;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.box.BoxProjection;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.Variables;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.Scheme;
import org.pycno.solver.model.SolverMethod;
import org.pycno.solver.physics.FlowEquations;
import org.pycno.solver.time.SchemeFamily;
import org.pycno.solver.time.TimeScheme;

/**
 * The Runge–Kutta scheme. Memory is a count of its arrays; docs/performance.md compares it, and the
 * time, with measurements.
 */
public final class ExplicitFamily implements SchemeFamily {
  /** The four stages' rates, and a residual. */
  private static final int WORKING_STATES = 5;

  /** With a density that varies: a sweep's change and its image, and PETSc's five vectors. */
  private static final int ITERATION_VELOCITIES = 7;

  private static final double SECONDS_PER_UNKNOWN_AND_SWEEP = 0.04e-6;

  @Override
  public List<String> unmet(MeshSource mesh, Problem problem) {
    return BoxProjection.unmet(mesh);
  }

  @Override
  public boolean choosesItsStep() {
    return true;
  }

  @Override
  public double bytes(Problem problem, ReferenceCell cell, int ranks, IntToDoubleFunction nodes) {
    Degrees k = problem.discretization().degrees();
    double velocity = cell.dimension() * nodes.applyAsDouble(k.velocity());
    double doubles =
        WORKING_STATES * new Variables(problem, cell.dimension()).values(nodes)
            + (problem.uniformDensity().isEmpty() ? ITERATION_VELOCITIES * velocity : 0);
    return Double.BYTES * doubles
        + BoxProjection.bytes(velocity, nodes.applyAsDouble(k.pressure()));
  }

  /**
   * At a tolerance of 1e-4 a stage of the lock exchange costs as much as 1.75 sweeps, and each
   * further digit about one more.
   */
  @Override
  public double iterationsPerStep(Problem problem) {
    double digits = Math.max(0, -Math.log10(problem.solver().tolerance()) - 4);
    return Scheme.RK4.order() * (problem.uniformDensity().isPresent() ? 1 : 1.75 + digits);
  }

  @Override
  public double secondsPerIteration(Problem problem, ReferenceCell cell) {
    return SECONDS_PER_UNKNOWN_AND_SWEEP;
  }

  @Override
  public TimeScheme create(
      Domain domain,
      Constraints constraints,
      FlowEquations equations,
      Bounds bounds,
      Predicate<SolverMethod> fits) {
    return new RungeKutta(domain, constraints, equations, bounds);
  }
}
