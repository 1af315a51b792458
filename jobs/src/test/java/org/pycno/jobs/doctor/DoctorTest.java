package org.pycno.jobs.doctor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.jobs.Cli;
import org.pycno.jobs.TinyCase;
import org.pycno.partition.Debian;

/** Runs against the other builds of the libraries that Debian offers. */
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
    double narrow = finalEnergy(caseFile, "narrow", Map.of());
    assertEquals(narrow, finalEnergy(caseFile, "wide", PETSC_64), 1e-8 * narrow);
  }

  private static double finalEnergy(Path caseFile, String name, Map<String, String> environment)
      throws IOException {
    Path output = caseFile.resolveSibling(name);
    ProcessBuilder command =
        Cli.command("run", caseFile.toString(), "-n", "2", "-o", output.toString());
    command.environment().putAll(environment);
    Cli.Result result = Cli.run(command);
    assertEquals(0, result.exit(), result.err());
    List<String> rows = Files.readAllLines(output.resolve("integrals.csv"));
    int column = List.of(rows.get(0).split(",")).indexOf("kinetic_energy");
    return Double.parseDouble(rows.get(rows.size() - 1).split(",")[column]);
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
