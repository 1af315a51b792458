package org.pycno.io.hdf5;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.nativelib.NativeLibraries;

/** The HDF5 library of this process, checked to be parallel and recent enough. */
public final class Hdf5 {
  /** Where {@code desc} sits in {@code H5E_error2_t}: after three ids, a line and two names. */
  private static final int DESCRIPTION_OFFSET = 48;

  private static final Pattern SYSTEM_MESSAGE = Pattern.compile("error message = '([^']*)'");

  private static @Nullable Hdf5 instance;

  final Hdf5Api api;
  private final NativeLibrary library;
  private final String version;

  private Hdf5(NativeLibrary library) {
    this.library = library;
    api = Native.load(NativeLibraries.HDF5.file().toString(), Hdf5Api.class, library.getOptions());
    // HDF5's exit handler would close files collectively in a rank that is dying alone.
    api.H5dont_atexit();
    int[] major = {0};
    int[] minor = {0};
    int[] release = {0};
    api.H5get_libversion(major, minor, release);
    version = major[0] + "." + minor[0] + "." + release[0];
    if (major[0] == 1 && minor[0] < 10) {
      throw unusable("is version " + version + ", and Pycno needs 1.10 or later");
    }
  }

  /**
   * Loads the library and returns its version. Does not start MPI.
   *
   * @throws EnvironmentException if it is missing, serial or too old
   */
  public static String version() {
    return load().version;
  }

  private static synchronized Hdf5 load() {
    if (instance == null) {
      instance = new Hdf5(NativeLibraries.HDF5.load());
    }
    return instance;
  }

  /** The library, ready for use. Call after MPI has started, so that both end together. */
  static Hdf5 open() {
    Hdf5 hdf5 = load();
    if (hdf5.api.H5open() < 0 || hdf5.api.H5Eset_auto2(Hdf5Api.DEFAULT, null, null) < 0) {
      throw hdf5.unusable("failed to start");
    }
    return hdf5;
  }

  /** The identifier in a global variable, such as {@code H5T_NATIVE_DOUBLE_g}. */
  long global(String name) {
    return library.getGlobalVariableAddress(name).getLong(0);
  }

  /** The run has the folder to itself, and many cluster file systems cannot lock. */
  void disableLocking(long fileAccess) throws IOException {
    try {
      check(api.H5Pset_file_locking(fileAccess, (byte) 0, (byte) 1));
    } catch (UnsatisfiedLinkError e) {
      // Before 1.10.7 there is only the variable HDF5_USE_FILE_LOCKING.
    }
  }

  /** Passes a call's result through, or throws with the innermost cause on HDF5's error stack. */
  long check(long result) throws IOException {
    if (result >= 0) {
      return result;
    }
    List<String> causes = new ArrayList<>();
    Hdf5Api.ErrorVisitor visitor =
        (depth, error, context) -> {
          Pointer description = error.getPointer(DESCRIPTION_OFFSET);
          if (description != null) {
            causes.add(description.getString(0));
          }
          return 0;
        };
    api.H5Ewalk2(Hdf5Api.DEFAULT, Hdf5Api.WALK_UPWARD, visitor, null);
    if (causes.isEmpty()) {
      throw new IOException("HDF5 failed and gave no reason");
    }
    Matcher system = SYSTEM_MESSAGE.matcher(causes.get(0));
    String innermost = system.find() ? system.group(1) : causes.get(0);
    throw new IOException(innermost + " (HDF5: " + causes.get(causes.size() - 1) + ")");
  }

  private EnvironmentException unusable(String why) {
    return new EnvironmentException(
        "The HDF5 library "
            + library.getName()
            + " "
            + why
            + ". Install a parallel HDF5 built with the same MPI as PETSc (on Debian,"
            + " libhdf5-openmpi-103-1), or point HDF5_DIR or PYCNO_LIBHDF5 at one.");
  }
}
