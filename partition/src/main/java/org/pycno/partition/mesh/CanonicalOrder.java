package org.pycno.partition.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pycno.partition.index.Slices;
import org.pycno.partition.mpi.Communicator;
import org.pycno.partition.mpi.Shuffle;

/**
 * Moves fields between the ranks' nodes and equal, contiguous slices of the canonical order, which
 * is how files hold them. No rank holds more than its nodes and its slice. All moves are
 * collective.
 */
public final class CanonicalOrder {
  private final NodeSpace space;
  private final Communicator communicator;
  private final Slices slices;
  private final Shuffle fromOwners;

  private CanonicalOrder(NodeSpace space) {
    this.space = space;
    communicator = space.mesh().communicator();
    slices = new Slices(space.globalCount(), communicator.size());
    fromOwners = sorting(Arrays.copyOf(space.canonicalNumbers(), space.ownedCount()));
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

  /** The shuffle that takes the values at these canonical numbers to the slices. Collective. */
  public Shuffle sorting(long[] numbers) {
    return Shuffle.of(
        communicator,
        IntStream.range(0, numbers.length).toArray(),
        Arrays.stream(numbers).mapToInt(slices::sliceOf).toArray(),
        Arrays.stream(numbers).mapToInt(slices::placeInSlice).toArray());
  }

  /** Fills this rank's slice from the owners' values. */
  public void toSlice(NodalField field, double[] slice) {
    fromOwners.forward(1, block(field), new Shuffle.Block(slice, 0));
  }

  /** Fills the field, ghosts too, from the ranks' slices. */
  public void fromSlice(double[] slice, NodalField field) {
    fromOwners.backward(1, new Shuffle.Block(slice, 0), block(field));
    space.halo().update(field.values(), field.offset(), 1, 0);
  }

  private Shuffle.Block block(NodalField field) {
    if (!field.space().equals(space)) {
      throw new IllegalArgumentException("The field belongs to another space");
    }
    return new Shuffle.Block(field.values(), field.offset());
  }
}
