package org.pycno.partition.index;

/** The numbers 0 to {@code total - 1}, cut into consecutive slices that differ by at most one. */
public record Slices(long total, int count) {
  public long start(int slice) {
    return total / count * slice + Math.min(slice, total % count);
  }

  public long length(int slice) {
    return start(slice + 1) - start(slice);
  }

  public int sliceOf(long number) {
    long shortLength = total / count;
    long longSlices = total % count;
    return (int)
        (number < longSlices * (shortLength + 1)
            ? number / (shortLength + 1)
            : (number - longSlices) / shortLength);
  }

  public int placeInSlice(long number) {
    return Math.toIntExact(number - start(sliceOf(number)));
  }
}
