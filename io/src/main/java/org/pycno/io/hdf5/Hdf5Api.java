package org.pycno.io.hdf5;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * The C functions in use. From HDF5 1.10 on, {@code hid_t}, {@code hsize_t} and {@code haddr_t}
 * have 64 bits and {@code herr_t} has 32; a negative result is a failure.
 */
interface Hdf5Api extends Library {
  /** {@code H5P_DEFAULT} and {@code H5E_DEFAULT}. */
  long DEFAULT = 0;

  int ACC_TRUNC = 2;
  int LIBVER_V18 = 1;
  int MPIO_COLLECTIVE = 1;
  int ALLOC_TIME_EARLY = 1;
  int FILL_TIME_NEVER = 1;
  int SELECT_SET = 0;
  int SCALAR = 0;
  int WALK_UPWARD = 0;

  /** {@code H5E_walk2_t}. */
  interface ErrorVisitor extends Callback {
    int invoke(int depth, Pointer error, @Nullable Pointer context);
  }

  int H5dont_atexit();

  int H5open();

  int H5get_libversion(int[] major, int[] minor, int[] release);

  int H5Eset_auto2(long stack, @Nullable Pointer printer, @Nullable Pointer context);

  int H5Ewalk2(long stack, int direction, ErrorVisitor visitor, @Nullable Pointer context);

  /** Closes an identifier of any kind. */
  int H5Idec_ref(long id);

  long H5Pcreate(long propertyClass);

  int H5Pset_fapl_mpio(long fileAccess, long communicator, long info);

  int H5Pset_libver_bounds(long fileAccess, int low, int high);

  int H5Pset_file_locking(long fileAccess, byte lock, byte ignoreWhenDisabled);

  int H5Pset_alloc_time(long datasetCreation, int time);

  int H5Pset_dxpl_mpio(long transfer, int mode);

  int H5Pset_fill_time(long datasetCreation, int time);

  int H5Pset_create_intermediate_group(long linkCreation, int create);

  long H5Fcreate(String name, int flags, long creation, long access);

  int H5Fclose(long file);

  long H5Screate(int type);

  long H5Screate_simple(int rank, long[] shape, long @Nullable [] maxShape);

  int H5Sselect_hyperslab(
      long space,
      int operation,
      long[] start,
      long @Nullable [] stride,
      long[] count,
      long @Nullable [] block);

  int H5Sselect_none(long space);

  long H5Dcreate2(
      long location, String name, long type, long space, long link, long creation, long access);

  long H5Dget_offset(long dataset);

  int H5Dwrite(
      long dataset, long memoryType, long memorySpace, long fileSpace, long transfer, Pointer data);

  long H5Acreate2(long location, String name, long type, long space, long creation, long access);

  int H5Awrite(long attribute, long memoryType, Pointer data);
}
