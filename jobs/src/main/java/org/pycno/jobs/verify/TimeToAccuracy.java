package org.pycno.jobs.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.io.plot.Series;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.results.Results;
import org.pycno.jobs.launch.Ranks;
import org.pycno.solver.diagnostics.Columns;

/**
 * What accuracy costs in two lock exchanges and the Taylor–Green vortex, on a plain sequence of
 * meshes and on two ranks.
 */
final class TimeToAccuracy implements Study {
  /**
   * A flow, with its energies at every half unit of time.
   *
   * @param reference a resource. The locks' are from Pycno on 17 or 18 bricks over the depth, with
   *     whose kinetic energy Xcompact3d agrees to 0.13%. The vortex's is from T. Dairay, E.
   *     Lamballais, S. Laizet and J. C. Vassilicos, J. Comput. Phys. 337 (2017) 252
   * @param volume what the reference's energies are per unit of
   * @param bricksPerSize the bricks a side for each unit of the study's size
   * @param allowedPercent the error on the finest mesh
   */
  private record Flow(
      String name,
      String input,
      String reference,
      double volume,
      int bricksPerSize,
      double allowedPercent) {}

  @Override
  public About about() {
    return new About(
        "time-to-accuracy",
        "error against time in two lock exchanges and the Taylor-Green vortex",
        900,
        List.of(6, 8, 10, 12),
        "bricks over a lock's depth; the vortex has twice as many a side");
  }

  @Override
  public boolean startsItsOwnRanks() {
    return true;
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) throws IOException {
    findings.row("flow", "bricks", "seconds", "kinetic_percent", "potential_percent");
    LineChart plot =
        findings.plot(
            "cost",
            new LineChart(
                "Time to accuracy",
                Axis.log2("seconds on two ranks"),
                Axis.log2("largest error of the energies, %")));
    for (String lock : List.of("lock-ratio", "lock-boussinesq")) {
      String input = Runs.copyResource("bench-" + lock + ".toml", findings.folder()).toString();
      plot.add(series(new Flow(lock, input, "bench-" + lock + ".csv", 1, 1, 0.4), sizes, findings));
    }
    plot.add(
        series(
            new Flow(
                "taylor-green",
                "benchmark-taylor-green",
                "taylor-green.csv",
                Math.pow(Math.PI, 3),
                2,
                2),
            sizes,
            findings));
  }

  private static Series series(Flow flow, List<Integer> sizes, Findings findings)
      throws IOException {
    IntegralTable reference =
        Results.readIntegrals(Runs.copyResource(flow.reference, findings.folder()));
    double[] seconds = new double[sizes.size()];
    double[] errors = new double[sizes.size()];
    for (int i = 0; i < sizes.size(); i++) {
      int bricks = flow.bricksPerSize * sizes.get(i);
      Path folder = findings.folder().resolve(flow.name + "-" + bricks);
      seconds[i] = RoughRuns.seconds(Ranks.script(), flow.input, bricks, folder);
      IntegralTable run = Results.of(folder).integrals();
      double kinetic = errorPercent(run, reference, Columns.KINETIC_ENERGY, flow.volume);
      boolean hasWeight = run.value(Columns.POTENTIAL_ENERGY, 0) != 0;
      double potential =
          hasWeight
              ? errorPercent(run, reference, Columns.POTENTIAL_ENERGY, flow.volume)
              : Double.NaN;
      errors[i] = hasWeight ? Math.max(kinetic, potential) : kinetic;
      findings.row(flow.name, bricks, seconds[i], kinetic, potential);
    }
    findings.check(
        flow.name + ": error on the finest mesh, %",
        errors[errors.length - 1],
        Expected.atMost(flow.allowedPercent));
    return Series.line(flow.name, seconds, errors).withMarkers();
  }

  /** The largest error, over the largest kinetic energy or the potential energy released. */
  private static double errorPercent(
      IntegralTable run, IntegralTable reference, String column, double volume) {
    DoubleSummaryStatistics range = Arrays.stream(reference.column(column)).summaryStatistics();
    double scale = range.getMax() - (column.equals(Columns.KINETIC_ENERGY) ? 0 : range.getMin());
    return 100
        / scale
        * IntStream.range(0, reference.rowCount())
            .mapToDouble(
                row ->
                    Math.abs(
                        Runs.at(run, column, reference.value(Columns.TIME, row)) / volume
                            - reference.value(column, row)))
            .max()
            .orElseThrow();
  }
}
