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

  /** Coefficients for which the paper's conditions say that momentum is lost. */
  private static final String LOSES_MOMENTUM = "[0,1,1,1,1]";

  @Override
  public About about() {
    return new About(
        "viscous-vortex",
        "what the three viscous fluxes conserve",
        50,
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
        double momentum = momentumDrift(flux, cells);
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
        findings.check(name + ": momentum", momentum, Expected.conserved(true));
      }
    }
    findings.check(
        "A = " + LOSES_MOMENTUM + ": momentum",
        momentumDrift(LOSES_MOMENTUM, sizes.get(0)),
        Expected.conserved(false));
  }

  /**
   * Symmetry alone keeps the paper's vortex without momentum. So this takes a few steps with the
   * dense core off centre, and with the θ that conserves momentum.
   */
  private static double momentumDrift(String flux, int cells) {
    List<String> overrides =
        List.of(
            "physics.viscous_flux=" + flux,
            "parameters.n=" + cells,
            "initial.density='1 + (1 - tanh(((x - r0)^2 + y^2)/r0^2 - 1))/2'",
            "discretization.conserve=momentum",
            "time.end=0.1",
            "solver.tolerance=1e-13");
    IntegralTable run = Runs.toEnd(BundledCases.load("viscous-vortex", overrides));
    double[] along = run.column(Columns.component(Columns.MOMENTUM, 0));
    double[] across = run.column(Columns.component(Columns.MOMENTUM, 1));
    double scale = Math.sqrt(2 * run.value(Columns.KINETIC_ENERGY, 0) * run.value(Columns.MASS, 0));
    return Math.hypot(Runs.drift(along, scale), Runs.drift(across, scale));
  }

  private static LineChart plot(String quantity, Findings findings) {
    return findings.plot(
        quantity, new LineChart(quantity, Axis.linear("time"), Axis.linear(quantity)));
  }
}
