package org.pycno.jobs.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pycno.io.casefile.Case;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.io.plot.Series;

/**
 * Adding a constant to the initial density must add just that constant to the later ones.
 *
 * <p>That holds for a given velocity, but in a run the density also changes the velocity. So the
 * density varies by only ε = 1e-6 here: the two velocities then differ by O(ε), and the densities
 * of an invariant formulation by O(ε²), while any other moves even a constant density.
 */
final class ShiftInvariance implements Study {
  private static final double SHIFT = 1;

  @Override
  public About about() {
    return new About(
        "shift-invariance",
        "a constant added to the density changes nothing else",
        5,
        List.of(4),
        "cells per side");
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    findings.row("formulation", "cells", "change_of_density", "effect_of_shift");
    LineChart plot =
        findings.plot(
            "effect",
            new LineChart("Effect of the shift", Axis.linear("step"), Axis.log("density")));
    for (int cells : sizes) {
      for (String formulation : Formulations.ALL) {
        List<Nodes> plain = densities(formulation, cells, 1);
        List<Nodes> shifted = densities(formulation, cells, 1 + SHIFT);
        double[] steps = IntStream.range(0, plain.size()).asDoubleStream().toArray();
        double[] effect = new double[steps.length];
        for (int step = 0; step < effect.length; step++) {
          effect[step] = shifted.get(step).distance(plain.get(step), SHIFT);
        }
        int last = effect.length - 1;
        findings.row(formulation, cells, plain.get(last).distance(plain.get(0), 0), effect[last]);
        plot.add(Series.line(formulation + ", " + cells, steps, effect));
        findings.check(
            formulation + ": effect of the shift",
            effect[last],
            Expected.conserved(!Formulations.DEPEND_ON_SHIFT.contains(formulation)));
      }
    }
  }

  private static List<Nodes> densities(String formulation, int cells, double mean) {
    Case swirl =
        Runs.load(
            "swirl",
            Formulations.choose(formulation),
            "parameters.n=" + cells,
            "parameters.amplitude=1e-6",
            "parameters.mean=" + mean);
    List<Nodes> densities = new ArrayList<>();
    Runs.watch(swirl, simulation -> densities.add(new Nodes(simulation, "density")));
    return densities;
  }
}
