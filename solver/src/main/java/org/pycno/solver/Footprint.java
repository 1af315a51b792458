package org.pycno.solver;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.solver.element.Element;
import org.pycno.solver.field.Variables;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.SolverMethod;
import org.pycno.solver.model.SolverSettings;
import org.pycno.solver.nonlinear.StageSolver;
import org.pycno.solver.time.Stepper;

/**
 * A model of what a simulation needs on one rank, with the solver that its settings call for.
 * Memory is a count of the solver's arrays; docs/performance.md compares it, and the time, with
 * measurements.
 *
 * @param ranks how many share the problem
 * @param nodes the rank's nodes, ghosts included, for each degree
 */
public record Footprint(
    Problem problem, ReferenceCell cell, int ranks, double cells, IntToDoubleFunction nodes) {
  /** The JVM, its compiled code, MPI, PETSc and HDF5. */
  private static final double PROCESS_BYTES = 260e6;

  /** The current state, a stage's unknown, anchor and guess, a residual and an update. */
  private static final int WORKING_STATES = 6;

  /** Beyond this CFL number the cheapest solver may hand over to one that keeps more vectors. */
  private static final double LONG_STEP = 0.5;

  /** The assembled diffusion matrices of a Stokes solve, with their multigrid hierarchies. */
  private static final double STOKES_BYTES_PER_VALUE = 1200;

  /** The iterate, its function and the work vectors of PETSc's Anderson solver. */
  private static final int SNES_VECTORS = 7;

  /** A vertex's rows in the linear Laplacian and in its multigrid hierarchy. */
  private static final double MULTIGRID_BYTES_PER_VERTEX = 2800;

  private static final double SECONDS_PER_UNKNOWN_AND_ITERATION = 0.18e-6;

  /** The same with another solver, such as one that a hard step turns to. */
  public Footprint with(SolverMethod method) {
    SolverSettings settings = problem.solver();
    return new Footprint(
        problem.withSolver(new SolverSettings(settings.tolerance(), method, settings.lowMemory())),
        cell,
        ranks,
        cells,
        nodes);
  }

  /** Resident memory at its peak, which is while a snapshot is written. */
  public double bytesPerRank() {
    int dimension = cell.dimension();
    Degrees degrees = problem.discretization().degrees();
    double density = nodes.applyAsDouble(degrees.density());
    double velocity = nodes.applyAsDouble(degrees.velocity());
    double pressure = nodes.applyAsDouble(degrees.pressure());
    double state = variables().values(nodes);
    int states =
        WORKING_STATES
            + optionalStates()
            + Stepper.historyDepth(problem)
            + SNES_VECTORS
            + 2 * directions();
    // A scratch velocity and the load; then scalings and the fields of a snapshot.
    double doubles = states * state + (2 * dimension + 16) * velocity + density + 8 * pressure;
    double geometry = (dimension * dimension + 1) * Double.BYTES;
    double cellNodes =
        IntStream.of(1, degrees.density(), degrees.velocity(), degrees.pressure())
            .distinct()
            .map(degree -> cell.nodes(degree).size())
            .sum();
    return PROCESS_BYTES
        + Double.BYTES * doubles
        + matrixBytesPerValue() * state
        + cells * (geometry + 3 * Integer.BYTES * cellNodes)
        + MULTIGRID_BYTES_PER_VERTEX * nodes.applyAsDouble(1);
  }

  /** Factors fill in as nested dissection predicts. The constants fit MUMPS on cubic elements. */
  private double matrixBytesPerValue() {
    double all = ranks * variables().unknowns(nodes);
    return switch (problem.solver().method()) {
      case AUTO, ANDERSON, NEWTON -> 0;
      case STOKES -> STOKES_BYTES_PER_VALUE;
      case DIRECT -> cell.dimension() == 2 ? 550 * Math.log(all) : 1000 * Math.cbrt(all);
    };
  }

  /**
   * The coarse rule's residual, the initial state, the boundaries' reactions and the time averages,
   * where a case has them.
   */
  private int optionalStates() {
    boolean surroundings =
        !problem.physics().sponge().isZero() || !variables().pressureLevelIsFree();
    return (problem.solver().lowMemory() ? 0 : 1)
        + (surroundings ? 1 : 0)
        + (problem.diagnostics().boundaries().isEmpty() ? 0 : 1)
        + (problem.diagnostics().averagesFrom().isPresent() ? 2 * cell.dimension() + 4 : 0);
  }

  /** The earlier iterates or Krylov directions that the solver keeps, at two vectors each. */
  private int directions() {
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

  /**
   * For a step near a CFL number of 0.1, on the machine of docs/performance.md, without a network.
   */
  public double secondsPerStep() {
    return iterationsPerStep()
        * SECONDS_PER_UNKNOWN_AND_ITERATION
        * variables().unknowns(nodes)
        * Element.of(cell).relativeCost();
  }

  /** A guess from the tolerance, or the stages of an explicit scheme. */
  public double iterationsPerStep() {
    double digitsBeyondPrediction = Math.max(0, -Math.log10(problem.solver().tolerance()) - 6);
    double iterations = (problem.solver().lowMemory() ? 4 : 2) + 2.5 * digitsBeyondPrediction;
    return problem.time().scheme().isExplicit() ? problem.time().scheme().order() : iterations;
  }

  private Variables variables() {
    return new Variables(problem, cell.dimension());
  }
}
