package org.pycno.jobs.slurm;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Stack;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pycno.io.text.Durations;
import org.pycno.partition.InputException;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The command-line options that describe a SLURM job, apart from its size. */
public final class JobOptions {
  private static final Pattern SBATCH_OPTION = Pattern.compile("(?s)(--[a-z][a-z-]*)(=.*)?");

  private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,7})(?:([MGT])i?B?)?");

  /** The script relies on its own values of these. */
  private static final List<String> RESERVED =
      List.of(
          "--time",
          "--signal",
          "--ntasks",
          "--nodes",
          "--ntasks-per-node",
          "--mem",
          "--array",
          "--wrap");

  /** Takes the next argument even if it looks like one of Pycno's own options. */
  static final class Verbatim implements IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // picocli's signature
    public void consumeParameters(Stack<String> arguments, ArgSpec option, CommandSpec command) {
      option.<List<String>>getValue().add(arguments.isEmpty() ? "" : arguments.pop());
    }
  }

  enum Launcher {
    SRUN,
    MPIRUN
  }

  @Option(
      names = {"-t", "--time"},
      paramLabel = "TIME",
      description = "Time limit of each job: 30m, 24h, 1-12:00:00. Default: ${DEFAULT-VALUE}.")
  String time = "1h";

  @Option(
      names = {"-p", "--partition"},
      paramLabel = "NAME",
      description = "SLURM partition.")
  @Nullable String partition;

  @Option(
      names = {"-A", "--account"},
      paramLabel = "NAME",
      description = "Account to charge.")
  @Nullable String account;

  @Option(
      names = {"--ranks-per-node", "--ntasks-per-node"},
      paramLabel = "N",
      description = "Ranks on each node.")
  @Nullable Integer ranksPerNode;

  @Option(
      names = "--mem",
      paramLabel = "SIZE",
      description = "Memory on each node, such as 200G. A case that cannot fit is refused.")
  @Nullable String memory;

  @Option(
      names = {"--module", "--modules"},
      paramLabel = "NAME",
      split = ",",
      description = "Environment module to load. May be repeated.")
  List<String> modules = new ArrayList<>();

  @Option(
      names = "--sbatch",
      parameterConsumer = Verbatim.class,
      paramLabel = "OPTION",
      description = "A further sbatch option, as in --sbatch=--qos=long. May be repeated.")
  List<String> further = new ArrayList<>();

  @Option(
      names = "--launcher",
      paramLabel = "srun|mpirun",
      description = "What starts the ranks. Default: srun.")
  Launcher launcher = Launcher.SRUN;

  @Option(
      names = "--mpi",
      paramLabel = "TYPE",
      description =
          "srun's MPI plug-in: pmix, cray_shasta, pmi2. Default: the first of these that srun has.")
  @Nullable String mpi;

  @Option(
      names = "--warning",
      paramLabel = "TIME",
      description =
          "How long before its limit a job stops and checkpoints. Default: a twentieth of the"
              + " limit, from 20 s to 15 min.")
  @Nullable String warning;

  @Option(
      names = "--max-jobs",
      paramLabel = "N",
      description = "The most jobs that one run may take. Default: ${DEFAULT-VALUE}.")
  int maxJobs = 20;

  @Option(names = "--dry-run", description = "Print the batch script; write and submit nothing.")
  boolean dryRun;

  public boolean dryRun() {
    return dryRun;
  }

  /** The limit, rounded up to whole minutes as SLURM does. */
  Duration limit() {
    return Duration.ofMinutes(Durations.parse(time).plusMinutes(1).minusMillis(1).toMinutes());
  }

  long warningSeconds() {
    long limit = limit().toSeconds();
    if (warning == null) {
      return Math.max(20, Math.min(limit / 20, 900));
    }
    long seconds = Durations.parse(warning).toSeconds();
    if (seconds < 1 || seconds >= limit || seconds > 0xffff) {
      throw new InputException("--warning must be from 1 s to 18 h, and shorter than --time");
    }
    return seconds;
  }

  /** The memory asked for on each node. To SLURM, 0 means all of it. */
  OptionalLong megabytes() {
    if (memory == null) {
      return OptionalLong.empty();
    }
    Matcher size = SIZE.matcher(memory);
    if (!size.matches()) {
      throw new InputException("--mem takes a size such as 4000M, 200G or 1T, not: " + memory);
    }
    int unit = size.group(2) == null ? 0 : "MGT".indexOf(size.group(2).toUpperCase(Locale.ROOT));
    return OptionalLong.of(Long.parseLong(size.group(1)) << (10 * unit));
  }

  /** The sbatch options that say where a job runs and who pays. */
  List<String> placement() {
    List<String> options = new ArrayList<>();
    if (partition != null) {
      options.add("--partition=" + partition);
    }
    if (account != null) {
      options.add("--account=" + account);
    }
    for (String option : further) {
      Matcher parts = SBATCH_OPTION.matcher(option);
      if (!parts.matches()) {
        throw new InputException(
            "--sbatch takes one long option at a time, as in --sbatch=--qos=long, not: " + option);
      }
      if (RESERVED.contains(parts.group(1))) {
        throw new InputException(
            "--sbatch cannot set "
                + parts.group(1)
                + "; use Pycno's own options, listed by --help");
      }
      options.add(option);
    }
    return options;
  }

  String timeOption() {
    Duration limit = limit();
    return String.format(
        Locale.ROOT, "--time=%02d:%02d:00", limit.toHours(), limit.toMinutesPart());
  }
}
