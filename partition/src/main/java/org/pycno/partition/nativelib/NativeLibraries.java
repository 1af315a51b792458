package org.pycno.partition.nativelib;

import com.sun.jna.NativeLibrary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pycno.partition.EnvironmentException;

/**
 * The native libraries. Each is looked for at its override ({@code PYCNO_LIBPETSC}, ...), in its
 * installation folder ({@code PETSC_DIR} with {@code PETSC_ARCH}, {@code HDF5_DIR}, {@code
 * METIS_DIR}), on the loader path and in the system's folders, in that order. Unless overridden,
 * MPI is the one that PETSc links.
 */
public enum NativeLibraries {
  MPI("MPI", "PMPI_Init", "openmpi-bin", "mpi mpich mpi_cray"),
  PETSC(
      "PETSc",
      "PetscInitialize",
      "libpetsc-real3.18",
      "petsc petsc_real petsc64_real craypetsc_gnu_real"),
  HDF5("HDF5", "H5open", "libhdf5-openmpi-103-1", "hdf5_openmpi hdf5_mpich hdf5_parallel hdf5"),
  METIS("METIS", "METIS_PartGraphKway", "libmetis5", "metis");

  // Held for good: JNA unloads a library that nothing refers to.
  private static final Map<NativeLibraries, NativeLibrary> OPEN =
      new EnumMap<>(NativeLibraries.class);

  private final String title;
  private final String knownFunction;
  private final String debianPackage;
  private final String stems;

  NativeLibraries(String title, String knownFunction, String debianPackage, String stems) {
    this.title = title;
    this.knownFunction = knownFunction;
    this.debianPackage = debianPackage;
    this.stems = stems;
  }

  /**
   * Opens the library, without starting it.
   *
   * @throws EnvironmentException if it is missing, or is a PETSc or HDF5 that was built without MPI
   *     or against another MPI than the one in use
   */
  public NativeLibrary load() {
    NativeLibrary library = open();
    Optional<String> conflict = mpiConflict(library);
    if (conflict.isPresent()) {
      throw new EnvironmentException(conflict.get());
    }
    return library;
  }

  /** The file the library resolved to, even one that {@link #load} refuses for its MPI. */
  public Path file() {
    return Loader.fileDefining(open(), knownFunction).orElseThrow();
  }

  /** The MPI library that this one links, if any. */
  Optional<Path> linkedMpi() {
    return Loader.fileDefining(open(), MPI.knownFunction);
  }

  /** The name as its makers write it. */
  String title() {
    return title;
  }

  /** The environment variable that names the library's file outright. */
  String overrideVariable() {
    return "PYCNO_LIB" + name();
  }

  List<String> stems() {
    return List.of(stems.split(" "));
  }

  private NativeLibrary open() {
    synchronized (OPEN) {
      NativeLibrary library = OPEN.get(this);
      if (library == null) {
        library = openBest(candidates());
        OPEN.put(this, library);
      }
      return library;
    }
  }

  private List<String> candidates() {
    LibrarySearch search = new LibrarySearch(this, System.getenv());
    List<String> chosen = search.chosen();
    if (!chosen.isEmpty()) {
      return chosen;
    }
    Optional<Path> linked = this == MPI ? mpiOfPetsc() : Optional.empty();
    return linked.map(file -> List.of(file.toString())).orElseGet(search::usual);
  }

  private static Optional<Path> mpiOfPetsc() {
    try {
      return PETSC.linkedMpi();
    } catch (EnvironmentException missing) {
      // Whoever needs PETSc reports this; MPI can work without it.
      return Optional.empty();
    }
  }

  private NativeLibrary openBest(List<String> candidates) {
    List<NativeLibrary> unsuitable = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    for (String candidate : candidates) {
      try {
        // Only MPI is global, for its plug-ins. PETSc's own HDF5 or METIS must not shadow ours.
        NativeLibrary library = Loader.open(candidate, this == MPI);
        if (Loader.fileDefining(library, knownFunction).isEmpty()) {
          failures.add(candidate + " has no function " + knownFunction);
        } else if (this == HDF5 && mpiConflict(library).isPresent()) {
          unsuitable.add(library);
        } else {
          return library;
        }
      } catch (UnsatisfiedLinkError error) {
        // JNA puts a heading before the loader's own explanation.
        failures.add(
            String.valueOf(error.getMessage()).lines().skip(1).findFirst().orElse(candidate));
      }
    }
    if (unsuitable.isEmpty()) {
      throw new EnvironmentException(
          "Cannot load " + title + ":\n  " + String.join("\n  ", failures) + "\n" + advice());
    }
    return unsuitable.get(0);
  }

  private Optional<String> mpiConflict(NativeLibrary library) {
    if (this != PETSC && this != HDF5) {
      return Optional.empty();
    }
    String subject = title + " (" + Loader.fileDefining(library, knownFunction).orElseThrow() + ")";
    Optional<Path> linked = Loader.fileDefining(library, MPI.knownFunction);
    if (linked.isEmpty()) {
      return Optional.of(
          subject + " is a serial build, without MPI; a parallel one is needed. " + advice());
    }
    if (linked.get().equals(MPI.file())) {
      return Optional.empty();
    }
    return Optional.of(
        "Mixed MPI libraries: "
            + subject
            + " links "
            + linked.get()
            + ", but the MPI in use is "
            + MPI.file()
            + ". Together they would crash. Use a PETSc and an HDF5 built with the same MPI, and"
            + " leave PYCNO_LIBMPI unset or set it to that one.");
  }

  private String advice() {
    return "On Debian install "
        + debianPackage
        + ". Elsewhere load its module, "
        + (this == MPI ? "" : "set " + name() + "_DIR to its installation, ")
        + "add its folder to LD_LIBRARY_PATH, or set "
        + overrideVariable()
        + " to the library's file.";
  }
}
