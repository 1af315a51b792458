package org.pycno.solver.implicit;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.element.Element;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.Variables;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.Scheme;
import org.pycno.solver.model.SolverMethod;
import org.pycno.solver.model.SolverSettings;
import org.pycno.solver.model.TimeStepping;
import org.pycno.solver.nonlinear.StageSolver;
import org.pycno.solver.physics.FlowEquations;
import org.pycno.solver.time.SchemeFamily;
import org.pycno.solver.time.TimeScheme;

/**
 * Crank–Nicolson and BDF. Memory is a count of their arrays; docs/performance.md compares it, and
 * the time, with measurements.
 */
public final class ImplicitFamily implements SchemeFamily {
  /** A stage's anchor and guess, a residual and an update. */
  private static final int WORKING_STATES = 4;

  /** The iterate, its function and the work vectors of PETSc's Anderson solver. */
  private static final int SNES_VECTORS = 7;

  /** Beyond this CFL number the cheapest solver may hand over to one that keeps more vectors. */
  private static final double LONG_STEP = 0.5;

  /** The assembled diffusion matrices of a Stokes solve, with their multigrid hierarchies. */
  private static final double STOKES_BYTES_PER_VALUE = 1200;

  /** A vertex's rows in the linear Laplacian and in its multigrid hierarchy. */
  private static final double MULTIGRID_BYTES_PER_VERTEX = 2800;

  private static final double SECONDS_PER_UNKNOWN_AND_ITERATION = 0.18e-6;

  @Override
  public List<String> unmet(MeshSource mesh, Problem problem) {
    TimeStepping time = problem.time();
    return time.isAdaptive() || time.step() > 0 ? List.of() : List.of("time.step or time.cfl");
  }

  @Override
  public boolean choosesItsStep() {
    return false;
  }

  @Override
  public double bytes(Problem problem, ReferenceCell cell, int ranks, IntToDoubleFunction nodes) {
    Variables variables = new Variables(problem, cell.dimension());
    Degrees k = problem.discretization().degrees();
    // The coarse rule keeps one more residual.
    int states =
        WORKING_STATES
            + (problem.solver().lowMemory() ? 0 : 1)
            + History.depth(problem)
            + SNES_VECTORS
            + 2 * directions(problem);
    // A scratch velocity, and the preconditioner's scalings.
    double doubles =
        states * variables.values(nodes)
            + (cell.dimension() + 4) * nodes.applyAsDouble(k.velocity())
            + 8 * nodes.applyAsDouble(k.pressure());
    return Double.BYTES * doubles
        + matrixBytesPerValue(problem, cell.dimension(), ranks * variables.unknowns(nodes))
            * variables.values(nodes)
        + MULTIGRID_BYTES_PER_VERTEX * nodes.applyAsDouble(1);
  }

  /**
   * Nested dissection leaves of order log n entries in each row of the factors in 2D, and n^(1/3)
   * in 3D (George, 1973). The constants are the peak memory of MUMPS for each unknown over those
   * two functions, from the runs in docs/performance.md.
   */
  private static double matrixBytesPerValue(Problem problem, int dimension, double unknowns) {
    return switch (problem.solver().method()) {
      case AUTO, ANDERSON, NEWTON -> 0;
      case STOKES -> STOKES_BYTES_PER_VALUE;
      case DIRECT -> dimension == 2 ? 550 * Math.log(unknowns) : 1000 * Math.cbrt(unknowns);
    };
  }

  /** The earlier iterates or Krylov directions that the solver keeps, at two vectors each. */
  private static int directions(Problem problem) {
    SolverSettings settings = problem.solver();
    boolean byNewton =
        switch (settings.method()) {
          case ANDERSON -> false;
          case AUTO -> problem.time().cfl() > LONG_STEP;
          case NEWTON, DIRECT, STOKES -> true;
        };
    return byNewton
        ? StageSolver.krylovDirections(settings) + 2
        : StageSolver.andersonDepth(settings);
  }

  /** For a step near a CFL number of 0.1, where prediction gives about six digits. */
  @Override
  public double iterationsPerStep(Problem problem) {
    double digitsBeyondPrediction = Math.max(0, -Math.log10(problem.solver().tolerance()) - 6);
    return (problem.solver().lowMemory() ? 4 : 2) + 2.5 * digitsBeyondPrediction;
  }

  @Override
  public double secondsPerIteration(Problem problem, ReferenceCell cell) {
    return SECONDS_PER_UNKNOWN_AND_ITERATION * Element.of(cell).relativeCost();
  }

  @Override
  public TimeScheme create(
      Domain domain,
      Constraints constraints,
      FlowEquations equations,
      Bounds bounds,
      Predicate<SolverMethod> fits) {
    Scheme scheme = domain.problem().time().scheme();
    return scheme == Scheme.CRANK_NICOLSON
        ? new CrankNicolson(domain, constraints, equations, bounds, fits)
        : new Bdf(domain, constraints, equations, bounds, fits, scheme.order());
  }
}
