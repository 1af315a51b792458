package org.pycno.io.hdf5;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/**
 * Claims disk space before HDF5 writes to it. MPI-IO cannot be left to find that a disk is full:
 * some implementations report success, and others leave ranks waiting for the one that failed.
 */
final class DiskSpace {
  /** EFBIG, ENOSPC and EDQUOT. */
  private static final Set<Integer> NO_ROOM = Set.of(27, 28, 122);

  private static final int O_WRONLY = 1;
  private static final int FALLOC_FL_KEEP_SIZE = 1;
  private static final LibC LIBC = Native.load(Platform.C_LIBRARY_NAME, LibC.class);

  interface LibC extends Library {
    int open(String path, int flags) throws LastErrorException;

    int fallocate(int descriptor, int mode, long offset, long length) throws LastErrorException;

    int close(int descriptor);

    String strerror(int code);
  }

  private DiskSpace() {}

  /**
   * Makes sure that {@code length} bytes from {@code offset} can be written to an existing file.
   */
  static void reserve(Path file, long offset, long length) throws IOException {
    try {
      allocate(file, offset, length);
    } catch (LastErrorException e) {
      if (NO_ROOM.contains(e.getErrorCode())) {
        throw new IOException(LIBC.strerror(e.getErrorCode()), e);
      }
      // This file system cannot reserve space, so its free space is the best guide.
      if (Files.getFileStore(file).getUsableSpace() < length) {
        throw new IOException("No space left on device", e);
      }
    }
  }

  /** Gives back what was reserved beyond the end of the file. */
  static void release(Path file) throws IOException {
    try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
      open.setLength(open.length());
    }
  }

  private static void allocate(Path file, long offset, long length) {
    int descriptor = LIBC.open(file.toString(), O_WRONLY);
    try {
      LIBC.fallocate(descriptor, FALLOC_FL_KEEP_SIZE, offset, length);
    } finally {
      LIBC.close(descriptor);
    }
  }
}
