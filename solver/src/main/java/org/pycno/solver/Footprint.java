package org.pycno.solver;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.solver.field.Variables;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.SolverMethod;
import org.pycno.solver.model.SolverSettings;
import org.pycno.solver.time.SchemeFamily;

/**
 * A model of what a simulation needs on one rank, with the solver that its settings call for.
 * Memory is a count of arrays; docs/performance.md compares it, and the time, with measurements.
 *
 * @param ranks how many share the problem
 * @param nodes the rank's nodes, ghosts included, for each degree
 */
public record Footprint(
    Problem problem, ReferenceCell cell, int ranks, double cells, IntToDoubleFunction nodes) {
  /** The JVM, its compiled code, MPI, PETSc and HDF5. */
  private static final double PROCESS_BYTES = 260e6;

  /** The current state and the time level. */
  private static final int WORKING_STATES = 2;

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
    // The load, and the fields of a snapshot with their places in the file.
    double doubles =
        (WORKING_STATES + optionalStates()) * variables().values(nodes)
            + (dimension + 12) * nodes.applyAsDouble(degrees.velocity())
            + nodes.applyAsDouble(degrees.density());
    double geometry = (dimension * dimension + 1) * Double.BYTES;
    double cellNodes =
        IntStream.of(1, degrees.density(), degrees.velocity(), degrees.pressure())
            .distinct()
            .map(degree -> cell.nodes(degree).size())
            .sum();
    return PROCESS_BYTES
        + Double.BYTES * doubles
        + cells * (geometry + 3 * Integer.BYTES * cellNodes)
        + family().bytes(problem, cell, ranks, nodes);
  }

  /** The initial state, the boundaries' reactions and the time averages, where a case has them. */
  private int optionalStates() {
    boolean surroundings =
        !problem.physics().sponge().isZero() || !variables().pressureLevelIsFree();
    return (surroundings ? 1 : 0)
        + (problem.diagnostics().boundaries().isEmpty() ? 0 : 1)
        + (problem.diagnostics().averagesFrom().isPresent() ? 2 * cell.dimension() + 4 : 0);
  }

  /** On the machine of docs/performance.md, without a network. */
  public double secondsPerStep() {
    return iterationsPerStep()
        * family().secondsPerIteration(problem, cell)
        * variables().unknowns(nodes);
  }

  public double iterationsPerStep() {
    return family().iterationsPerStep(problem);
  }

  private SchemeFamily family() {
    return Schemes.familyOf(problem.time().scheme());
  }

  private Variables variables() {
    return new Variables(problem, cell.dimension());
  }
}
