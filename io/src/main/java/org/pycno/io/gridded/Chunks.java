package org.pycno.io.gridded;

import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.exceptions.HdfException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * Reads a dataset one chunk at a time. Asked for the whole, jhdf gives zeros for a chunk that was
 * never written, or fails, depending on how the file lists its chunks.
 */
final class Chunks {
  private final ChunkedDataset dataset;
  private final int[] shape;
  private final int[] chunkShape;

  Chunks(ChunkedDataset dataset) {
    this.dataset = dataset;
    shape = dataset.getDimensions();
    chunkShape = dataset.getChunkDimensions();
  }

  /** Overwrites the part of the values that each written chunk covers. */
  void readInto(double[] values) {
    readFrom(0, new int[shape.length], values);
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
    } catch (HdfException e) {
      // Only its words tell an absent chunk from a damaged one.
      if (String.valueOf(e.getMessage()).matches("(?s)No chunk .*|.* at address -1")) {
        return Optional.empty();
      }
      throw e;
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
