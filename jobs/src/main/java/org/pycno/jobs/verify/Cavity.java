package org.pycno.jobs.verify;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.pycno.io.casefile.Case;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.io.results.IntegralTable;
import org.pycno.solver.diagnostics.Columns;

/** The steady lid-driven cavity at Re 1000. */
final class Cavity implements Study {
  private record Point(double x, double y, String component, double published) {}

  /**
   * The extrema, the centre and the boundary layers, from O. Botella and R. Peyret, Computers and
   * Fluids 27 (1998) 421, as quoted in Fluidity's examples.
   */
  private static final List<Point> POINTS =
      List.of(
          new Point(0.5, 0.0547, "x", -0.1812881),
          new Point(0.5, 0.1719, "x", -0.3885691),
          new Point(0.5, 0.5, "x", -0.0620561),
          new Point(0.5, 0.9531, "x", 0.4723329),
          new Point(0.1563, 0.5, "y", 0.3769189),
          new Point(0.5, 0.5, "y", 0.0257995),
          new Point(0.9063, 0.5, "y", -0.5264392),
          new Point(0.9609, 0.5, "y", -0.2936869));

  @Override
  public About about() {
    return new About(
        "cavity",
        "the lid-driven cavity at Re 1000, against Botella and Peyret",
        10,
        List.of(12, 16, 24),
        "cells per side");
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    findings.row("cells", "x", "y", "component", "velocity", "published", "deviation");
    Convergence deviations = new Convergence();
    double unrest = 0;
    for (int cells : sizes) {
      IntegralTable run = Runs.toEnd(graded(cells));
      double largest = 0;
      unrest = 0;
      for (Point p : POINTS) {
        String column = Columns.probe(POINTS.indexOf(p) + 1, "velocity_" + p.component());
        double velocity = run.last(column);
        double deviation = velocity - p.published();
        findings.row(cells, p.x(), p.y(), p.component(), velocity, p.published(), deviation);
        largest = Math.max(largest, Math.abs(deviation));
        unrest = Math.max(unrest, Math.abs(velocity - run.value(column, run.rowCount() - 2)));
      }
      deviations.add(cells, largest);
      findings.compare(cells + " cells: largest deviation", largest, "falls with refinement");
    }
    findings.check("finest: largest deviation", deviations.finest(), Expected.atMost(0.005));
    findings.check("finest: change in the last step", unrest, Expected.atMost(1e-4));
    findings.plot(
        "deviation",
        new LineChart("Centreline velocities", Axis.log2("cells"), Axis.log("largest deviation"))
            .add(deviations.series("")));
  }

  /** Cosine spacing, since the lid's corners are singular. */
  private static Case graded(int cells) {
    String probes =
        POINTS.stream().map(p -> List.of(p.x(), p.y()).toString()).collect(joining(",", "[", "]"));
    return Runs.load(
        "cavity",
        "mesh.cells=" + List.of(cells, cells),
        "mesh.map=['(1 - cos(pi*x))/2', '(1 - cos(pi*y))/2']",
        "diagnostics.probes=" + probes);
  }
}
