package org.pycno.jobs.doctor;

import java.nio.file.Path;
import org.pycno.jobs.launch.Programs;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.mpi.Communicator;

/** Checks that mpirun belongs to the MPI library. Under another's, each rank runs on its own. */
final class Mpirun {
  private Mpirun() {}

  static String describe(Path program) {
    String version = Programs.answer(program, "--version");
    boolean openMpi = version.contains("Open MPI") || version.contains("OpenRTE");
    if (openMpi != Communicator.isOpenMpi()) {
      throw new EnvironmentException(
          program
              + " does not belong to "
              + Communicator.libraryVersion()
              + ". Put that MPI's mpirun first on PATH, or name it in PYCNO_MPIRUN.");
    }
    return version.lines().findFirst().orElse("") + " (" + program + ")";
  }
}
