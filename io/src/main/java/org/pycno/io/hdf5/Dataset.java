package org.pycno.io.hdf5;

import com.sun.jna.Pointer;
import java.io.IOException;

/** A contiguous dataset of rows, open for collective writing. */
final class Dataset implements AutoCloseable {
  private final Hdf5 hdf5;
  private final Hdf5Api api;
  private final Handles handles;
  private final long type;
  private final int columns;
  private final boolean collective;
  private long id = -1;
  private long space = -1;

  Dataset(Hdf5 hdf5, long type, int columns, boolean collective) {
    this.collective = collective;
    this.hdf5 = hdf5;
    this.type = type;
    this.columns = columns;
    api = hdf5.api;
    handles = new Handles(hdf5);
  }

  void create(long file, String name, long rows) throws IOException {
    long link = handles.propertyList("LINK_CREATE");
    hdf5.check(api.H5Pset_create_intermediate_group(link, 1));
    long creation = handles.propertyList("DATASET_CREATE");
    hdf5.check(api.H5Pset_alloc_time(creation, Hdf5Api.ALLOC_TIME_EARLY));
    hdf5.check(api.H5Pset_fill_time(creation, Hdf5Api.FILL_TIME_NEVER));
    space = handles.space(shape(rows, columns));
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
      long[] count = shape(Math.max(rows, 1), columns);
      long memory = scratch.space(count);
      if (rows == 0) {
        hdf5.check(api.H5Sselect_none(memory));
        hdf5.check(api.H5Sselect_none(space));
      } else {
        long[] start = shape(firstRow, 0);
        hdf5.check(api.H5Sselect_hyperslab(space, Hdf5Api.SELECT_SET, start, null, count, null));
      }
      hdf5.check(api.H5Dwrite(id, type, memory, space, transfer, data));
    }
  }

  private long[] shape(long row, long column) {
    return columns == 1 ? new long[] {row} : new long[] {row, column};
  }

  @Override
  public void close() {
    handles.close();
  }
}
