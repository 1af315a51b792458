package org.pycno.jobs.run;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pycno.io.casefile.Case;
import org.pycno.io.report.Report;
import org.pycno.io.results.RunFolder;
import org.pycno.io.text.Durations;
import org.pycno.jobs.cases.CaseArguments;
import org.pycno.jobs.cases.Preflight;
import org.pycno.jobs.launch.Ranks;
import org.pycno.jobs.run.RunOptions.Console;
import org.pycno.jobs.run.RunOptions.Start;
import org.pycno.partition.InputException;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.petsc.Petsc;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pycno run}. */
@Command(
    name = "run",
    description = "Runs a case.",
    showEndOfOptionsDelimiterInUsageHelp = true,
    footer = {
      "%nCtrl-C, TERM and USR1 stop the run after the present step, with a checkpoint.",
      "Exit codes: 0 done, 2 bad input, 3 the solver failed, 75 stopped early, 1 other.",
      "%nExamples:",
      "  pycno run lock-exchange-3d -n 2",
      "  pycno run tank.toml -n 8 -o tank --resume --walltime 2h",
      "  pycno run fine.toml --from runs/coarse",
      "  pycno run tank.toml --set time.end=0.1 --overwrite -- -snes_monitor"
    })
public final class RunCommand implements Callable<Integer> {
  /** The exit code of a run that stopped early with a checkpoint: {@code EX_TEMPFAIL}. */
  public static final int EXIT_STOPPED = 75;

  @Mixin private CaseArguments caseArguments = new CaseArguments();

  @Option(
      names = {"-n", "--ranks"},
      paramLabel = "RANKS",
      description = "Starts this many MPI ranks (default 1). Under srun or mpirun, joins that job.")
  private @Nullable Integer rankCount;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The folder for the results (default runs/CASE).")
  private @Nullable Path output;

  @Option(
      names = "--resume",
      description = "Continues from the newest good checkpoint, or starts if there never was one.")
  private boolean resume;

  @Option(names = "--overwrite", description = "Replaces the run that the folder holds.")
  private boolean overwrite;

  @Option(
      names = "--from",
      paramLabel = "RUN",
      description =
          "Starts from the newest checkpoint in another run's folder, which may have another mesh.")
  private @Nullable Path from;

  @Option(
      names = "--walltime",
      paramLabel = "TIME",
      description = "Stops with a checkpoint within this time, such as 90m, 2h or 1-12:00:00.")
  private @Nullable String walltime;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Takes at most N more steps, writes a checkpoint and exits with 0.")
  private long steps = Long.MAX_VALUE;

  @Parameters(
      index = "1..*",
      paramLabel = "PETSC OPTIONS",
      description = "Passed to PETSc, after --; try -snes_monitor or -log_view.")
  private List<String> petscOptions = new ArrayList<>();

  @Override
  public Integer call() {
    if (resume && overwrite) {
      throw new InputException("--resume and --overwrite exclude each other; choose one.");
    }
    if (steps < 0) {
      throw new InputException("--steps cannot be negative.");
    }
    if (!petscOptions.isEmpty() && !petscOptions.get(0).startsWith("-")) {
      throw new InputException(
          "Unexpected argument '"
              + petscOptions.get(0)
              + "'. A run takes one case; change its keys with --set KEY=VALUE, and give PETSc's"
              + " options after --.");
    }
    Duration limit = walltime == null ? null : Durations.parse(walltime);
    if (rankCount != null && rankCount != 1 && !Ranks.insideJob()) {
      return launch(rankCount, limit);
    }
    StopSignals signals = StopSignals.install();
    Case input = caseArguments.load();
    Communicator ranks = Communicator.world();
    // Some of MPICH's devices take USR1 for themselves as they start.
    signals.listen();
    if (rankCount != null && rankCount != ranks.size() && ranks.isRoot()) {
      RunLog.warn("-n " + rankCount + " is ignored in this job of " + ranks.size() + " ranks.");
    }
    ranks.together(() -> Preflight.requireFit(input, ranks.size(), ranks.ranksOnThisNode()));
    Petsc.start(petscOptions);
    Start start = resume ? Start.RESUME : overwrite ? Start.OVERWRITE : Start.REFUSE;
    // PETSc prints its monitors itself, and they would run into the bar.
    boolean bar = Terminal.isWatching() && petscOptions.isEmpty();
    RunOptions options =
        new RunOptions(
            folder(input),
            start,
            bar ? Console.PROGRESS_BAR : Console.LINES,
            steps,
            limit == null ? null : left(limit),
            signals,
            from);
    Ending ending = Run.execute(input, options);
    if (ending == Ending.END_TIME && ranks.isRoot()) {
      Report.writeIfQuick(options.folder())
          .ifPresent(page -> System.out.println("The report is " + page + "."));
    }
    return ending.exitCode;
  }

  /** Checks the case once, here, and then has the ranks run the same command. */
  private int launch(int ranks, @Nullable Duration limit) {
    if (ranks < 1) {
      throw new InputException("-n must be at least 1, not " + ranks + ".");
    }
    List<String> arguments = new ArrayList<>(List.of("run", "--output=" + checkedFolder(ranks)));
    caseArguments.overrides().forEach(override -> arguments.add("--set=" + override));
    arguments.add("--steps=" + steps);
    if (resume || overwrite) {
      arguments.add(resume ? "--resume" : "--overwrite");
    }
    if (from != null) {
      arguments.add("--from=" + from);
    }
    if (limit != null) {
      arguments.add("--walltime=" + Math.max(1, left(limit).toSeconds()) + "s");
    }
    arguments.addAll(List.of("--", caseArguments.argument()));
    arguments.addAll(petscOptions);
    // This process only waits from here on, and the ranks need the memory that its mesh took.
    System.gc();
    return Ranks.launch(ranks, arguments);
  }

  private Path checkedFolder(int ranks) {
    Case input = caseArguments.load();
    Preflight.requireFit(input, ranks, ranks);
    return folder(input);
  }

  private Path folder(Case input) {
    if (output != null) {
      return output;
    }
    return caseArguments
        .file()
        .flatMap(file -> resume ? folderThatWrote(file) : Optional.empty())
        .orElse(Path.of("runs", input.name()));
  }

  /** Resuming a run's own case.toml means resuming that run. */
  private static Optional<Path> folderThatWrote(Path caseFile) {
    RunFolder folder = new RunFolder(caseFile.resolveSibling(".").normalize().toAbsolutePath());
    boolean isOwn =
        folder.caseFile().equals(caseFile.normalize().toAbsolutePath())
            && Files.exists(folder.summary());
    return isOwn ? Optional.of(folder.path()) : Optional.empty();
  }

  private static Duration left(Duration limit) {
    return limit.minusMillis(ManagementFactory.getRuntimeMXBean().getUptime());
  }
}
