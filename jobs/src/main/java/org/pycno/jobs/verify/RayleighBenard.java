package org.pycno.jobs.verify;

import java.util.List;
import org.pycno.io.results.IntegralTable;
import org.pycno.solver.diagnostics.Columns;

/** The Rayleigh number at which a layer between no-slip plates begins to convect. */
final class RayleighBenard implements Study {
  /** From linear theory; see S. Chandrasekhar, Hydrodynamic and Hydromagnetic Stability (1961). */
  private static final double CRITICAL = 1707.76;

  private static final double BELOW = 1650;
  private static final double ABOVE = 1750;

  @Override
  public About about() {
    return new About(
        "rayleigh-benard",
        "the onset of convection, against linear theory",
        10,
        List.of(6),
        LockExchanges.SIZE_UNIT);
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    findings.row("cells", "growth_at_1650", "growth_at_1750", "onset");
    for (int cells : sizes) {
      double below = growthRate(cells, BELOW);
      double above = growthRate(cells, ABOVE);
      double onset = BELOW + (ABOVE - BELOW) * below / (below - above);
      findings.row(cells, below, above, onset);
      findings.check(
          cells + " cells: Rayleigh number at onset", onset, Expected.withinPercent(CRITICAL, 1));
    }
  }

  /** By t = 1 only the slowest mode is left. */
  private static double growthRate(int cells, double rayleigh) {
    IntegralTable run =
        Runs.toEnd(
            Runs.load("rayleigh-benard", "parameters.n=" + cells, "parameters.Ra=" + rayleigh));
    return Math.log(run.last(Columns.KINETIC_ENERGY) / Runs.at(run, Columns.KINETIC_ENERGY, 1))
        / (2 * (run.last(Columns.TIME) - 1));
  }
}
