package org.pycno.jobs.verify;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pycno.io.casefile.Case;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.io.plot.Series;
import org.pycno.io.results.IntegralTable;
import org.pycno.solver.diagnostics.Columns;

/** The Taylor–Green vortex at Re 1600, through its transition to turbulence. */
final class TaylorGreen implements Study {
  /**
   * The mean kinetic energy at these times and the peak of its decay rate, from the 512³ simulation
   * of T. Dairay, E. Lamballais, S. Laizet and J. C. Vassilicos, J. Comput. Phys. 337 (2017) 252.
   */
  private static final double[] TIMES = {2, 4, 6, 8, 10};

  private static final double[] ENERGIES = {0.123917, 0.121508, 0.113581, 0.098290, 0.074480};
  private static final double PEAK = 0.0128565;
  private static final double PEAK_TIME = 8.98;

  /** Until then the flow is laminar. Later it is too fine for coarse meshes, and sets no limit. */
  private static final double LAMINAR_UNTIL = 4;

  /** The step shrinks with the cells, so Crank–Nicolson's order is the least that theory allows. */
  private static final Expected ORDER = Expected.atLeast(2);

  @Override
  public About about() {
    return new About(
        "taylor-green",
        "the 3D Taylor-Green vortex at Re 1600, against Dairay et al.",
        1060,
        List.of(8, 12, 16, 24),
        "cubes per side");
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    Convergence.require(2, sizes);
    findings.row("cubes", "quantity", "time", "value", "published", "deviation_percent");
    LineChart energyPlot = plot(Columns.KINETIC_ENERGY, findings);
    LineChart decayPlot = plot("dissipation", findings);
    Convergence deviations = new Convergence();
    for (int cubes : sizes) {
      Case vortex = Runs.load("taylor-green", "parameters.n=" + cubes);
      IntegralTable run = Runs.toEnd(vortex);
      double volume = vortex.mesh().volume();
      for (int i = 0; i < TIMES.length; i++) {
        double energy = Runs.at(run, Columns.KINETIC_ENERGY, TIMES[i]) / volume;
        double percent = 100 * (energy / ENERGIES[i] - 1);
        findings.row(cubes, "energy", TIMES[i], energy, ENERGIES[i], percent);
        if (cubes == sizes.get(sizes.size() - 1) && TIMES[i] <= LAMINAR_UNTIL) {
          findings.check(
              "finest: energy at t = " + TIMES[i], energy, Expected.withinPercent(ENERGIES[i], 1));
        }
      }
      double largest = largestDeviationPercent(run, volume);
      deviations.add(cubes, largest);
      findings.compare(cubes + " cubes: largest deviation of energy, %", largest, "0 if resolved");
      double[] time = run.column(Columns.TIME);
      double[] energy =
          Arrays.stream(run.column(Columns.KINETIC_ENERGY)).map(e -> e / volume).toArray();
      energyPlot.add(Series.line(cubes + " cubes", time, energy));
      decayPlot.add(dissipation(cubes, time, energy, findings));
    }
    findings.check("order at which that falls", deviations.rate(), ORDER);
    energyPlot.add(Series.points("Dairay et al.", TIMES, ENERGIES));
    decayPlot.add(Series.points("Dairay et al.", new double[] {PEAK_TIME}, new double[] {PEAK}));
  }

  /** How far a run's mean kinetic energy is from the published one, at worst. */
  private static double largestDeviationPercent(IntegralTable run, double volume) {
    return IntStream.range(0, TIMES.length)
        .mapToDouble(i -> Runs.at(run, Columns.KINETIC_ENERGY, TIMES[i]) / volume / ENERGIES[i])
        .map(ratio -> 100 * Math.abs(ratio - 1))
        .max()
        .orElseThrow();
  }

  /** The scheme conserves energy, so the energy's decay is the viscous dissipation. */
  private static Series dissipation(int cubes, double[] time, double[] energy, Findings findings) {
    int steps = time.length - 1;
    double[] middle =
        IntStream.range(0, steps).mapToDouble(i -> (time[i] + time[i + 1]) / 2).toArray();
    double[] rate = new double[steps];
    int peak = 0;
    for (int i = 0; i < steps; i++) {
      rate[i] = (energy[i] - energy[i + 1]) / (time[i + 1] - time[i]);
      peak = rate[i] > rate[peak] ? i : peak;
    }
    findings.row(
        cubes, "peak_dissipation", middle[peak], rate[peak], PEAK, 100 * (rate[peak] / PEAK - 1));
    return Series.line(cubes + " cubes", middle, rate);
  }

  private static LineChart plot(String quantity, Findings findings) {
    return findings.plot(
        quantity,
        new LineChart(
            "Taylor–Green vortex: " + quantity.replace('_', ' '),
            Axis.linear("time"),
            Axis.fromZero("per volume")));
  }
}
