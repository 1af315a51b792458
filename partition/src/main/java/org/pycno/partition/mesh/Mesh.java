package org.pycno.partition.mesh;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.pycno.partition.InputException;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.index.LongIndex;
import org.pycno.partition.mpi.Communicator;
import org.pycno.partition.numbering.NodeNumbering;

/**
 * This rank's cells, ordered along a space-filling curve. There are no ghost cells, and a rank may
 * have no cells at all.
 */
public final class Mesh {
  public static final int MAX_DEGREE = 4;

  /** Keeps every per-rank table of degree 4 within an array's reach. */
  public static final int MAX_CELLS_PER_RANK = 40_000_000;

  private final MeshSource source;
  private final Communicator communicator;
  private final Share share;
  private final long[] cells;
  private final int corners;

  /** The cells' corners, as [cell][corner], and where each is, as [vertex][axis]. */
  private final int[] cornerVertices;

  private final double[] vertexCoordinates;
  private @Nullable BitSet sharedVertices;
  private final Map<Integer, NodeSpace> spaces = new HashMap<>();
  private final Map<Integer, NodeSpace> unwrappedSpaces = new HashMap<>();

  private Mesh(MeshSource source, Communicator communicator) {
    this.source = source;
    this.communicator = communicator;
    share = source.share(communicator);
    cells = share.cells();
    corners = referenceCell().corners();
    cornerVertices = new int[Math.multiplyExact(cells.length, corners)];
    vertexCoordinates = locateVertices();
    communicator.together(() -> source.checkPart(this));
  }

  /** Numbers the vertices of this rank's cells, and asks the source for each position once. */
  private double[] locateVertices() {
    NodeNumbering numbering = share.catalog().numbering(referenceCell().nodes(1), false);
    LongIndex vertices = new LongIndex(cells.length / corners);
    DoubleStream.Builder coordinates = DoubleStream.builder();
    long[] numbers = new long[corners];
    for (int cell = 0; cell < cells.length; cell++) {
      numbering.numbers(cells[cell], numbers);
      for (int corner = 0; corner < corners; corner++) {
        int known = vertices.size();
        cornerVertices[cell * corners + corner] = vertices.number(numbers[corner]);
        for (int axis = 0; vertices.size() > known && axis < dimension(); axis++) {
          coordinates.add(share.catalog().vertexCoordinate(cells[cell], corner, axis));
        }
      }
    }
    return coordinates.build().toArray();
  }

  /** Collective; every rank passes the same source. */
  public static Mesh distribute(MeshSource source, Communicator communicator) {
    long ranksNeeded = (source.cellCount() - 1) / MAX_CELLS_PER_RANK + 1;
    if (ranksNeeded > communicator.size()) {
      throw new InputException(
          "a mesh of "
              + source.cellCount()
              + " cells needs at least "
              + ranksNeeded
              + " ranks, since one rank holds at most "
              + MAX_CELLS_PER_RANK);
    }
    return new Mesh(source, communicator);
  }

  /** The whole mesh that this is a part of. */
  public MeshSource source() {
    return source;
  }

  public Communicator communicator() {
    return communicator;
  }

  public int dimension() {
    return source.dimension();
  }

  public ReferenceCell referenceCell() {
    return source.referenceCell();
  }

  public long globalCellCount() {
    return source.cellCount();
  }

  /** The whole mesh's volume. */
  public double volume() {
    return source.volume();
  }

  /** The low corner of the whole mesh's bounding box. */
  public double[] min() {
    return source.min();
  }

  /** The high corner of the whole mesh's bounding box. */
  public double[] max() {
    return source.max();
  }

  public boolean periodic(int axis) {
    return source.periodic(axis);
  }

  /** See {@link MeshSource#boundaryNames}. */
  public List<String> boundaryNames() {
    return source.boundaryNames();
  }

  /** See {@link MeshSource#fingerprint}. */
  public String fingerprint() {
    return source.fingerprint();
  }

  public int cellCount() {
    return cells.length;
  }

  /** A local cell's number in the whole mesh: dense from zero, whatever the partition. */
  long canonicalCell(int cell) {
    return share.canonical()[cell];
  }

  /** The number by which a {@link NodeNumbering} knows a local cell. */
  long catalogCell(int cell) {
    return cells[cell];
  }

  /** The true geometry, never wrapped by periodicity. A cell may have either orientation. */
  public double vertexCoordinate(int cell, int corner, int axis) {
    return vertexCoordinates[cornerVertices[cell * corners + corner] * dimension() + axis];
  }

  /** Whether a cell has a corner that another rank holds too. No other cell has ghosts. */
  public boolean touchesOtherRank(int cell) {
    return sharedCorners(cell) != 0;
  }

  /** The facets of this rank's cells that lie on a boundary, in the order of the cells. */
  public List<BoundaryFacet> boundaryFacets() {
    List<BoundaryFacet> found = new ArrayList<>();
    int facets = referenceCell().facets();
    for (int cell = 0; cell < cells.length; cell++) {
      for (int facet = 0; facet < facets; facet++) {
        List<Integer> boundaries = share.catalog().boundariesAt(cells[cell], facet);
        if (!boundaries.isEmpty()) {
          double[][] vertices = share.catalog().vertices(cells[cell]);
          found.add(
              new BoundaryFacet(
                  cell, facet, boundaries, referenceCell().outwardAreaNormal(vertices, facet)));
        }
      }
    }
    return found;
  }

  /** The nodes of a degree from 1 to 4. Collective the first time. */
  public NodeSpace space(int degree) {
    return cached(spaces, degree, true);
  }

  /** The same without periodic identification, for output. Collective the first time. */
  public NodeSpace unwrappedSpace(int degree) {
    return source.periodicAxes().isEmpty() ? space(degree) : cached(unwrappedSpaces, degree, false);
  }

  static int checkDegree(int degree) {
    if (degree < 1 || degree > MAX_DEGREE) {
      throw new IllegalArgumentException("The degree must be 1 to " + MAX_DEGREE + ": " + degree);
    }
    return degree;
  }

  private NodeSpace cached(Map<Integer, NodeSpace> cache, int degree, boolean wrapped) {
    NodeSpace space = cache.get(checkDegree(degree));
    if (space == null) {
      NodeLayout nodes = referenceCell().nodes(degree);
      // The vertices go first. They show which few nodes of other spaces can be shared at all.
      IntUnaryOperator sharedCorners = degree == 1 && wrapped ? cell -> -1 : this::sharedCorners;
      if (degree != 1 || !wrapped) {
        space(1);
      }
      space = new NodeSpace(this, nodes, share.catalog().numbering(nodes, wrapped), sharedCorners);
      cache.put(degree, space);
    }
    return space;
  }

  /** A bit for each of a cell's corners that another rank holds too. */
  private int sharedCorners(int cell) {
    NodeSpace vertices = space(1);
    if (sharedVertices == null) {
      sharedVertices = vertices.halo().nodes();
    }
    int mask = 0;
    for (int corner = 0; corner < corners; corner++) {
      mask |= sharedVertices.get(vertices.cornerNode(cell, corner)) ? 1 << corner : 0;
    }
    return mask;
  }
}
