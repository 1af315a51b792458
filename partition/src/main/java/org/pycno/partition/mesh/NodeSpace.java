package org.pycno.partition.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.pycno.partition.cell.NodeLayout;
import org.pycno.partition.index.LongIndex;
import org.pycno.partition.numbering.NodeNumbering;
import org.pycno.partition.numbering.Ownership;

/**
 * The Lagrange nodes of one degree on this rank's cells: owned nodes first, then ghosts, each in
 * the order the cells touch them. Only the cells' nodes and the halo are stored; the other tables
 * are computed afresh by each call.
 */
public final class NodeSpace {
  private final Mesh mesh;
  private final NodeLayout layout;
  private final NodeNumbering numbering;
  private final int[] cellNodes;
  private final int ownedCount;
  private final int localCount;
  private final long globalCount;
  private final Halo halo;

  /**
   * Collective. {@code sharedCorners} gives a cell's corners that other ranks may hold, as bits.
   */
  NodeSpace(Mesh mesh, NodeLayout layout, NodeNumbering numbering, IntUnaryOperator sharedCorners) {
    this.mesh = mesh;
    this.layout = layout;
    this.numbering = numbering;
    cellNodes = new int[mesh.cellCount() * layout.size()];
    double share = (double) mesh.cellCount() / mesh.globalCellCount();
    LongIndex nodes = new LongIndex((int) (1.1 * share * numbering.count()));
    BitSet candidates = new BitSet();
    long[] numbers = new long[layout.size()];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      numbering.numbers(mesh.catalogCell(cell), numbers);
      int privateCorners = ~sharedCorners.applyAsInt(cell);
      for (int node = 0; node < numbers.length; node++) {
        int found = nodes.number(numbers[node]);
        cellNodes[cell * numbers.length + node] = found;
        if ((layout.support(node) & privateCorners) == 0) {
          candidates.set(found);
        }
      }
    }
    Ownership ownership =
        new Ownership(mesh.communicator(), numbering.count(), nodes, candidates.stream().toArray());
    Arrays.setAll(cellNodes, i -> ownership.localNumber(cellNodes[i]));
    ownedCount = ownership.ownedCount();
    localCount = nodes.size();
    globalCount = numbering.count();
    halo = new Halo(mesh.communicator(), ownership.lentByRank(), ownership.ghostsByRank());
  }

  public Mesh mesh() {
    return mesh;
  }

  public int degree() {
    return layout.degree();
  }

  public NodeLayout layout() {
    return layout;
  }

  /** The layout in barycentric terms, for a mesh of simplices. */
  public Lattice lattice() {
    return Lattice.of(mesh.dimension(), degree());
  }

  public int nodesPerCell() {
    return layout.size();
  }

  public int ownedCount() {
    return ownedCount;
  }

  /** Owned nodes and ghosts. */
  public int localCount() {
    return localCount;
  }

  public long globalCount() {
    return globalCount;
  }

  /** The local node at {@code [cell * nodesPerCell + node]}. Shared; do not modify. */
  public int[] cellNodes() {
    return cellNodes;
  }

  /** The local node at one of a cell's corners. */
  public int cornerNode(int cell, int corner) {
    return cellNodes[cell * layout.size() + layout.atCorner(corner)];
  }

  public Halo halo() {
    return halo;
  }

  /**
   * Positions as {@code [node * dimension + axis]}, the same bit for bit on any partition. Periodic
   * nodes sit at the low side.
   */
  public double[] coordinates() {
    int dimension = mesh.dimension();
    double[] coordinates = new double[localCount * dimension];
    boolean[] placed = new boolean[localCount];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int node = 0; node < layout.size(); node++) {
        int local = cellNodes[cell * layout.size() + node];
        if (!placed[local]) {
          placed[local] = true;
          numbering.position(mesh.catalogCell(cell), node, coordinates, local * dimension);
        }
      }
    }
    return coordinates;
  }

  /** The order of nodes in files: dense from zero, whatever the partition. */
  public long[] canonicalNumbers() {
    long[] canonical = new long[localCount];
    long[] numbers = new long[layout.size()];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      numbering.numbers(mesh.catalogCell(cell), numbers);
      for (int node = 0; node < numbers.length; node++) {
        canonical[cellNodes[cell * numbers.length + node]] = numbers[node];
      }
    }
    return canonical;
  }

  /**
   * Every outer facet that touches a local node, on whichever rank the facet is. Sorted by node,
   * and then in an order that the partition does not affect. Collective.
   */
  public List<WallContact> wallContacts() {
    return new WallContacts(this).gather();
  }
}
