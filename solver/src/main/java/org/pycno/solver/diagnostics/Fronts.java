package org.pycno.solver.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pycno.solver.field.Range;
import org.pycno.solver.form.Field;
import org.pycno.solver.model.FrontTracking;
import org.pycno.solver.model.Physics;

/** The dense and the light front: their positions, their speeds since the last row, and Froude. */
final class Fronts implements Diagnostic {
  private record Front(
      String column, FrontCoordinate coordinate, int heading, FrontSearch search) {}

  private final Observed run;
  private final FrontTracking tracking;
  private final List<Front> fronts = new ArrayList<>();

  /** Gravity times the depth. */
  private final double head;

  /** What a unit of the followed field weighs. */
  private final double excessDensity;

  /** How far each front has come in its own direction. */
  private final double[] reaches;

  private final double[] speeds;
  private double time = Double.NaN;

  /** Collective. */
  Fronts(Observed run) {
    this.run = run;
    tracking = run.problem().diagnostics().frontTracking();
    Physics physics = run.problem().physics();
    FrontCoordinate ahead = new FrontCoordinate(tracking, physics.gravity(), 1);
    addPair(Columns.FRONT_DENSE, Columns.FRONT_LIGHT, ahead);
    if (tracking.isTwoSided()) {
      addPair(
          Columns.opposite(Columns.FRONT_DENSE),
          Columns.opposite(Columns.FRONT_LIGHT),
          new FrontCoordinate(tracking, physics.gravity(), -1));
    }
    excessDensity =
        physics.tracers().stream()
            .filter(tracer -> tracer.name().equals(tracking.field()))
            .mapToDouble(tracer -> Math.abs(tracer.excessDensity()))
            .findFirst()
            .orElse(1);
    reaches = new double[fronts.size()];
    speeds = new double[fronts.size()];
    head =
        physics.gravityMagnitude() == 0
            ? 0
            : physics.gravityMagnitude() * depth(ahead, physics.gravity());
  }

  private void addPair(String dense, String light, FrontCoordinate coordinate) {
    Field field = run.stepper().current().named(tracking.field()).get(0);
    int sign = tracking.sign();
    fronts.add(new Front(dense, coordinate, sign, new FrontSearch(field, coordinate, sign, 1)));
    fronts.add(new Front(light, coordinate, -sign, new FrontSearch(field, coordinate, -sign, -1)));
  }

  private double depth(FrontCoordinate coordinate, List<Double> gravity) {
    return tracking.depth() > 0
        ? tracking.depth()
        : new Potential(run.domain().mesh(), coordinate.downwards(gravity)).span();
  }

  @Override
  public Tally measure() {
    double level = tracking.level().orElse(run.bounds().of(tracking.field()).middle());
    return new Tally(
        new double[0], fronts.stream().mapToDouble(front -> front.search.reach(level)).toArray());
  }

  @Override
  public void report(Tally total, Map<String, Double> row) {
    Range range = run.bounds().of(tracking.field());
    double elapsed = run.stepper().time() - time;
    time = run.stepper().time();
    for (int i = 0; i < reaches.length; i++) {
      Front front = fronts.get(i);
      double found = total.maxima()[i];
      double reach = Double.isFinite(found) && !range.isUniform() ? found : Double.NaN;
      if (elapsed > 0) {
        speeds[i] = (reach - reaches[i]) / elapsed;
      }
      reaches[i] = reach;
      row.put(front.column, front.coordinate.position(front.heading * reach));
    }
    for (int i = 0; i < speeds.length; i++) {
      row.put(Columns.speed(fronts.get(i).column), speeds[i]);
    }
    double contrast = excessDensity * range.width() / run.bounds().density().most();
    for (int i = 0; head > 0 && excessDensity > 0 && i < speeds.length; i++) {
      row.put(Columns.froude(fronts.get(i).column), speeds[i] / Math.sqrt(head * contrast));
    }
  }
}
