package org.pycno.jobs.cases;

import java.util.function.IntToDoubleFunction;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.SolverSettings;

/** The memory and time that a problem is modelled to need, found without partitioning its mesh. */
final class Needs {
  private static final double PROCESS_BYTES = 250e6;
  private static final double BYTES_PER_UNKNOWN = 300;
  private static final double SECONDS_PER_UNKNOWN = 1.5e-6;

  private final MeshSource mesh;
  private final Problem problem;
  private final long[] nodeCounts = new long[Degrees.MAX + 1];

  Needs(MeshSource mesh, Problem problem) {
    this.mesh = mesh;
    this.problem = problem;
    for (int degree = 1; degree <= Degrees.MAX; degree++) {
      nodeCounts[degree] = mesh.nodeCount(degree);
    }
  }

  /** Returns the needs of the same problem with solver.low_memory set. */
  Needs withLowMemory() {
    SolverSettings solver = problem.solver();
    return new Needs(
        mesh, problem.withSolver(new SolverSettings(solver.tolerance(), solver.method(), true)));
  }

  /** Returns the number of density, velocity and pressure values. */
  long unknowns() {
    Degrees degrees = problem.discretization().degrees();
    return nodeCounts[degrees.density()]
        + mesh.dimension() * nodeCounts[degrees.velocity()]
        + nodeCounts[degrees.pressure()];
  }

  double bytesPerRank(int ranks) {
    return PROCESS_BYTES + BYTES_PER_UNKNOWN * unknownsPerRank(ranks);
  }

  double secondsPerStep(int ranks) {
    return SECONDS_PER_UNKNOWN * unknownsPerRank(ranks);
  }

  private double unknownsPerRank(int ranks) {
    Degrees degrees = problem.discretization().degrees();
    IntToDoubleFunction nodes = degree -> nodesPerRank(degree, ranks);
    return nodes.applyAsDouble(degrees.density())
        + mesh.dimension() * nodes.applyAsDouble(degrees.velocity())
        + nodes.applyAsDouble(degrees.pressure());
  }

  /** Takes a part for a square or cube of nodes, with one more layer of ghosts along each axis. */
  private double nodesPerRank(int degree, int ranks) {
    double across = Math.pow((double) nodeCounts[degree] / ranks, 1.0 / mesh.dimension());
    return Math.min((double) nodeCounts[degree], Math.pow(across + 1, mesh.dimension()));
  }
}
