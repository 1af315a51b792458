package org.pycno.jobs.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pycno.io.results.Results;
import org.pycno.jobs.launch.Ranks;
import org.pycno.partition.EnvironmentException;
import org.pycno.solver.diagnostics.Columns;

/**
 * Times whole runs of rough flows on two ranks, from launch to exit, beside another build of Pycno
 * if there is one. The builds take turns, so that a noisy machine slows both alike.
 */
final class RoughRuns {
  private static final int REPEATS = 3;

  /** The size at which the cases are as written. */
  private static final int FULL_SIZE = 12;

  /**
   * A flow, as a case on tetrahedra that every release can run.
   *
   * @param cubes its cubes a side at the full size
   * @param bricks the same for the bundled case that is as accurate on bricks
   */
  private record Flow(String name, int cubes, int bricks) {}

  private static final List<Flow> FLOWS =
      List.of(new Flow("stirred", 12, 10), new Flow("taylor-green", 16, 16));

  /** One build on one case, with the seconds of its runs so far. */
  private record Entry(
      String label, Path program, String input, int cubes, Path folder, List<Double> seconds) {
    double median() {
      return seconds.stream().sorted().toList().get(seconds.size() / 2);
    }

    double kineticEnergy() {
      return Results.of(folder).integrals().last(Columns.KINETIC_ENERGY);
    }
  }

  private final Optional<Path> otherBuild;
  private final Findings findings;

  RoughRuns(Optional<Path> otherBuild, Findings findings) {
    this.otherBuild = otherBuild;
    this.findings = findings;
  }

  void time(int size) throws IOException {
    for (Flow flow : FLOWS) {
      String input =
          Runs.copyResource("rough-" + flow.name + ".toml", findings.folder()).toString();
      int cubes = Math.max(1, flow.cubes * size / FULL_SIZE);
      Entry ours = entry(flow.name + "-tetrahedra", Ranks.script(), input, cubes);
      Entry bricks =
          entry(
              flow.name + "-bricks",
              Ranks.script(),
              "benchmark-" + flow.name,
              Math.max(2, flow.bricks * size / FULL_SIZE));
      Optional<Entry> theirs =
          otherBuild.map(program -> entry(flow.name + "-other-build", program, input, cubes));
      List<Entry> entries = Stream.concat(Stream.of(ours, bricks), theirs.stream()).toList();
      for (int repeat = 0; repeat < REPEATS; repeat++) {
        for (Entry entry : entries) {
          entry.seconds.add(seconds(entry.program, entry.input, entry.cubes, entry.folder));
        }
      }
      for (Entry entry : entries) {
        findings.row(
            entry.label,
            entry.cubes,
            2,
            Results.of(entry.folder).summary().secondsPerStep(),
            entry.kineticEnergy(),
            entry.median());
      }
      theirs.ifPresent(other -> compare(ours, bricks, other));
    }
  }

  private void compare(Entry ours, Entry bricks, Entry other) {
    for (Entry entry : List.of(ours, bricks)) {
      findings.compare(
          entry.label + ": share of the other build's time",
          entry.median() / other.median(),
          "no target");
    }
    findings.check(
        ours.label + ": difference from its kinetic energy",
        Math.abs(ours.kineticEnergy() / other.kineticEnergy() - 1),
        Expected.atMost(5e-4));
  }

  private Entry entry(String label, Path program, String input, int cubes) {
    return new Entry(
        label,
        program,
        input,
        cubes,
        findings.folder().resolve(label + "-" + cubes),
        new ArrayList<>());
  }

  /** Times one run of a case whose parameter n counts its cubes a side. */
  static double seconds(Path program, String input, int cubes, Path folder) {
    Path log = Path.of(folder + ".log");
    List<String> command =
        List.of(
            program.toString(),
            "run",
            input,
            "--set=parameters.n=" + cubes,
            "--overwrite",
            "--output=" + folder);
    long start = System.nanoTime();
    if (Ranks.launchProgram(2, command, log) != 0) {
      throw new EnvironmentException(folder.getFileName() + " failed; its log is " + log);
    }
    return (System.nanoTime() - start) * 1e-9;
  }
}
