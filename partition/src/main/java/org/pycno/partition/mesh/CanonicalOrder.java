package org.pycno.partition.mesh;

import java.util.Arrays;
import org.pycno.partition.index.Rows;
import org.pycno.partition.index.Slices;
import org.pycno.partition.mpi.Communicator;

/**
 * Moves fields between the ranks' nodes and equal, contiguous slices of the canonical order, which
 * is how files hold them. No rank holds more than its nodes and its slice. All moves are
 * collective.
 */
public final class CanonicalOrder {
  private final NodeSpace space;
  private final Communicator communicator;
  private final Slices slices;

  /** For each rank, the owned nodes that lie in its slice. */
  private final int[][] nodes;

  /** For each rank, where the nodes that it owns lie in this rank's slice. */
  private final int[][] places;

  private CanonicalOrder(NodeSpace space) {
    this.space = space;
    communicator = space.mesh().communicator();
    slices = new Slices(space.globalCount(), communicator.size());
    long[] numbers = space.canonicalNumbers();
    nodes =
        Rows.group(space.ownedCount(), communicator.size(), node -> slices.sliceOf(numbers[node]));
    places = communicator.exchange(Rows.map(nodes, node -> slices.placeInSlice(numbers[node])));
  }

  /** Collective. */
  public static CanonicalOrder of(NodeSpace space) {
    return new CanonicalOrder(space);
  }

  public long sliceStart() {
    return slices.start(communicator.rank());
  }

  public int sliceLength() {
    return Math.toIntExact(slices.length(communicator.rank()));
  }

  /** Fills this rank's slice from the owners' values. */
  public void toSlice(NodalField field, double[] slice) {
    checkSpace(field);
    move(field.values(), field.offset(), nodes, slice, 0, places);
  }

  /** Fills the field, ghosts too, from the ranks' slices. */
  public void fromSlice(double[] slice, NodalField field) {
    checkSpace(field);
    move(slice, 0, places, field.values(), field.offset(), nodes);
    space.halo().update(field.values(), field.offset(), 1, 0);
  }

  private void checkSpace(NodalField field) {
    if (!field.space().equals(space)) {
      throw new IllegalArgumentException("The field belongs to another space");
    }
  }

  private void move(
      double[] source,
      int sourceOffset,
      int[][] from,
      double[] target,
      int targetOffset,
      int[][] to) {
    int self = communicator.rank();
    double[][] outgoing = new double[from.length][0];
    for (int rank = 0; rank < from.length; rank++) {
      if (rank != self) {
        outgoing[rank] =
            Arrays.stream(from[rank]).mapToDouble(i -> source[sourceOffset + i]).toArray();
      }
    }
    double[][] incoming = communicator.exchange(outgoing);
    for (int rank = 0; rank < to.length; rank++) {
      for (int i = 0; i < to[rank].length; i++) {
        target[targetOffset + to[rank][i]] =
            rank == self ? source[sourceOffset + from[rank][i]] : incoming[rank][i];
      }
    }
  }
}
