package org.pycno.jobs.verify;

import java.util.List;
import java.util.Set;
import org.pycno.io.casefile.Case;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.io.plot.Series;
import org.pycno.io.results.IntegralTable;
import org.pycno.jobs.cases.BundledCases;
import org.pycno.solver.diagnostics.Columns;

/** The paper's inviscid vortex with kinks: what each formulation conserves, and which survive. */
final class Gresho implements Study {
  private static final Set<String> SURVIVORS = Set.of("si-medmac", "si-edmac");

  private static final double EARLY_END = 0.1;
  private static final double ERROR_TIME = 0.25;

  /** The long runs need not conserve to round-off, and cost far less this way. */
  private static final double SURVIVAL_TOLERANCE = 1e-7;

  @Override
  public About about() {
    return new About(
        "gresho",
        "conservation and survival of the eight formulations",
        200,
        List.of(16),
        "cells per side");
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    findings.row(
        "formulation",
        "cells",
        "mass",
        "squared_density",
        "variance",
        "kinetic_energy",
        "density_error",
        "last_time",
        "outcome");
    for (int cells : sizes) {
      LineChart errorPlot = plot("density-error-" + cells, "L² error of density", findings);
      LineChart energyPlot = plot("energy-" + cells, "drift of kinetic energy", findings);
      for (String name : Formulations.ALL) {
        double[] drifts = earlyDrifts(name, cells, findings);
        Case vortex = vortex(name, cells, "solver.tolerance=" + SURVIVAL_TOLERANCE);
        double end = vortex.problem().time().end();
        IntegralTable run = Runs.untilFailure(vortex);
        double reached = run.last(Columns.TIME);
        findings.row(
            name,
            cells,
            drifts[0],
            drifts[1],
            drifts[2],
            drifts[3],
            Runs.at(run, Columns.ERROR_DENSITY, Math.min(reached, ERROR_TIME)),
            reached,
            reached < end ? "blew up" : "survived");
        if (SURVIVORS.contains(name)) {
          findings.check(name + ": time reached", reached, Expected.atLeast(end));
        } else {
          findings.compare(name + ": time reached", reached, "blows up in the paper");
        }
        double[] energy = run.column(Columns.KINETIC_ENERGY);
        errorPlot.add(
            Series.line(name, run.column(Columns.TIME), run.column(Columns.ERROR_DENSITY)));
        energyPlot.add(
            Series.line(name, run.column(Columns.TIME), Runs.departures(energy, energy[0])));
      }
    }
  }

  /** Checks the conservation table, over first steps that every formulation survives. */
  private static double[] earlyDrifts(String name, int cells, Findings findings) {
    Case vortex = vortex(name, cells, "time.end=" + EARLY_END);
    IntegralTable run = Runs.toEnd(vortex);
    double[] drifts = {
      Runs.drift(run, Columns.MASS),
      Runs.drift(run, Columns.SQUARED_DENSITY),
      Runs.varianceDrift(run, vortex.mesh().volume()),
      Runs.drift(run, Columns.KINETIC_ENERGY)
    };
    findings.check(name + ": mass", drifts[0], kept(Formulations.KEEP_MASS, name));
    findings.check(
        name + ": squared density", drifts[1], kept(Formulations.KEEP_SQUARED_DENSITY, name));
    findings.check(name + ": variance", drifts[2], kept(Formulations.KEEP_VARIANCE, name));
    findings.check(
        name + ": kinetic energy",
        drifts[3],
        Expected.conserved(!Formulations.LOSE_ENERGY.contains(name)));
    return drifts;
  }

  private static Case vortex(String formulation, int cells, String override) {
    return BundledCases.load(
        "gresho-published",
        List.of(Formulations.choose(formulation), "parameters.n=" + cells, override));
  }

  private static Expected kept(Set<String> keepers, String formulation) {
    return Expected.conserved(keepers.contains(formulation));
  }

  private static LineChart plot(String name, String quantity, Findings findings) {
    return findings.plot(
        name, new LineChart("Gresho vortex", Axis.linear("time"), Axis.log(quantity)));
  }
}
