package org.pycno.jobs.cases;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.GsonBuilder;
import java.util.concurrent.Callable;
import org.pycno.io.casefile.Case;
import org.pycno.jobs.launch.Ranks;
import org.pycno.partition.InputException;
import org.pycno.partition.Machine;
import org.pycno.partition.mesh.MeshSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Validates a case and says what running it would take. */
@Command(
    name = "check",
    description = "Validates a case, and prints its sizes, boundaries, conservation and cost.",
    footer = {"%nExample:", "  pycno check lock-exchange-3d-published -n 4096"})
public final class CheckCommand implements Callable<Integer> {
  @Mixin private CaseArguments arguments = new CaseArguments();

  @Option(
      names = {"-n", "--ranks"},
      paramLabel = "RANKS",
      description = "Estimates for so many ranks; more than this machine's cores means a cluster.")
  private int ranks = 1;

  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Mixin private Cluster cluster = new Cluster();

  @Override
  public Integer call() {
    if (ranks < 1 || ranks > MeshSource.MAX_RANKS) {
      throw new InputException("-n must be from 1 to " + MeshSource.MAX_RANKS + ", not " + ranks);
    }
    cluster.validate();
    Case input = arguments.load();
    int ranksPerNode = Math.min(ranks, Runtime.getRuntime().availableProcessors());
    Assessment facts = Assessment.of(input, ranks, ranksPerNode, Machine.bytes(), cluster);
    if (Ranks.isFirst()) {
      input.warnings().forEach(warning -> System.err.println("warning: " + warning));
      System.out.print(json ? toJson(facts) : AssessmentText.of(facts));
    }
    if (!facts.lowMemoryRecommended()) {
      Preflight.requireFit(input, ranks, ranksPerNode);
    }
    return 0;
  }

  private static String toJson(Assessment facts) {
    return new GsonBuilder()
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
            .serializeNulls()
            .disableHtmlEscaping()
            .setPrettyPrinting()
            .create()
            .toJson(facts)
        + "\n";
  }
}
