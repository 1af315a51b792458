package org.pycno.io.hdf5;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** HDF5 identifiers that are released together, the newest first. */
final class Handles implements AutoCloseable {
  private final Hdf5 hdf5;
  private final Deque<Long> ids = new ArrayDeque<>();

  Handles(Hdf5 hdf5) {
    this.hdf5 = hdf5;
  }

  /** Checks the result of a call that creates an identifier, and takes charge of it. */
  long own(long id) throws IOException {
    ids.push(hdf5.check(id));
    return id;
  }

  /** A new property list of a class such as {@code FILE_ACCESS}. */
  long propertyList(String propertyClass) throws IOException {
    return own(hdf5.api.H5Pcreate(hdf5.global("H5P_CLS_" + propertyClass + "_ID_g")));
  }

  long space(long[] shape) throws IOException {
    return own(hdf5.api.H5Screate_simple(shape.length, shape, null));
  }

  @Override
  public void close() {
    while (!ids.isEmpty()) {
      hdf5.api.H5Idec_ref(ids.pop());
    }
  }
}
