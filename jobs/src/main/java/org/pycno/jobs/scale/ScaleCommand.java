package org.pycno.jobs.scale;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pycno.io.casefile.Case;
import org.pycno.io.casefile.CaseFile;
import org.pycno.io.results.RankTable;
import org.pycno.io.results.Results;
import org.pycno.io.results.RunFolder;
import org.pycno.io.results.Summary;
import org.pycno.io.text.Figures;
import org.pycno.jobs.cases.CaseArguments;
import org.pycno.jobs.cases.Preflight;
import org.pycno.jobs.launch.Invocation;
import org.pycno.jobs.launch.Ranks;
import org.pycno.jobs.slurm.BatchScript;
import org.pycno.jobs.slurm.JobOptions;
import org.pycno.jobs.slurm.Sbatch;
import org.pycno.partition.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pycno scale}. */
@Command(
    name = "scale",
    description = {
      "Times a few steps of a case on several rank counts, after as many steps of warming up.",
      "Writes scaling.csv, phases.csv and plots of speed-up, efficiency and time by phase."
    },
    footer = {
      "%nExamples:",
      "  pycno scale benchmark --ranks 1,2,4",
      "  pycno scale benchmark --ranks 1,8,64 --weak --slurm --time 30m"
    })
public final class ScaleCommand implements Callable<Integer> {
  @Mixin private CaseArguments source = new CaseArguments();

  @Option(
      names = {"-n", "--ranks"},
      required = true,
      split = ",",
      paramLabel = "N",
      description = "The rank counts. The smallest is the base of the comparison.")
  private SortedSet<Integer> counts = new TreeSet<>();

  @Option(names = "--weak", description = "Refine the box so that each rank keeps its cells.")
  private boolean weak;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "The steps that each run times. Default: 50.")
  private int steps = 50;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "Output folder. Default: runs/NAME-strong or runs/NAME-weak.")
  private @Nullable Path output;

  @Option(names = "--overwrite", description = "Replace the runs that the folder holds.")
  private boolean overwrite;

  @Option(names = "--collect", description = "Run nothing; compare the runs that have finished.")
  private boolean collect;

  @Option(names = "--slurm", description = "Submit a job for each run, with the options below.")
  private boolean slurm;

  @Mixin private JobOptions job = new JobOptions();

  @Parameters(
      index = "1..*",
      paramLabel = "PETSC OPTIONS",
      description = "Passed to PETSc, after --.")
  private List<String> petscOptions = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (counts.isEmpty() || counts.first() < 1 || steps < 2) {
      throw new InputException("--ranks must be at least 1, and --steps at least 2");
    }
    if (job.dryRun() && !slurm) {
      throw new InputException("--dry-run shows batch scripts, so it needs --slurm");
    }
    Case base = source.load();
    Path folder =
        output != null ? output : Path.of("runs", base.name() + (weak ? "-weak" : "-strong"));
    if (collect) {
      return compare(folder);
    }
    Map<Integer, Invocation> runs = new TreeMap<>();
    for (int ranks : counts) {
      runs.put(ranks, plan(base, ranks, runFolder(folder, ranks)));
    }
    return slurm ? submit(base.name(), runs, folder) : runHere(runs, folder);
  }

  /** Checks one run, so that no mistake waits until the runs before it are over. */
  private Invocation plan(Case base, int ranks, RunFolder folder) throws IOException {
    List<String> changes =
        Workload.overrides(base, 2L * steps, weak ? (double) ranks / counts.first() : 1);
    Case changed = CaseFile.parse(base.name(), base.resolvedToml(), Path.of(""), changes);
    if (!slurm) {
      Preflight.requireFit(changed, ranks, ranks);
    }
    if (folder.holdsRun() && !overwrite) {
      throw new InputException(
          folder.path() + " already holds a run. Use --overwrite, --collect or another -o.");
    }
    List<String> overrides = new ArrayList<>(source.overrides());
    overrides.addAll(changes);
    return new Invocation(source.fromAnywhere(), overrides, folder.path(), petscOptions);
  }

  private int runHere(Map<Integer, Invocation> runs, Path folder) throws IOException {
    for (var run : runs.entrySet()) {
      System.out.println(
          "Warming up and timing " + steps + " steps in " + runFolder(folder, run.getKey()).path());
      int exit = Ranks.launchQuietly(run.getKey(), run.getValue().arguments("--overwrite"));
      if (exit != 0) {
        System.err.println("The study ended early. --collect compares the runs that finished.");
        return exit;
      }
    }
    return compare(folder);
  }

  private int submit(String name, Map<Integer, Invocation> runs, Path folder)
      throws IOException, InterruptedException {
    BatchScript scripts = new BatchScript(job, Ranks.script());
    List<String> jobs = new ArrayList<>();
    for (var run : runs.entrySet()) {
      String script = scripts.forRun(name + "-" + run.getKey(), run.getKey(), run.getValue());
      if (job.dryRun()) {
        System.out.println(script);
      } else {
        jobs.add(new Sbatch().submitRun(script, run.getValue().folder(), false, overwrite));
      }
    }
    if (!job.dryRun()) {
      List<String> command =
          collectCommand(
              new Invocation(source.fromAnywhere(), source.overrides(), folder, List.of()));
      String script = scripts.forCommandAfter(name + "-collect", jobs, command);
      String last = new Sbatch().submit(script, folder.resolve("collect.sbatch"));
      System.out.println("Submitted batch jobs " + String.join(", ", jobs));
      System.out.println("Job " + last + " then writes the table and plots to " + folder);
    }
    return 0;
  }

  private List<String> collectCommand(Invocation study) {
    String list = counts.stream().map(String::valueOf).collect(Collectors.joining(","));
    List<String> command =
        new ArrayList<>(
            study.arguments("--collect", "--slurm", "--weak=" + weak, "--ranks=" + list));
    command.set(0, "scale");
    return command;
  }

  private int compare(Path folder) throws IOException {
    List<Measurement> rows = new ArrayList<>();
    for (int ranks : counts) {
      RunFolder run = runFolder(folder, ranks);
      Summary summary = Files.exists(run.summary()) ? new Results(run).summary() : null;
      if (summary == null || summary.status() != Summary.Status.FINISHED) {
        System.err.println("warning: " + run.path() + " holds no finished run and is left out");
      } else {
        rows.add(Measurement.of(summary, RankTable.read(run), !slurm && ranks > Ranks.coresHere()));
      }
    }
    if (rows.isEmpty()) {
      throw new InputException(folder + " holds no finished run of this study");
    }
    ScalingResults results = new ScalingResults(weak, rows);
    results.write(folder);
    System.out.print(results.table());
    rows.stream()
        .filter(Measurement::wasStillCompiling)
        .forEach(
            row ->
                System.err.println(
                    "warning: on "
                        + Figures.count(row.ranks(), "rank")
                        + " the JIT compiler was still busy in the timed steps; raise --steps"));
    System.out.println(
        "Wrote scaling.csv, phases.csv, speedup.svg, efficiency.svg and phases.svg in " + folder);
    return rows.size() == counts.size() ? 0 : 1;
  }

  private static RunFolder runFolder(Path study, int ranks) {
    return new RunFolder(study.resolve("ranks-" + ranks));
  }
}
