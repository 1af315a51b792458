package org.pycno.jobs.doctor;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.pycno.io.hdf5.Hdf5;
import org.pycno.jobs.launch.Programs;
import org.pycno.jobs.launch.Ranks;
import org.pycno.jobs.launch.Release;
import org.pycno.jobs.slurm.MpiPlugins;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.mpi.Communicator;
import org.pycno.partition.nativelib.NativeLibraries;
import org.pycno.solver.petsc.Petsc;
import org.pycno.solver.simd.Simd;
import picocli.CommandLine.Command;

/** {@code pycno doctor}. */
@Command(
    name = "doctor",
    description = "Shows the libraries, versions and vector width found, or what is missing.",
    footer = {
      "%nExamples:",
      "  pycno doctor",
      "  srun -n 2 --mpi=pmix pycno doctor     # on compute nodes, and checks that ranks connect"
    })
public final class DoctorCommand implements Callable<Integer> {
  private final Set<String> problems = new HashSet<>();

  @Override
  public Integer call() {
    show("Pycno", Release.version());
    show("Java", Runtime.version() + at(System.getProperty("java.home")));
    show("Vectors", Simd.vectorBits() + " bits");
    show("Machine", machine());
    examine("MPI", () -> Communicator.libraryVersion() + at(NativeLibraries.MPI.file()));
    examine("HDF5", () -> Hdf5.version() + ", parallel" + at(NativeLibraries.HDF5.file()));
    examine("PETSc", DoctorCommand::petsc);
    examine("METIS", () -> "found" + at(NativeLibraries.METIS.file()));
    if (Ranks.insideJob()) {
      examine("Ranks", DoctorCommand::ranks);
    } else if (Programs.find("srun").isPresent()
        && Programs.find("mpirun").isEmpty()
        && System.getenv("PYCNO_MPIRUN") == null) {
      show("mpirun", "none; start ranks with srun or submit, and not with -n");
    } else {
      examine("mpirun", () -> Mpirun.describe(Programs.mpirun()));
    }
    show("SLURM", Programs.find("sbatch").map(Path::toString).orElse("none; only submit needs it"));
    List<String> plugins = Ranks.insideJob() ? List.of() : MpiPlugins.find().names();
    if (!plugins.isEmpty()) {
      show("srun", "has the MPI plug-ins " + String.join(", ", plugins));
    }
    if (Ranks.isFirst()) {
      System.out.println(problems.isEmpty() ? "Ready to run." : "Not ready: see PROBLEM above.");
    }
    return problems.isEmpty() ? 0 : 1;
  }

  private static String machine() {
    Runtime runtime = Runtime.getRuntime();
    return String.format(
        Locale.ROOT,
        "%d processors and a heap of up to %.1f GiB for this process",
        runtime.availableProcessors(),
        runtime.maxMemory() / 0x1p30);
  }

  private static String petsc() {
    // Loading refuses a PETSc of another MPI, which could crash if it were started.
    NativeLibraries.PETSC.load();
    return Petsc.version()
        + ", real, double precision, "
        + Petsc.indexBits()
        + "-bit indices"
        + at(NativeLibraries.PETSC.file());
  }

  private static String ranks() {
    Communicator world = Communicator.world();
    return world.sum(1L) + " connected, " + world.ranksOnThisNode() + " on this node";
  }

  private static String at(Object place) {
    return " (" + place + ")";
  }

  private void examine(String subject, Supplier<String> finding) {
    try {
      show(subject, finding.get());
    } catch (EnvironmentException problem) {
      String cause = String.valueOf(problem.getMessage());
      show(subject, "PROBLEM: " + (problems.add(cause) ? cause : "as above"));
    }
  }

  private static void show(String subject, String finding) {
    if (Ranks.isFirst()) {
      System.out.printf(Locale.ROOT, "%-9s%s%n", subject, finding.replace("\n", "\n         "));
    }
  }
}
