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
import org.pycno.partition.numbering.NodeNumbering;

/** A whole mesh of simplices or bricks, before partitioning. No public method needs MPI. */
public abstract sealed class MeshSource permits Box, SimplexMesh {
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
    return numbering(referenceCell().nodes(Mesh.checkDegree(degree)), true).count();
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

  /** The global numbers of this rank's cells, along a space-filling curve. Collective. */
  abstract long[] localCells(Communicator communicator);

  /** Refuses what was too dear to look for in the whole mesh, if one rank's part has it. */
  void checkPart(Mesh part) {}

  abstract double vertexCoordinate(long cell, int corner, int axis);

  /** The boundaries of a cell's facet; none unless it is part of a wall. */
  abstract List<Integer> boundariesAt(long cell, int facet);

  /** {@code wrapped} identifies the nodes of periodic faces. */
  abstract NodeNumbering numbering(NodeLayout nodes, boolean wrapped);

  final double[][] vertices(long cell) {
    double[][] vertices = new double[referenceCell().corners()][dimension()];
    for (int corner = 0; corner < vertices.length; corner++) {
      for (int axis = 0; axis < dimension(); axis++) {
        vertices[corner][axis] = vertexCoordinate(cell, corner, axis);
      }
    }
    return vertices;
  }

  final OuterFacet outerFacet(long cell, int facet) {
    return outerFacet(boundariesAt(cell, facet), vertices(cell), facet);
  }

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
