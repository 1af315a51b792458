package org.pycno.partition.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The Lagrange nodes of one degree on this rank's cells: owned nodes first, then ghosts, each in
 * the order the cells touch them. Only the cells' nodes and the halo are stored; the other tables
 * are computed afresh by each call.
 */
public final class NodeSpace {
  private final Mesh mesh;
  private final Lattice lattice;
  private final NodeNumbering numbering;
  private final int[] cellNodes;
  private final int ownedCount;
  private final int localCount;
  private final Halo halo;

  /**
   * Collective. {@code sharedCorners} gives a cell's corners that other ranks may hold, as bits.
   */
  NodeSpace(Mesh mesh, Lattice lattice, NodeNumbering numbering, IntUnaryOperator sharedCorners) {
    this.mesh = mesh;
    this.lattice = lattice;
    this.numbering = numbering;
    cellNodes = new int[mesh.cellCount() * lattice.size()];
    double share = (double) mesh.cellCount() / mesh.globalCellCount();
    LongIndex nodes = new LongIndex((int) (1.1 * share * numbering.count()));
    BitSet candidates = new BitSet();
    long[] numbers = new long[lattice.size()];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      numbering.numbers(mesh.canonicalCell(cell), numbers);
      int privateCorners = ~sharedCorners.applyAsInt(cell);
      for (int node = 0; node < numbers.length; node++) {
        int found = nodes.number(numbers[node]);
        cellNodes[cell * numbers.length + node] = found;
        if ((lattice.support(node) & privateCorners) == 0) {
          candidates.set(found);
        }
      }
    }
    Ownership ownership =
        new Ownership(mesh.communicator(), numbering.count(), nodes, candidates.stream().toArray());
    Arrays.setAll(cellNodes, i -> ownership.localNumber(cellNodes[i]));
    ownedCount = ownership.ownedCount();
    localCount = nodes.size();
    halo = ownership.halo();
  }

  public Mesh mesh() {
    return mesh;
  }

  public int degree() {
    return lattice.degree();
  }

  public Lattice lattice() {
    return lattice;
  }

  public int nodesPerCell() {
    return lattice.size();
  }

  public int ownedCount() {
    return ownedCount;
  }

  /** Owned nodes and ghosts. */
  public int localCount() {
    return localCount;
  }

  public long globalCount() {
    return numbering.count();
  }

  /** The local node at {@code [cell * nodesPerCell + node]}. Shared; do not modify. */
  public int[] cellNodes() {
    return cellNodes;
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
      for (int node = 0; node < lattice.size(); node++) {
        int local = cellNodes[cell * lattice.size() + node];
        if (!placed[local]) {
          placed[local] = true;
          numbering.position(mesh.canonicalCell(cell), node, coordinates, local * dimension);
        }
      }
    }
    return coordinates;
  }

  /** The order of nodes in files: dense from zero, whatever the partition. */
  public long[] canonicalNumbers() {
    long[] canonical = new long[localCount];
    long[] numbers = new long[lattice.size()];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      numbering.numbers(mesh.canonicalCell(cell), numbers);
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
