package org.pycno.solver.time;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.SolverMethod;
import org.pycno.solver.physics.FlowEquations;

/** What is known of a kind of time scheme before any run, and how to make one. */
public interface SchemeFamily {
  /** What the scheme needs and the problem does not have. */
  List<String> unmet(MeshSource mesh, Problem problem);

  /**
   * Whether it needs neither a step nor a CFL number, and may take shorter steps than those allow.
   */
  boolean choosesItsStep();

  /** The bytes that it holds on a rank, given the number of nodes for each degree. */
  double bytes(Problem problem, ReferenceCell cell, int ranks, IntToDoubleFunction nodes);

  /** A guess at how often a step applies its preconditioner or projection. */
  double iterationsPerStep(Problem problem);

  /** What one of those costs for each unknown, on the machine of docs/performance.md. */
  double secondsPerIteration(Problem problem, ReferenceCell cell);

  /**
   * Collective.
   *
   * @param fits whether there is memory for a solver that the case did not ask for
   */
  TimeScheme create(
      Domain domain,
      Constraints constraints,
      FlowEquations equations,
      Bounds bounds,
      Predicate<SolverMethod> fits);
}
