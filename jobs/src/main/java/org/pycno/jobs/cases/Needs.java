package org.pycno.jobs.cases;

import org.pycno.partition.mesh.Box;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.partition.mesh.SimplexMesh;
import org.pycno.solver.Footprint;
import org.pycno.solver.field.Variables;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.SolverMethod;
import org.pycno.solver.model.SolverSettings;
import org.pycno.solver.precondition.Preconditioners;

/** The memory and time that a problem is modelled to need, found without partitioning its mesh. */
final class Needs {
  /**
   * Measured on a million tetrahedra. A rank keeps all of a small mesh, and its share of a stored
   * one.
   */
  private static final double BYTES_PER_UNSTRUCTURED_CELL = 90;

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

  long unknowns() {
    return Math.round(
        new Variables(problem, mesh.dimension()).unknowns(degree -> (double) nodeCounts[degree]));
  }

  double bytesPerRank(int ranks) {
    return footprint(ranks).bytesPerRank() + tableBytes(ranks);
  }

  private double tableBytes(int ranks) {
    double tabled =
        mesh instanceof Box
            ? 0
            : (double) mesh.cellCount() / (mesh instanceof SimplexMesh ? 1 : ranks);
    return BYTES_PER_UNSTRUCTURED_CELL * tabled;
  }

  /** What a rank needs if a hard step turns to the dearest solver. */
  double fallbackBytesPerRank(int ranks) {
    SolverMethod dearest = SolverMethod.STOKES;
    if (Preconditioners.isSmallEnoughToFactor(unknowns(), dimension())) {
      dearest = SolverMethod.DIRECT;
    }
    return footprint(ranks).with(dearest).bytesPerRank() + tableBytes(ranks);
  }

  int dimension() {
    return mesh.dimension();
  }

  long vertices() {
    return nodeCounts[1];
  }

  /** The velocity nodes on the surface of a part. */
  double haloNodes(int ranks) {
    double nodes = nodesPerRank(problem.discretization().degrees().velocity(), ranks);
    return Math.min(2 * dimension(), ranks - 1) * Math.pow(nodes, 1 - 1.0 / dimension());
  }

  double iterationsPerStep() {
    return footprint(1).iterationsPerStep();
  }

  double secondsPerStep(int ranks) {
    return footprint(ranks).secondsPerStep();
  }

  private Footprint footprint(int ranks) {
    return new Footprint(
        problem,
        mesh.referenceCell(),
        ranks,
        (double) mesh.cellCount() / ranks,
        degree -> nodesPerRank(degree, ranks));
  }

  /** Takes a part for a square or cube of nodes, with one more layer of ghosts along each axis. */
  private double nodesPerRank(int degree, int ranks) {
    double across = Math.pow((double) nodeCounts[degree] / ranks, 1.0 / mesh.dimension());
    return Math.min((double) nodeCounts[degree], Math.pow(across + 1, mesh.dimension()));
  }
}
