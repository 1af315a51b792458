package org.pycno.io.hdf5;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.LongStream;

/** A contiguous dataset of rows, open for collective writing. */
final class Dataset implements AutoCloseable {
  private final Hdf5 hdf5;
  private final Hdf5Api api;
  private final Handles handles;
  private final long type;
  private final int[] rowShape;
  private final boolean collective;
  private long id = -1;
  private long space = -1;

  Dataset(Hdf5 hdf5, long type, int[] rowShape, boolean collective) {
    this.collective = collective;
    this.hdf5 = hdf5;
    this.type = type;
    this.rowShape = rowShape;
    api = hdf5.api;
    handles = new Handles(hdf5);
  }

  void create(long file, String name, long rows) throws IOException {
    long link = handles.propertyList("LINK_CREATE");
    hdf5.check(api.H5Pset_create_intermediate_group(link, 1));
    long creation = handles.propertyList("DATASET_CREATE");
    hdf5.check(api.H5Pset_alloc_time(creation, Hdf5Api.ALLOC_TIME_EARLY));
    hdf5.check(api.H5Pset_fill_time(creation, Hdf5Api.FILL_TIME_NEVER));
    space = handles.space(shape(rows));
    id = handles.own(api.H5Dcreate2(file, name, type, space, link, creation, Hdf5Api.DEFAULT));
  }

  /** Where the data starts in the file. */
  long offset() {
    return api.H5Dget_offset(id);
  }

  /** Writes rows; a rank with none still takes part. */
  void write(long firstRow, int rows, Pointer data) throws IOException {
    try (Handles scratch = new Handles(hdf5)) {
      long transfer = scratch.propertyList("DATASET_XFER");
      if (collective) {
        hdf5.check(api.H5Pset_dxpl_mpio(transfer, Hdf5Api.MPIO_COLLECTIVE));
      }
      long[] count = shape(Math.max(rows, 1));
      long memory = scratch.space(count);
      if (rows == 0) {
        hdf5.check(api.H5Sselect_none(memory));
        hdf5.check(api.H5Sselect_none(space));
      } else {
        long[] start = Arrays.copyOf(new long[] {firstRow}, count.length);
        hdf5.check(api.H5Sselect_hyperslab(space, Hdf5Api.SELECT_SET, start, null, count, null));
      }
      hdf5.check(api.H5Dwrite(id, type, memory, space, transfer, data));
    }
  }

  private long[] shape(long rows) {
    return LongStream.concat(LongStream.of(rows), Arrays.stream(rowShape).asLongStream()).toArray();
  }

  @Override
  public void close() {
    handles.close();
  }
}
