package org.pycno.solver.diagnostics;

import java.util.List;
import java.util.Map;
import org.pycno.solver.field.DensityRange;
import org.pycno.solver.form.Field;

/** The dense and the light front: their positions, their speeds since the last row, and Froude. */
final class Fronts implements Diagnostic {
  private static final List<String> NAMES = List.of(Columns.FRONT_DENSE, Columns.FRONT_LIGHT);

  private final Observed run;
  private final FrontSearch dense;
  private final FrontSearch light;

  /** Gravity times the depth along it. */
  private final double head;

  /** How far each front has come in its own direction: x for the dense one, −x for the light. */
  private final double[] reaches = new double[2];

  private final double[] speeds = new double[2];
  private double time = Double.NaN;

  /** Collective. */
  Fronts(Observed run) {
    this.run = run;
    Field density = run.stepper().current().density();
    dense = new FrontSearch(density, 1);
    light = new FrontSearch(density, -1);
    head = new Potential(run).span();
  }

  @Override
  public Tally measure() {
    double level = run.range().middle();
    return new Tally(new double[0], new double[] {dense.reach(level), light.reach(level)});
  }

  @Override
  public void report(Tally total, Map<String, Double> row) {
    DensityRange range = run.range();
    double elapsed = run.stepper().time() - time;
    time = run.stepper().time();
    for (int i = 0; i < reaches.length; i++) {
      double found = total.maxima()[i];
      double reach = Double.isFinite(found) && !range.isUniform() ? found : Double.NaN;
      if (elapsed > 0) {
        speeds[i] = (reach - reaches[i]) / elapsed;
      }
      reaches[i] = reach;
      row.put(NAMES.get(i), i == 0 ? reach : -reach);
    }
    for (int i = 0; i < speeds.length; i++) {
      row.put(Columns.speed(NAMES.get(i)), speeds[i]);
    }
    for (int i = 0; head > 0 && i < speeds.length; i++) {
      row.put(
          Columns.froude(NAMES.get(i)), speeds[i] / Math.sqrt(head * range.width() / range.most()));
    }
  }
}
