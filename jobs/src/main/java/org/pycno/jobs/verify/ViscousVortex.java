package org.pycno.jobs.verify;

import java.util.List;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.io.plot.Series;
import org.pycno.io.results.IntegralTable;
import org.pycno.jobs.cases.BundledCases;
import org.pycno.solver.diagnostics.Columns;

/** The paper's smooth vortex with mass diffusion: what each viscous flux keeps. */
final class ViscousVortex implements Study {
  private static final List<String> FLUXES =
      List.of("none", "guermond-popov", "kazhikhov-smagulov");

  /** Diffusion spreads the vortex's excess mass by its own width, so a real change is large. */
  private static final Expected CHANGED = Expected.atLeast(1e-2);

  /** The flux table holds to discretisation error. */
  private static final Expected KEPT = Expected.atMost(1e-3);

  @Override
  public About about() {
    return new About(
        "viscous-vortex",
        "what the three viscous fluxes conserve",
        80,
        List.of(32, 48),
        "cells per side");
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    findings.row("flux", "cells", "kinetic_energy", "angular_momentum", "momentum");
    LineChart energyPlot = plot(Columns.KINETIC_ENERGY, findings);
    LineChart spinPlot = plot("angular_momentum", findings);
    for (int cells : sizes) {
      for (String flux : FLUXES) {
        List<String> overrides =
            List.of(
                "physics.viscous_flux=" + flux,
                "parameters.n=" + cells,
                "solver={tolerance=1e-7, method='stokes'}");
        IntegralTable run = Runs.toEnd(BundledCases.load("viscous-vortex", overrides));
        double[] energy = run.column(Columns.KINETIC_ENERGY);
        double[] spin = run.column(Columns.component(Columns.ANGULAR_MOMENTUM, 2));
        // The vortex has no net momentum to measure against.
        double scale = Math.sqrt(2 * energy[0] * run.value(Columns.MASS, 0));
        double momentum =
            Math.hypot(
                Runs.drift(run.column(Columns.component(Columns.MOMENTUM, 0)), scale),
                Runs.drift(run.column(Columns.component(Columns.MOMENTUM, 1)), scale));
        double energyDrift = Runs.drift(energy, energy[0]);
        double spinDrift = Runs.drift(spin, spin[0]);
        findings.row(flux, cells, energyDrift, spinDrift, momentum);
        String name = flux + ", " + cells;
        energyPlot.add(Series.line(name, run.column(Columns.TIME), energy));
        spinPlot.add(Series.line(name, run.column(Columns.TIME), spin));
        if (cells != sizes.get(sizes.size() - 1)) {
          continue;
        }
        boolean keepsEnergy = flux.equals("guermond-popov");
        findings.check(name + ": kinetic energy", energyDrift, keepsEnergy ? KEPT : CHANGED);
        findings.check(name + ": angular momentum", spinDrift, keepsEnergy ? CHANGED : KEPT);
        findings.check(name + ": momentum", momentum, KEPT);
      }
    }
  }

  private static LineChart plot(String quantity, Findings findings) {
    return findings.plot(
        quantity, new LineChart(quantity, Axis.linear("time"), Axis.linear(quantity)));
  }
}
