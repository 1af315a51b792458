package org.pycno.io.gridded;

import io.jhdf.AbstractNode;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.exceptions.HdfChecksumMismatchException;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.DataLayoutMessage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pycno.partition.InputException;

/**
 * Reads a dataset one chunk at a time. Asked for the whole, jhdf gives zeros for a chunk that was
 * never written, or fails, depending on how the file lists its chunks.
 */
final class Chunks {
  // The kinds of chunk index, of HDF5 1.10 and later, that place a chunk by its rank in a list.
  private static final int IMPLICIT = 2;
  private static final int EXTENSIBLE = 4;

  private final ChunkedDataset dataset;
  private final int indexKind;
  private final int[] shape;
  private final int[] chunkShape;

  Chunks(ChunkedDataset dataset) {
    this.dataset = dataset;
    indexKind =
        dataset instanceof AbstractNode node
                && node.getHeader().getMessageOfType(DataLayoutMessage.class)
                    instanceof DataLayoutMessage.ChunkedDataLayoutMessageV4 layout
            ? layout.getIndexingType()
            : 0;
    shape = dataset.getDimensions();
    chunkShape = dataset.getChunkDimensions();
  }

  /** Overwrites the part of the values that each written chunk covers. */
  void readInto(double[] values) {
    if (indexKind >= IMPLICIT && indexKind <= EXTENSIBLE && hasRoomToGrowSideways()) {
      throw unreadable("can grow along an index other than its first");
    }
    readFrom(0, new int[shape.length], values);
  }

  /** The list leaves room for that growth, and jhdf would put the chunks in the wrong places. */
  private boolean hasRoomToGrowSideways() {
    long[] most = dataset.getMaxSize();
    return IntStream.range(1, most.length)
        .anyMatch(
            i -> most[i] < 0 || (most[i] - 1) / chunkShape[i] != (shape[i] - 1) / chunkShape[i]);
  }

  private InputException unreadable(String state) {
    return StoredValues.mistake(
        dataset,
        state + ", which Pycno cannot read in HDF5's newer format; " + StoredValues.REPACK);
  }

  private void readFrom(int index, int[] corner, double[] values) {
    if (index == shape.length) {
      chunkAt(corner).ifPresent(chunk -> copy(0, corner, chunk, 0, values, 0));
      return;
    }
    for (corner[index] = 0; corner[index] < shape[index]; corner[index] += chunkShape[index]) {
      readFrom(index + 1, corner, values);
    }
  }

  private Optional<double[]> chunkAt(int[] corner) {
    byte[] bytes;
    try {
      bytes = dataset.getDecompressedChunk(corner);
    } catch (HdfChecksumMismatchException e) {
      // jhdf also checks those pages of a long list that were never written.
      throw indexKind > 0 ? unreadable("is damaged, or has large unwritten parts") : e;
    } catch (HdfException e) {
      // Only its words tell an absent chunk from a damaged one.
      if (!String.valueOf(e.getMessage()).matches("(?s)No chunk .*|.* at address -1")) {
        throw e;
      }
      // jhdf loses count of an extensible list at its first gap.
      if (indexKind == EXTENSIBLE) {
        throw unreadable("can grow and is partly unwritten");
      }
      return Optional.empty();
    }
    return Optional.of(
        StoredValues.toDoubles(
            DatasetReader.readDataset(
                dataset.getDataType(),
                ByteBuffer.wrap(bytes),
                Arrays.stream(chunkShape).reduce(1, Math::multiplyExact),
                dataset.getHdfFile().getHdfBackingStorage())));
  }

  /** {@code from} and {@code to} count the rows of the slower indices, in the chunk and in all. */
  private void copy(int index, int[] corner, double[] chunk, int from, double[] values, int to) {
    int count = Math.min(chunkShape[index], shape[index] - corner[index]);
    int source = from * chunkShape[index];
    int target = to * shape[index] + corner[index];
    if (index == shape.length - 1) {
      System.arraycopy(chunk, source, values, target, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      copy(index + 1, corner, chunk, source + i, values, target + i);
    }
  }
}
