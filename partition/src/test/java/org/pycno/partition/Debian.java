package org.pycno.partition;

import java.nio.file.Files;
import java.nio.file.Path;

/** The versions of the libraries that the tests' packages install, on Debian 12 or 13. */
public record Debian(String openMpi, String petsc, String hdf5, String serialHdf5) {
  public static final Debian INSTALLED =
      Files.exists(Path.of("/usr/share/doc/libpetsc-real3.22"))
          ? new Debian("v5.0", "3.22", "1.14", "libhdf5_serial.so.310")
          : new Debian("v4.1", "3.18", "1.10", "libhdf5_serial.so.103");
}
