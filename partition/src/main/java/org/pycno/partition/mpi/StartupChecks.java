package org.pycno.partition.mpi;

import java.util.Map;
import java.util.regex.Pattern;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.nativelib.NativeLibraries;

/** Catches an MPI that would crash, or that would run as many one-rank jobs. */
final class StartupChecks {
  private static final Pattern MPICH_FAMILY = Pattern.compile("MPICH|MVAPICH|Intel");

  private StartupChecks() {}

  /** Call before {@link LibMpi} is touched, which would hide a failure inside a linkage error. */
  static void loadLibrary() {
    NativeLibraries.MPI.load();
    if (!LibMpi.ABI.openMpi && !MPICH_FAMILY.matcher(LibMpi.version()).find()) {
      throw new EnvironmentException(
          NativeLibraries.MPI.file()
              + " has the binary interface of neither Open MPI nor MPICH (which Intel MPI, Cray"
              + " MPICH and MVAPICH share). Use a PETSc and an HDF5 built with one of those.");
    }
  }

  /** Under another MPI's launcher, each process silently takes itself for the whole job. */
  static void checkLauncher(int size, Map<String, String> environment) {
    String launched = environment.getOrDefault("OMPI_COMM_WORLD_SIZE", environment.get("PMI_SIZE"));
    // A shell from srun --pty is task 0 of several, and may rightly run alone.
    boolean hasPeers =
        launched == null
            ? !environment.getOrDefault("SLURM_PROCID", "0").equals("0")
            : !launched.equals("1");
    if (size == 1 && hasPeers) {
      throw new EnvironmentException(
          "Several ranks were started, but they cannot see each other: the launcher does not match "
              + NativeLibraries.MPI.file()
              + ". Use that MPI's own mpirun, or srun with --mpi=pmix or --mpi=pmi2.");
    }
  }
}
