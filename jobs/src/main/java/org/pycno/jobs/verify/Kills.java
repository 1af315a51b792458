package org.pycno.jobs.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.pycno.jobs.launch.Ranks;
import org.pycno.jobs.resilience.KillStudy;

/** {@link KillStudy} for each kind of time stepping. */
final class Kills implements Study {
  private static final long SEED = 1;
  private static final double LONGEST_END_SECONDS = 10;

  @Override
  public About about() {
    return new About(
        "kills",
        "a run that is killed again and again ends as if it never was",
        900,
        List.of(50),
        "kills");
  }

  @Override
  public boolean startsItsOwnRanks() {
    return true;
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) throws IOException {
    findings.row("stepping", "kills", "in_checkpoint", "in_snapshot", "slowest_end", "difference");
    for (int kills : sizes) {
      for (KillStudy.Stepping stepping : KillStudy.Stepping.values()) {
        String name = stepping.name().toLowerCase(Locale.ROOT).replace('_', '-');
        Path scratch = findings.folder().resolve(name);
        KillStudy.Outcome outcome = new KillStudy(Kills::pycno, scratch, stepping, SEED).run(kills);
        double difference = outcome.difference().size();
        double slowest = outcome.slowestEndSeconds();
        findings.row(
            name,
            outcome.kills(),
            outcome.inCheckpoint(),
            outcome.inSnapshot(),
            slowest,
            difference);
        findings.check(
            name + ": difference from the uninterrupted run",
            difference,
            Expected.atMost(KillStudy.TOLERANCE));
        findings.check(
            name + ": kills resumed from a checkpoint",
            outcome.resumed(),
            Expected.atLeast(kills / 2.0));
        findings.check(
            name + ": seconds until all ranks have ended",
            slowest,
            Expected.atMost(LONGEST_END_SECONDS));
      }
    }
  }

  private static ProcessBuilder pycno(List<String> arguments) {
    return new ProcessBuilder(
        Stream.concat(Stream.of(Ranks.script().toString()), arguments.stream()).toList());
  }
}
