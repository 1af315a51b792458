package org.pycno.partition.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pycno.partition.InputException;
import org.pycno.partition.cell.Axes;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.estimate.PartSize;
import org.pycno.partition.mpi.Communicator;

/** A whole mesh of simplices or bricks, before partitioning. No public method needs MPI. */
public abstract sealed class MeshSource permits Box, SimplexMesh, StoredMesh {
  /** The most ranks that {@link #estimate} takes. */
  public static final int MAX_RANKS = 1 << 18;

  /** How far outside a point may be and count as inside, relative to the cell or box. */
  static final double ON_BOUNDARY = 1e-10;

  MeshSource() {}

  public abstract int dimension();

  public abstract ReferenceCell referenceCell();

  public abstract long cellCount();

  public abstract double volume();

  /** The low corner of the bounding box. */
  public abstract double[] min();

  /** The high corner of the bounding box. */
  public abstract double[] max();

  public abstract boolean periodic(int axis);

  /** The outer boundaries that are not periodic. A facet's boundary is an index into this. */
  public abstract List<String> boundaryNames();

  /** The names of faces that periodicity has joined, and that therefore take no condition. */
  public abstract List<String> periodicBoundaryNames();

  /** Whether the point lies in the domain or, to rounding, on its boundary. */
  public abstract boolean contains(double[] point);

  /** Visits points spread over the domain: all vertices, or at most about {@code limit} points. */
  public abstract void forEachSamplePoint(int limit, Consumer<double[]> visitor);

  /**
   * Visits facets that cover the walls exactly once. They are the mesh's own, except that a box
   * with more than about {@code limit} of them gives larger ones.
   */
  public abstract void forEachOuterFacet(int limit, Consumer<OuterFacet> visitor);

  /** A readable line that is equal for two meshes when their nodes and numbering are. */
  public abstract String fingerprint();

  /** The number of nodes after periodic identification. */
  public final long nodeCount(int degree) {
    return countNodes(referenceCell().nodes(Mesh.checkDegree(degree)));
  }

  /** How the mesh would divide among so many ranks. A box allocates no cells for this. */
  public final PartitionEstimate estimate(int ranks) {
    if (ranks < 1 || ranks > MAX_RANKS) {
      throw new InputException("the number of ranks must be 1 to " + MAX_RANKS + ", not " + ranks);
    }
    PartitionEstimate estimate = new PartitionEstimate(cellCount(), ranks);
    measureParts(ranks, estimate::include);
    return estimate;
  }

  abstract void measureParts(int ranks, Consumer<PartSize> estimate);

  abstract long countNodes(NodeLayout nodes);

  /** Collective. */
  abstract Share share(Communicator communicator);

  /** Refuses what was too dear to look for in the whole mesh, if one rank's part has it. */
  void checkPart(Mesh part) {}

  final OuterFacet outerFacet(List<Integer> boundaries, double[][] vertices, int facet) {
    return new OuterFacet(
        boundaries,
        Arrays.stream(referenceCell().cornersOf(facet))
            .mapToObj(c -> vertices[c])
            .toArray(double[][]::new),
        referenceCell().outwardAreaNormal(vertices, facet));
  }

  /** The names of the periodic axes. */
  final List<String> periodicAxes() {
    return IntStream.range(0, dimension()).filter(this::periodic).mapToObj(Axes::name).toList();
  }
}
