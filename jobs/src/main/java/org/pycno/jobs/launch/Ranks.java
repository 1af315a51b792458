package org.pycno.jobs.launch;

import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.InputException;

/** Starts Pycno on several ranks, and tells a process whether it is one of them. */
public final class Ranks {
  private static final String LAUNCHER_PID = "PYCNO_LAUNCHER_PID";

  /** Far more JVMs than this on a core would only exhaust the machine. */
  private static final int MOST_RANKS_PER_CORE = 32;

  /** More ranks than cores are allowed, and mpirun adds nothing to a rank's error message. */
  private static final Map<String, String> OPEN_MPI_4 =
      Map.of("OMPI_MCA_rmaps_base_oversubscribe", "1", "OMPI_MCA_orte_execute_quiet", "1");

  private static final Map<String, String> OPEN_MPI_5 =
      Map.of(
          "PRTE_MCA_rmaps_default_mapping_policy",
          ":oversubscribe",
          "PRTE_MCA_prte_execute_quiet",
          "1");

  /**
   * Ranks end at once when they must, and mpirun does not insist on finding ssh. They are not
   * bound, or those of two runs would share the first cores and leave the others idle.
   */
  private static final Map<String, String> OPEN_MPI_4_ON_ONE_MACHINE =
      Map.of(
          "OMPI_MCA_odls_base_sigkill_timeout",
          "0",
          "OMPI_MCA_plm",
          "isolated",
          "OMPI_MCA_hwloc_base_binding_policy",
          "none");

  private static final Map<String, String> OPEN_MPI_5_ON_ONE_MACHINE =
      Map.of("PRTE_MCA_plm_ssh_agent", "false", "PRTE_MCA_hwloc_default_binding_policy", "none");

  /** What bin/pycno sets for Open MPI 4, and version 5 complains of. */
  private static final String OLD_INTERFACE = "OMPI_MCA_oob_tcp_if_include";

  private Ranks() {}

  /** Whether mpirun or srun started this process. */
  public static boolean insideJob() {
    return rankInJob().isPresent();
  }

  /** Whether this process is rank 0 or runs alone. Does not start MPI. */
  public static boolean isFirst() {
    return rankInJob().orElse("0").equals("0");
  }

  /** Whether a person is watching standard output, directly or through {@link #launch}. */
  public static boolean onTerminal() {
    return "1".equals(System.getenv("PYCNO_TERMINAL"));
  }

  /** Runs {@code pycno ARGUMENTS} on that many ranks, and returns their exit code. */
  public static int launch(int ranks, List<String> pycnoArguments) {
    return new Supervisor(mpirun(ranks, pycnoArguments).redirectOutput(Redirect.INHERIT)).run();
  }

  /** Like {@link #launch}, but only errors are shown. */
  public static int launchQuietly(int ranks, List<String> pycnoArguments) {
    return new Supervisor(mpirun(ranks, pycnoArguments).redirectOutput(Redirect.DISCARD)).run();
  }

  /** Runs another MPI program with the same settings, and returns its exit code. */
  public static int launchProgram(int ranks, List<String> command, Path log) {
    return new Supervisor(
            mpirunProgram(ranks, command).redirectErrorStream(true).redirectOutput(log.toFile()))
        .run();
  }

  /** How many ranks can run here without sharing a processor. */
  public static int coresHere() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** If {@link #launch} started this rank, ends it as soon as the launching process is gone. */
  @SuppressWarnings("FutureReturnValueIgnored") // The watch lasts as long as the process.
  public static void endWithLauncher() {
    String pid = System.getenv(LAUNCHER_PID);
    if (pid == null || !insideJob()) {
      return;
    }
    long launcher = Long.parseLong(pid);
    Runnable watch =
        () -> {
          if (!descendsFrom(ProcessHandle.current(), launcher)) {
            Runtime.getRuntime().halt(1);
          }
        };
    Executors.newSingleThreadScheduledExecutor()
        .scheduleWithFixedDelay(watch, 0, 200, TimeUnit.MILLISECONDS);
  }

  /** The script that started this process: {@code bin/pycno}. */
  public static Path script() {
    String script = System.getProperty("pycno.script");
    if (script == null) {
      throw new EnvironmentException("start Pycno through its 'pycno' script");
    }
    return Path.of(script);
  }

  private static ProcessBuilder mpirun(int ranks, List<String> pycnoArguments) {
    return mpirunProgram(
        ranks, Stream.concat(Stream.of(script().toString()), pycnoArguments.stream()).toList());
  }

  private static ProcessBuilder mpirunProgram(int ranks, List<String> program) {
    int cores = coresHere();
    boolean oneMachine = "1".equals(System.getenv("PYCNO_ONE_MACHINE"));
    if (ranks < 1 || (oneMachine && ranks > MOST_RANKS_PER_CORE * cores)) {
      throw new InputException(
          "cannot start " + ranks + " ranks here: choose 1 to " + MOST_RANKS_PER_CORE * cores);
    }
    List<String> command = new ArrayList<>();
    // In its own session mpirun does not see Ctrl-C, on which it would kill the ranks at once.
    Programs.find("setsid").ifPresent(setsid -> command.add(setsid.toString()));
    // USR1 would kill mpirun just as it starts or ends, when it has no handler.
    command.addAll(List.of("sh", "-c", "trap '' USR1; exec \"$@\"", "sh"));
    command.addAll(List.of(Programs.mpirun().toString(), "-n", Integer.toString(ranks)));
    command.addAll(program);

    // Settings go in the environment, which other MPIs ignore and in which the user's own win.
    ProcessBuilder mpirun = new ProcessBuilder(command);
    Map<String, String> environment = mpirun.environment();
    boolean hasPrrte =
        Programs.answer(Programs.mpirun(), "--version")
            .matches("(?s).*Open MPI\\) ([5-9]|\\d\\d)\\..*");
    (hasPrrte ? OPEN_MPI_5 : OPEN_MPI_4).forEach(environment::putIfAbsent);
    if (oneMachine) {
      environment.put(LAUNCHER_PID, Long.toString(ProcessHandle.current().pid()));
      (hasPrrte ? OPEN_MPI_5_ON_ONE_MACHINE : OPEN_MPI_4_ON_ONE_MACHINE)
          .forEach(environment::putIfAbsent);
      if (hasPrrte
          && environment.getOrDefault("PYCNO_LOCAL_SETTINGS", "").contains(OLD_INTERFACE)) {
        environment.remove(OLD_INTERFACE);
      }
      // A rank that spins starves one that shares its core, be it with this run or another.
      environment.putIfAbsent("OMPI_MCA_mpi_yield_when_idle", "1");
    }
    return mpirun;
  }

  private static Optional<String> rankInJob() {
    Optional<String> rank =
        firstSet("OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK", "PALS_RANKID");
    // A step of one task is usually an interactive shell, from which -n should start ranks.
    boolean inSlurmStep = !System.getenv().getOrDefault("SLURM_STEP_NUM_TASKS", "1").equals("1");
    return rank.or(() -> Optional.ofNullable(inSlurmStep ? System.getenv("SLURM_PROCID") : null));
  }

  private static Optional<String> firstSet(String... variables) {
    return Stream.of(variables).map(System::getenv).filter(Objects::nonNull).findFirst();
  }

  private static boolean descendsFrom(ProcessHandle process, long ancestor) {
    return process
        .parent()
        .filter(parent -> parent.pid() == ancestor || descendsFrom(parent, ancestor))
        .isPresent();
  }
}
