package org.pycno.jobs.verify;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pycno.io.results.Results;
import org.pycno.jobs.launch.Ranks;
import org.pycno.partition.EnvironmentException;
import org.pycno.solver.diagnostics.Columns;

/**
 * Whole runs of the rough benchmarks, and then the smooth one against the same scheme in FEniCSx,
 * all in one sitting.
 */
final class Speed implements Study {
  private static final String PEER = "fenicsx_benchmark.py";

  private record Timing(double secondsPerStep, double kineticEnergy) {}

  private final Optional<Path> otherBuild;

  Speed(Optional<Path> otherBuild) {
    this.otherBuild = otherBuild;
  }

  @Override
  public About about() {
    return new About(
        "speed",
        "whole runs of rough flows, and the benchmark against FEniCSx (needs python3-dolfinx)",
        1700,
        List.of(12),
        "cells over the depth");
  }

  @Override
  public boolean startsItsOwnRanks() {
    return true;
  }

  /** The override that gives the benchmark n cells over its depth. */
  static String cells(int n) {
    return "mesh.cells=[" + 2 * n + "," + n + "," + n + "]";
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) throws IOException {
    Path script = Runs.copyResource(PEER, findings.folder());
    findings.row(
        "program", "cells", "ranks", "seconds_per_step", "kinetic_energy", "whole_run_seconds");
    for (int n : sizes) {
      new RoughRuns(otherBuild, findings).time(n);
      Timing peerAlone = peer(script, n, 1, findings);
      Timing alone = pycno(n, 1, findings);
      Timing peer = peer(script, n, 2, findings);
      Timing ours = pycno(n, 2, findings);
      findings.check(
          "times as fast on 2 ranks",
          peer.secondsPerStep / ours.secondsPerStep,
          Expected.atLeast(3));
      findings.check(
          "relative difference in kinetic energy",
          Math.abs(ours.kineticEnergy / peer.kineticEnergy - 1),
          Expected.atMost(1e-6));
      double peerEfficiency = efficiency(peerAlone, peer);
      findings.compare("FEniCSx's parallel efficiency", peerEfficiency, "no target");
      findings.check(
          "parallel efficiency",
          efficiency(alone, ours),
          Expected.atLeast(Math.min(0.9, peerEfficiency)));
    }
  }

  private static double efficiency(Timing oneRank, Timing twoRanks) {
    return oneRank.secondsPerStep / (2 * twoRanks.secondsPerStep);
  }

  private static Timing pycno(int n, int ranks, Findings findings) {
    Path folder = findings.folder().resolve("pycno-" + n + "-on-" + ranks);
    if (Ranks.launchQuietly(
            ranks,
            List.of("run", "benchmark", "--set", cells(n), "--overwrite", "--output=" + folder))
        != 0) {
      throw new EnvironmentException("the benchmark failed; its log is in " + folder);
    }
    Results results = Results.of(folder);
    return shown(
        "Pycno",
        n,
        ranks,
        new Timing(
            results.summary().secondsPerStep(), results.integrals().last(Columns.KINETIC_ENERGY)),
        findings);
  }

  private static Timing peer(Path script, int n, int ranks, Findings findings) throws IOException {
    Path log = findings.folder().resolve("fenicsx-" + n + "-on-" + ranks + ".log");
    String python = System.getenv().getOrDefault("PYCNO_PYTHON", "/usr/bin/python3");
    List<String> command =
        List.of(python, script.toString(), "tuned", "--cells", "" + 2 * n, "" + n, "" + n);
    int code = Ranks.launchProgram(ranks, command, log);
    String line =
        Files.readAllLines(log).stream()
            .filter(text -> text.startsWith("{"))
            .findFirst()
            .orElse("");
    if (code != 0 || line.isEmpty()) {
      throw new EnvironmentException(
          "FEniCSx did not run; see "
              + log
              + ". Install Debian's python3-dolfinx, or set PYCNO_PYTHON to a Python with DOLFINx 0.5.");
    }
    JsonObject result = JsonParser.parseString(line).getAsJsonObject();
    return shown(
        "FEniCSx",
        n,
        ranks,
        new Timing(
            result.get("seconds_per_step").getAsDouble(),
            result.get(Columns.KINETIC_ENERGY).getAsDouble()),
        findings);
  }

  private static Timing shown(String program, int n, int ranks, Timing timing, Findings findings) {
    findings.row(program, n, ranks, timing.secondsPerStep, timing.kineticEnergy, Double.NaN);
    return timing;
  }
}
