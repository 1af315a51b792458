package org.pycno.partition.mesh;

import org.pycno.partition.estimate.PartSize;

/** What the most burdened rank would hold. Each figure is the largest over all ranks. */
public final class PartitionEstimate {
  private final double meanCellCount;
  private final long[] nodeCounts = new long[Mesh.MAX_DEGREE + 1];
  private final long[] haloNodeCounts = new long[Mesh.MAX_DEGREE + 1];
  private long largestCellCount;
  private int neighborCount;

  PartitionEstimate(long cells, int ranks) {
    meanCellCount = (double) cells / ranks;
  }

  void include(PartSize part) {
    largestCellCount = Math.max(largestCellCount, part.cells());
    neighborCount = Math.max(neighborCount, part.neighbors());
    for (int degree = 1; degree <= Mesh.MAX_DEGREE; degree++) {
      nodeCounts[degree] = Math.max(nodeCounts[degree], part.nodes().applyAsLong(degree));
      haloNodeCounts[degree] =
          Math.max(haloNodeCounts[degree], part.haloNodes().applyAsLong(degree));
    }
  }

  public long largestCellCount() {
    return largestCellCount;
  }

  /** The largest cell count over the mean; 1 is perfect. */
  public double imbalance() {
    return largestCellCount / meanCellCount;
  }

  /** Local nodes, owned and ghost. */
  public long nodeCount(int degree) {
    return nodeCounts[Mesh.checkDegree(degree)];
  }

  /** Local nodes that another rank holds too. */
  public long haloNodeCount(int degree) {
    return haloNodeCounts[Mesh.checkDegree(degree)];
  }

  /** Ranks whose cells touch this rank's. */
  public int neighborCount() {
    return neighborCount;
  }
}
