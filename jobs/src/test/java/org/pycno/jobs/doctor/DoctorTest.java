package org.pycno.jobs.doctor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.io.results.Results;
import org.pycno.jobs.Cli;
import org.pycno.jobs.TinyCase;
import org.pycno.partition.Debian;
import org.pycno.partition.Launches;

/** Runs against the other builds of the libraries that Debian offers. */
@Launches
class DoctorTest {
  private static final Map<String, String> PETSC_64 =
      Map.of("PYCNO_LIBPETSC", "libpetsc64_real.so." + Debian.INSTALLED.petsc());

  @Test
  void findsTheUsualLibraries() {
    expect(
        0,
        Map.of(),
        "Open MPI " + Debian.INSTALLED.openMpi(),
        Debian.INSTALLED.petsc(),
        "32-bit indices",
        Debian.INSTALLED.hdf5(),
        "Ready to run");
  }

  @Test
  void explainsMixedMpiLibraries() {
    expect(1, Map.of("PYCNO_LIBMPI", "libmpich.so.12"), "Mixed MPI", "does not belong to MPICH");
  }

  @Test
  void explainsComplexPetscSerialHdf5AndAMissingLibrary() {
    expect(
        1,
        Map.of(
            "PYCNO_LIBPETSC",
            "libpetsc_complex.so." + Debian.INSTALLED.petsc(),
            "PYCNO_LIBHDF5",
            Debian.INSTALLED.serialHdf5(),
            "PYCNO_LIBMETIS",
            "/nowhere/libmetis.so"),
        "complex ",
        "serial build",
        "Cannot load METIS");
  }

  @Test
  void wideIndicesGiveTheSameRun(@TempDir Path folder) throws IOException {
    expect(0, PETSC_64, "64-bit indices");
    Path caseFile = TinyCase.write(folder.resolve("tiny.toml"), 5);
    double narrow =
        TinyCase.run(caseFile, folder.resolve("narrow")).integrals().last("kinetic_energy");
    Path wide = folder.resolve("wide");
    ProcessBuilder command =
        Cli.command("run", caseFile.toString(), "-n", "2", "-o", wide.toString());
    command.environment().putAll(PETSC_64);
    Cli.Result result = Cli.run(command);
    assertEquals(0, result.exit(), result.err());
    assertEquals(narrow, Results.of(wide).integrals().last("kinetic_energy"), 1e-8 * narrow);
  }

  private static void expect(int exit, Map<String, String> environment, String... phrases) {
    ProcessBuilder command = Cli.command("doctor");
    command.environment().putAll(environment);
    Cli.Result result = Cli.run(command);
    assertEquals(exit, result.exit(), result.out() + result.err());
    assertEquals("", result.err());
    for (String phrase : phrases) {
      assertTrue(result.out().contains(phrase), phrase + " is not in\n" + result.out());
    }
  }
}
