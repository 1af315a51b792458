package org.pycno.partition.nativelib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.partition.Debian;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;

class NativeLibrariesTest {
  @TempDir Path folder;

  @Test
  void petscAndHdf5LinkTheMpiInUse() {
    for (NativeLibraries library : NativeLibraries.values()) {
      library.load();
      assertTrue(Files.isRegularFile(library.file()));
    }
    assertEquals(NativeLibraries.MPI.file(), NativeLibraries.PETSC.linkedMpi().orElseThrow());
    assertEquals(NativeLibraries.MPI.file(), NativeLibraries.HDF5.linkedMpi().orElseThrow());
  }

  @Test
  void anOverrideWinsOverTheInstallationFolder() throws IOException {
    String built = create("opt/lib/libpetsc.so.3.21");
    create("opt/lib/libpetsc.a");
    String home = folder.toString();
    assertEquals(List.of(built), petsc(Map.of("PETSC_DIR", home, "PETSC_ARCH", "opt")).chosen());
    assertEquals(
        List.of("mine.so"), petsc(Map.of("PETSC_DIR", home, "PYCNO_LIBPETSC", "mine.so")).chosen());
    assertEquals(List.of(), petsc(Map.of("PETSC_DIR", "")).chosen());
  }

  @Test
  void anEmptyInstallationFolderIsNotPassedOver() {
    LibrarySearch search = petsc(Map.of("PETSC_DIR", folder.toString()));
    assertMentions(
        assertThrows(EnvironmentException.class, search::chosen).getMessage(), "PETSC_DIR");
  }

  @Test
  void theLoaderPathComesBeforeTheSystem() throws IOException {
    String module = create("libpetsc_real.so.3.20");
    assertEquals(module, petsc(Map.of("LD_LIBRARY_PATH", ":/absent:" + folder)).usual().get(0));
  }

  @Test
  @Launches
  void mixedSerialAndMissingLibrariesAreExplained() {
    String report =
        OnRanks.alone()
            .brief()
            .with("PYCNO_LIBMPI", "libmpich.so.12")
            .with("PYCNO_LIBHDF5", Debian.INSTALLED.serialHdf5())
            .with("PYCNO_LIBMETIS", folder.resolve("absent.so").toString())
            .succeed(Report.class);
    assertMentions(report, "Mixed MPI libraries: PETSc");
    assertMentions(report, "is a serial build");
    assertMentions(report, "absent.so: cannot open shared object file");
    assertMentions(report, "PYCNO_LIBMETIS");
  }

  private static void assertMentions(String text, String part) {
    assertTrue(text.contains(part), text);
  }

  private static LibrarySearch petsc(Map<String, String> environment) {
    return new LibrarySearch(NativeLibraries.PETSC, environment);
  }

  private String create(String name) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.createFile(file).toString();
  }

  static final class Report {
    private Report() {}

    public static void main(String[] arguments) {
      for (NativeLibraries library : NativeLibraries.values()) {
        try {
          library.load();
        } catch (EnvironmentException fault) {
          System.out.println(fault.getMessage());
        }
      }
    }
  }
}
