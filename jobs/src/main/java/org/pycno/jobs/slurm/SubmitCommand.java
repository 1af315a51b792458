package org.pycno.jobs.slurm;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pycno.io.casefile.Case;
import org.pycno.jobs.cases.CaseArguments;
import org.pycno.jobs.cases.Preflight;
import org.pycno.jobs.launch.Invocation;
import org.pycno.jobs.launch.Ranks;
import org.pycno.jobs.run.EarlierRun;
import org.pycno.partition.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pycno submit}. */
@Command(
    name = "submit",
    description = {
      "Writes a batch script and hands it to sbatch.",
      "The job checkpoints before its time limit and submits its successor, until the run ends."
    },
    footer = {
      "%nExample:",
      "  pycno submit lock-exchange-3d-published --nodes 4 --time 24h --account my-project"
    })
public final class SubmitCommand implements Callable<Integer> {
  @Mixin CaseArguments source = new CaseArguments();

  @Option(
      names = {"-N", "--nodes"},
      paramLabel = "N",
      description = "Nodes. Default: 1, or as many as --ranks needs.")
  @Nullable Integer nodes;

  @Option(
      names = {"-n", "--ranks"},
      paramLabel = "N",
      description = "Ranks in all. Default: one for each core of whole nodes.")
  @Nullable Integer ranks;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "Output folder. Default: runs/NAME.")
  @Nullable Path output;

  @Option(names = "--resume", description = "Continue the run that the folder holds.")
  boolean resume;

  @Option(names = "--overwrite", description = "Delete the run that the folder holds.")
  boolean overwrite;

  @Option(
      names = "--from",
      paramLabel = "RUN",
      description = "Start from the newest checkpoint in another run's folder.")
  @Nullable Path from;

  @Mixin JobOptions job = new JobOptions();

  @Parameters(
      index = "1..*",
      paramLabel = "PETSC OPTIONS",
      description = "Passed to PETSc, after --.")
  List<String> petscOptions = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (resume && overwrite) {
      throw new InputException("choose one of --resume and --overwrite");
    }
    Case theCase = source.load();
    theCase.warnings().forEach(warning -> System.err.println("warning: " + warning));
    JobSize size = new JobSize(nodes, ranks, job.ranksPerNode);
    long megabytes = job.megabytes().orElse(0);
    if (megabytes > 0) {
      Preflight.requireFit(theCase, size.leastRanks(), size.leastPerNode(), megabytes * 0x1p20);
    }
    Path folder = output != null ? output : Path.of("runs", theCase.name());
    Invocation run =
        new Invocation(
            source.fromAnywhere(),
            source.overrides(),
            folder,
            petscOptions,
            Optional.ofNullable(from));
    if (from != null) {
      // The job would find this out only after its wait in the queue.
      EarlierRun.requireUsable(from, folder);
    }
    String script = new BatchScript(job, Ranks.script()).forRun(theCase.name(), size, run);
    if (job.dryRun) {
      System.out.print(script);
      return 0;
    }
    String id = new Sbatch().submitRun(script, folder, resume, overwrite);
    System.out.println("Submitted batch job " + id);
    System.out.println("Script: " + folder.resolve(Sbatch.RUN_SCRIPT));
    System.out.println("Log:    " + folder.resolve("slurm-" + id + ".out"));
    return 0;
  }
}
