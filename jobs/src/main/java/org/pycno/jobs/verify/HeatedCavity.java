package org.pycno.jobs.verify;

import java.util.Arrays;
import java.util.List;
import org.pycno.io.casefile.Case;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.io.plot.Series;
import org.pycno.io.results.IntegralTable;
import org.pycno.solver.diagnostics.Columns;

/** The steady convection in a differentially heated square, at a Rayleigh number of 1e6. */
final class HeatedCavity implements Study {
  /** From P. Le Quéré, Comput. Fluids 20 (1991) 29. */
  private static final double NUSSELT = 8.8252;

  @Override
  public About about() {
    return new About(
        "heated-cavity",
        "the Nusselt number of a heated cavity, against Le Quéré",
        10,
        List.of(16),
        "squares per side");
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    findings.row("cells", "nusselt_hot", "nusselt_cold");
    LineChart plot =
        findings.plot(
            "nusselt",
            new LineChart(
                "Heat through the hot wall", Axis.linear("time"), Axis.linear("Nusselt number")));
    for (int cells : sizes) {
      Case cavity = Runs.load("heated-cavity", "parameters.n=" + cells);
      double kappa =
          cavity.problem().physics().tracers().get(0).diffusivity().constantValue().orElseThrow();
      IntegralTable run = Runs.toEnd(cavity);
      double[] hot =
          Arrays.stream(run.column(Columns.flux("xmin", "heat")))
              .map(flux -> -flux / kappa)
              .toArray();
      double cold = run.last(Columns.flux("xmax", "heat")) / kappa;
      findings.row(cells, hot[hot.length - 1], cold);
      plot.add(Series.line(cells + " cells", run.column(Columns.TIME), hot));
      findings.check(
          cells + " cells: Nusselt number",
          hot[hot.length - 1],
          Expected.withinPercent(NUSSELT, 0.5));
    }
  }
}
