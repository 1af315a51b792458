package org.pycno.jobs.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.io.plot.Series;
import org.pycno.io.results.Results;
import org.pycno.jobs.launch.Ranks;

/** What accuracy costs in the Taylor–Green vortex, on bricks and on tetrahedra, on two ranks. */
final class TimeToAccuracy implements Study {
  private static final double VOLUME = Math.pow(Math.PI, 3);

  @Override
  public About about() {
    return new About(
        "time-to-accuracy",
        "error against time in the Taylor-Green vortex, on bricks and on tetrahedra",
        470,
        List.of(7, 10, 13, 16),
        "cubes per side");
  }

  @Override
  public boolean startsItsOwnRanks() {
    return true;
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) throws IOException {
    findings.row("cells", "cubes", "seconds", "deviation_percent");
    LineChart plot =
        findings.plot(
            "cost",
            new LineChart(
                "Taylor–Green vortex at Re 1600",
                Axis.log2("seconds on two ranks"),
                Axis.log2("largest error of the energy, %")));
    String tetrahedra = Runs.copyResource("rough-taylor-green.toml", findings.folder()).toString();
    double onBricks = series("bricks", "benchmark-taylor-green", sizes, plot, findings);
    double onTetrahedra = series("tetrahedra", tetrahedra, sizes, plot, findings);
    findings.check(
        "finest: error on bricks over that on tetrahedra",
        onBricks / onTetrahedra,
        Expected.atMost(1));
  }

  /** Returns the deviation on the finest mesh. */
  private static double series(
      String cells, String input, List<Integer> sizes, LineChart plot, Findings findings) {
    double[] seconds = new double[sizes.size()];
    double[] deviations = new double[sizes.size()];
    for (int i = 0; i < sizes.size(); i++) {
      Path folder = findings.folder().resolve(cells + "-" + sizes.get(i));
      seconds[i] = RoughRuns.seconds(Ranks.script(), input, sizes.get(i), folder);
      deviations[i] = TaylorGreen.largestDeviationPercent(Results.of(folder).integrals(), VOLUME);
      findings.row(cells, sizes.get(i), seconds[i], deviations[i]);
    }
    plot.add(Series.line(cells, seconds, deviations).withMarkers());
    return deviations[sizes.size() - 1];
  }
}
