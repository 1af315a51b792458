package org.pycno.jobs.slurm;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.pycno.jobs.launch.Invocation;
import org.pycno.jobs.launch.Release;
import org.pycno.partition.InputException;

/** Writes batch scripts. Each rank sizes its own JVM when it starts; see {@code bin/pycno}. */
public final class BatchScript {
  /** A rank needs a whole core. Some sites count hardware threads as CPUs, and others cores. */
  private static final String CORES =
      "$(lscpu --parse=CORE,SOCKET | grep -v '^#' | sort -u | head -n \"$SLURM_CPUS_ON_NODE\" | wc -l)";

  private final JobOptions options;
  private final Path pycno;

  /** Scripts with these options, that run this {@code bin/pycno}. */
  public BatchScript(JobOptions options, Path pycno) {
    this.options = options;
    this.pycno = pycno;
  }

  /** A script that carries a run to its end on that many ranks, in as many jobs as it takes. */
  public String forRun(String name, int ranks, Invocation run) {
    return forRun(name, new JobSize(null, ranks, options.ranksPerNode), run);
  }

  String forRun(String name, JobSize size, Invocation run) {
    if (options.maxJobs < 1) {
      throw new InputException("--max-jobs must be at least 1");
    }
    long warning = options.warningSeconds();
    List<String> directives = new ArrayList<>(size.sbatchOptions());
    if (options.megabytes().isPresent()) {
      directives.add("--mem=" + options.megabytes().getAsLong() + "M");
    } else if (size.wholeNodes()
        && options.further.stream().noneMatch(o -> o.startsWith("--mem-per"))) {
      directives.add("--mem=0");
    }
    directives.addAll(
        List.of(options.timeOption(), "--signal=B:USR1@" + warning, "--open-mode=append"));
    // In case the warning is lost, the run also watches the clock.
    long walltime = options.limit().toSeconds() - warning / 2;

    List<String> lines = header(name, directives);
    lines.add("folder=" + Quoting.word(run.folder().toString()));
    lines.add("max_jobs=" + options.maxJobs);
    lines.add("launch=(" + launch(size) + ")");
    lines.add("run=(");
    lines.add("  " + Quoting.word(pycno.toString()));
    run.phrases("--resume", "--walltime", walltime + "s")
        .forEach(phrase -> lines.add("  " + Quoting.words(phrase)));
    lines.addAll(List.of(")", ""));
    continuation().lines().skip(1).forEach(lines::add);
    return String.join("\n", lines) + "\n";
  }

  /** A script that runs one short command on one core, once the given jobs have ended. */
  public String forCommandAfter(String name, List<String> jobs, List<String> arguments) {
    List<String> lines =
        header(
            name,
            List.of(
                "--ntasks=1",
                "--time=00:05:00",
                "--dependency=afterany:" + String.join(":", jobs)));
    lines.add(Quoting.word(pycno.toString()) + " " + Quoting.words(arguments));
    return String.join("\n", lines) + "\n";
  }

  private List<String> header(String name, List<String> directives) {
    List<String> lines = new ArrayList<>();
    // Only a login shell is sure to know the `module` command.
    lines.add(options.modules.isEmpty() ? "#!/bin/bash" : "#!/bin/bash -l");
    lines.add(Quoting.directive("--job-name=" + name));
    directives.forEach(option -> lines.add(Quoting.directive(option)));
    options.placement().forEach(option -> lines.add(Quoting.directive(option)));
    lines.addAll(
        List.of("", "# Written by Pycno " + Release.version() + ". Safe to submit again.", ""));
    // Until the ranks are started, a warning would kill the script.
    lines.add("trap '' USR1");
    // A login shell may set these again, and the next job's sbatch would obey them.
    lines.add("unset " + String.join(" ", JobEnvironment.overriding(lines)));
    options.modules.forEach(
        module -> lines.add("module load " + Quoting.word(module) + " || exit 1"));
    return lines;
  }

  private String launch(JobSize size) {
    if (options.launcher == JobOptions.Launcher.MPIRUN) {
      String mpirun = size.wholeNodes() ? "mpirun" : "mpirun -n " + size.leastRanks();
      // Open MPI refuses root, as which containers and test clusters run their jobs.
      return "root".equals(System.getProperty("user.name"))
          ? "env OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 " + mpirun
          : mpirun;
    }
    // Under sbatch --export=NONE, the ranks would not see the modules or the script's variables.
    List<String> srun =
        new ArrayList<>(
            List.of(
                "srun",
                "--mpi=" + MpiPlugins.find().choose(options.mpi),
                "--kill-on-bad-exit=1",
                "--export=ALL"));
    if (size.wholeNodes()) {
      return Quoting.words(srun) + " --ntasks-per-node=\"" + CORES + '"';
    }
    // Since SLURM 22.05, srun does not inherit this from sbatch.
    options.further.stream()
        .filter(option -> option.startsWith("--cpus-per-task="))
        .forEach(srun::add);
    return Quoting.words(srun);
  }

  private static String continuation() {
    try (InputStream text = BatchScript.class.getResourceAsStream("continue.bash")) {
      return new String(Objects.requireNonNull(text).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
