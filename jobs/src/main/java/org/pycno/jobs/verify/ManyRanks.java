package org.pycno.jobs.verify;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pycno.io.results.RankTable;
import org.pycno.io.results.RankTable.Spread;
import org.pycno.io.results.RunFolder;
import org.pycno.jobs.launch.Programs;
import org.pycno.jobs.launch.Ranks;
import org.pycno.partition.EnvironmentException;

/**
 * Counts what a rank sends and opens as the ranks grow in number, while each keeps the same few
 * cells. They share this machine's cores, so nothing here is timed.
 */
final class ManyRanks implements Study {
  private static final int CUBES_PER_RANK = 3;
  private static final int STEPS = 4;

  /** A count may vary this much with the shape of the parts. 64 ranks are 2.4 times 27. */
  private static final double MOST_GROWTH = 1.4;

  private static final List<String> COUNTS =
      List.of(
          RankTable.EXCHANGES,
          RankTable.MESSAGES,
          RankTable.BYTES,
          RankTable.REDUCTIONS,
          RankTable.PETSC_MESSAGES,
          RankTable.PETSC_REDUCTIONS,
          RankTable.CHECKPOINT_MESSAGES,
          RankTable.CHECKPOINT_REDUCTIONS,
          RankTable.MEMORY);

  @Override
  public About about() {
    return new About(
        "many-ranks",
        "each rank's messages, reductions and file opens on 8, 27 and 64 ranks (needs strace)",
        600,
        List.of(2, 3, 4),
        "ranks along each axis");
  }

  @Override
  public boolean startsItsOwnRanks() {
    return true;
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) throws IOException {
    Convergence.require(2, sizes);
    if (Programs.find("strace").isEmpty()) {
      throw new EnvironmentException("this study counts file opens with strace; install it.");
    }
    findings.row("quantity", "ranks", "least", "mean", "greatest");
    List<Map<String, Spread>> runs = new ArrayList<>();
    for (int side : sizes) {
      int ranks = side * side * side;
      runs.add(count(side, new RunFolder(findings.folder().resolve("ranks-" + ranks))));
      runs.get(runs.size() - 1)
          .forEach(
              (name, row) -> findings.row(name, ranks, row.least(), row.mean(), row.greatest()));
    }
    Map<String, Spread> last = runs.get(runs.size() - 1);
    runs.get(runs.size() - 2)
        .forEach(
            (name, before) ->
                findings.check(
                    name,
                    requireNonNull(last.get(name)).greatest(),
                    Expected.atMost(MOST_GROWTH * before.greatest())));
  }

  private static Map<String, Spread> count(int side, RunFolder folder) throws IOException {
    int ranks = side * side * side;
    Path traces = Files.createDirectories(Path.of(folder.path() + "-traces"));
    String trace =
        "exec strace -f -qq --seccomp-bpf -e trace=open,openat -o \"$0/${PMIX_RANK:-$PMI_RANK}\" \"$@\"";
    List<String> command =
        List.of(
            "env",
            "PYCNO_JAVA_OPTS=-XX:TieredStopAtLevel=1",
            "sh",
            "-c",
            trace,
            traces.toString(),
            Ranks.script().toString(),
            "run",
            "benchmark-stirred",
            "--overwrite",
            "--steps=" + STEPS,
            "--output=" + folder.path(),
            "--set=mesh.cells=" + Collections.nCopies(3, CUBES_PER_RANK * side),
            "--set=time.step=" + 0.05 / side,
            "--set=solver.tolerance=1e-6",
            "--set=solver.method=anderson",
            "--set=discretization.degree={density=1,velocity=2,pressure=1}",
            "--set=diagnostics.mixing=true");
    Path log = Path.of(folder.path() + ".log");
    if (Ranks.launchProgram(ranks, command, log) != 0) {
      throw new EnvironmentException("the run on " + ranks + " ranks failed; its log is " + log);
    }
    RankTable table = RankTable.read(folder);
    Map<String, Spread> counts = new LinkedHashMap<>();
    COUNTS.forEach(name -> counts.put(name, table.get(name)));
    counts.put("opens per checkpoint", opens(traces, ranks, folder.checkpoints().toString()));
    counts.put(
        "opens of the integrals in all", opens(traces, ranks, folder.integralsCsv().toString()));
    return counts;
  }

  private static Spread opens(Path traces, int ranks, String file) throws IOException {
    DoubleSummaryStatistics counts = new DoubleSummaryStatistics();
    for (int rank = 0; rank < ranks; rank++) {
      counts.accept(
          (double)
              Files.readAllLines(traces.resolve(Integer.toString(rank))).stream()
                  .filter(line -> line.contains(file))
                  .count());
    }
    return new Spread(counts.getMin(), counts.getAverage(), counts.getMax());
  }
}
