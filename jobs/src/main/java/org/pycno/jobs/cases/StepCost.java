package org.pycno.jobs.cases;

import org.pycno.partition.mesh.MeshSource;

/**
 * A model of one step on a cluster. Its counts are those that {@code pycno verify many-ranks}
 * measures; no time in it has been measured on a real network.
 *
 * @param arithmeticSeconds if memory and the network cost nothing
 * @param memorySeconds what moving the fields through memory takes; it overlaps with arithmetic
 */
record StepCost(double arithmeticSeconds, double memorySeconds, double networkSeconds) {
  /** For each iteration: exchanges of halos, and how many values of each node they carry in all. */
  private static final double EXCHANGES = 11;

  private static final double VALUES_PER_HALO_NODE = 40;
  private static final double REDUCTIONS = 6;

  /** Multigrid coarsens about eightfold, and exchanges this often on each level. */
  private static final double EXCHANGES_PER_LEVEL = 6;

  /** Sending a message occupies its rank for about this share of the latency. */
  private static final double OVERHEAD = 0.25;

  /** An iteration makes about fifty passes over the unknowns, each through two or three arrays. */
  private static final double BYTES_PER_UNKNOWN = 1000;

  /** The fields of a rank with fewer unknowns than this stay in its cache. */
  private static final double CACHED_UNKNOWNS = 15_000;

  /** The least share of a step that a suggested number of ranks does not spend on the network. */
  private static final double WORTHWHILE = 0.75;

  static StepCost of(Needs needs, int ranks, Cluster cluster) {
    double iterations = needs.iterationsPerStep();
    double unknowns = (double) needs.unknowns() / ranks;
    double fromMemory = BYTES_PER_UNKNOWN * Math.max(0, unknowns - CACHED_UNKNOWNS);
    return new StepCost(
        needs.secondsPerStep(ranks),
        iterations * fromMemory / (1e9 * cluster.memoryBandwidth),
        ranks == 1 ? 0 : iterations * network(needs, ranks, cluster));
  }

  private static double network(Needs needs, int ranks, Cluster cluster) {
    double levels = Math.max(1, Math.log((double) needs.vertices()) / Math.log(8) - 1);
    double exchanges = EXCHANGES + EXCHANGES_PER_LEVEL * levels;
    double neighbors = Math.min(ranks - 1, Math.pow(3, needs.dimension()) - 1);
    double hops =
        exchanges * (1 + OVERHEAD * (neighbors - 1))
            + REDUCTIONS * Math.ceil(Math.log(ranks) / Math.log(2));
    // A rank sends half of its halo each way.
    double bytes = Double.BYTES * VALUES_PER_HALO_NODE * needs.haloNodes(ranks) / 2;
    return 1e-6 * cluster.latency * hops + bytes / (1e9 * cluster.networkBandwidth);
  }

  /** The largest power of two up to which the ranks' time is well spent. */
  static int suggestedRanks(Needs needs, Cluster cluster) {
    int ranks = 1;
    while (2 * ranks <= MeshSource.MAX_RANKS
        && of(needs, 2 * ranks, cluster).efficiency() >= WORTHWHILE) {
      ranks *= 2;
    }
    return ranks;
  }

  double seconds() {
    return Math.max(arithmeticSeconds, memorySeconds) + networkSeconds;
  }

  private double efficiency() {
    return 1 - networkSeconds / seconds();
  }
}
