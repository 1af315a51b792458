package org.pycno.jobs.verify;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.pycno.io.casefile.Case;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.io.plot.Series;
import org.pycno.io.results.IntegralTable;
import org.pycno.jobs.cases.BundledCases;

/** The paper's inviscid vortex with kinks: what each formulation conserves, and which survive. */
final class Gresho implements Study {
  private static final Set<String> SURVIVORS = Set.of("si-medmac", "si-edmac");

  /** Drifts are taken over these first steps, which every formulation survives. */
  private static final int EARLY_STEPS = 20;

  @Override
  public About about() {
    return new About(
        "gresho",
        "conservation and survival of the eight formulations",
        300,
        List.of(16),
        "cells per side");
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    findings.row(
        "formulation",
        "cells",
        "outcome",
        "last_time",
        "mass",
        "squared_density",
        "variance",
        "kinetic_energy",
        "density_error");
    for (int cells : sizes) {
      Map<String, IntegralTable> runs = new LinkedHashMap<>();
      for (String formulation : Formulations.ALL) {
        runs.put(formulation, runOne(formulation, cells, findings));
      }
      for (String column : List.of("mass", "squared_density", "kinetic_energy")) {
        plot(runs, column, cells, true, findings);
      }
      plot(runs, "angular_momentum_z", cells, true, findings);
      plot(runs, "error_density", cells, false, findings);
    }
  }

  private static IntegralTable runOne(String name, int cells, Findings findings) {
    Case vortex =
        BundledCases.load(
            "gresho-published", List.of(Formulations.choose(name), "parameters.n=" + cells));
    IntegralTable run = Runs.untilFailure(vortex);
    double end = vortex.problem().time().end();
    double[] mass = early(run, "mass");
    double[] squared = early(run, "squared_density");
    double[] variance =
        IntStream.range(0, mass.length)
            .mapToDouble(i -> squared[i] - mass[i] * mass[i] / (2 * vortex.mesh().volume()))
            .toArray();
    double[] energy = early(run, "kinetic_energy");
    double[] drifts = {
      Runs.drift(mass, mass[0]),
      Runs.drift(squared, squared[0]),
      Runs.drift(variance, squared[0]),
      Runs.drift(energy, energy[0])
    };
    double reached = run.last("time");
    findings.row(
        name,
        cells,
        reached < end ? "blew up" : "survived",
        reached,
        drifts[0],
        drifts[1],
        drifts[2],
        drifts[3],
        run.value("error_density", mass.length - 1));
    findings.check(name + ": mass", drifts[0], kept(Formulations.KEEP_MASS, name));
    findings.check(
        name + ": squared density", drifts[1], kept(Formulations.KEEP_SQUARED_DENSITY, name));
    findings.check(name + ": variance", drifts[2], kept(Formulations.KEEP_VARIANCE, name));
    findings.check(
        name + ": kinetic energy",
        drifts[3],
        Expected.conserved(!Formulations.LOSE_ENERGY.contains(name)));
    if (SURVIVORS.contains(name)) {
      findings.check(name + ": time reached", reached, Expected.atLeast(end));
    } else {
      findings.compare(name + ": time reached", reached, "blows up in the paper");
    }
    return run;
  }

  private static Expected kept(Set<String> keepers, String formulation) {
    return Expected.conserved(keepers.contains(formulation));
  }

  private static double[] early(IntegralTable run, String column) {
    return Arrays.copyOf(run.column(column), Math.min(run.rowCount(), EARLY_STEPS + 1));
  }

  private static void plot(
      Map<String, IntegralTable> runs, String column, int cells, boolean drift, Findings findings) {
    LineChart chart =
        new LineChart(column, Axis.linear("time"), Axis.log(drift ? "relative drift" : "L² error"));
    runs.forEach(
        (name, run) -> {
          double[] values = run.column(column);
          double[] shown = drift ? Runs.departures(values, values[0]) : values;
          chart.add(Series.line(name, run.column("time"), shown));
        });
    findings.plot(column + "-" + cells, chart);
  }
}
