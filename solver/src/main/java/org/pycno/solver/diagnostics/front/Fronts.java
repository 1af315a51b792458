package org.pycno.solver.diagnostics.front;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.logging.log4j.LogManager;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.diagnostics.Diagnostic;
import org.pycno.solver.diagnostics.layering.Potential;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.Range;
import org.pycno.solver.form.Field;
import org.pycno.solver.model.FrontTracking;
import org.pycno.solver.model.Physics;
import org.pycno.solver.terms.Weight;
import org.pycno.solver.time.Stepper;

/** The dense and the light front: their positions, their speeds since the last row, and Froude. */
public final class Fronts implements Diagnostic {
  private record Front(
      String column,
      FrontCoordinate coordinate,
      int heading,
      boolean isDense,
      FrontSearch search) {}

  private final Domain domain;
  private final Stepper stepper;
  private final Bounds bounds;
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
  private boolean warnedOfLoss;

  /** Collective. */
  public Fronts(Domain domain, Stepper stepper, Bounds bounds) {
    this.domain = domain;
    this.stepper = stepper;
    this.bounds = bounds;
    tracking = domain.problem().diagnostics().frontTracking();
    Physics physics = domain.problem().physics();
    FrontCoordinate ahead = new FrontCoordinate(tracking, physics.gravity(), 1);
    addPair(Columns.FRONT_DENSE, Columns.FRONT_LIGHT, ahead);
    if (tracking.isTwoSided()) {
      addPair(
          Columns.opposite(Columns.FRONT_DENSE),
          Columns.opposite(Columns.FRONT_LIGHT),
          new FrontCoordinate(tracking, physics.gravity(), -1));
    }
    excessDensity =
        Math.abs(new Weight(domain.mesh().source(), domain.problem()).factor(tracking.field()));
    reaches = new double[fronts.size()];
    speeds = new double[fronts.size()];
    head =
        physics.gravityMagnitude() == 0
            ? 0
            : physics.gravityMagnitude() * depth(ahead, physics.gravity());
  }

  private void addPair(String dense, String light, FrontCoordinate coordinate) {
    Field field = stepper.current().named(tracking.field()).get(0);
    int sign = tracking.sign();
    fronts.add(
        new Front(dense, coordinate, sign, true, new FrontSearch(field, coordinate, sign, 1)));
    fronts.add(
        new Front(light, coordinate, -sign, false, new FrontSearch(field, coordinate, -sign, -1)));
  }

  private double depth(FrontCoordinate coordinate, List<Double> gravity) {
    return tracking.depth() > 0
        ? tracking.depth()
        : new Potential(domain.mesh(), coordinate.downwards(gravity)).span();
  }

  @Override
  public Tally measure() {
    double level = tracking.level().orElse(bounds.of(tracking.field()).middle());
    double denseLevel = followsSettling() ? settlingLevel() : level;
    return new Tally(
        new double[0],
        fronts.stream()
            .mapToDouble(front -> front.search.reach(front.isDense ? denseLevel : level))
            .toArray());
  }

  private boolean followsSettling() {
    return tracking.level().isEmpty() && domain.variables().settling().contains(tracking.field());
  }

  /** A current thins as it settles, most of all at its head, and would sink below a fixed level. */
  private double settlingLevel() {
    double most = Range.of(stepper.current().named(tracking.field()).get(0)).most();
    return FrontTracking.SETTLING_SHARE * bounds.of(tracking.field()).clip(most);
  }

  private void warnOfLoss(Front front) {
    if (!warnedOfLoss && domain.communicator().isRoot()) {
      LogManager.getLogger(Fronts.class)
          .warn(
              String.format(
                  Locale.ROOT,
                  "At t = %.4g %s is lost, because %s no longer reaches the level; another diagnostics.fronts.level may follow it further.",
                  time,
                  front.column,
                  tracking.field()));
    }
    warnedOfLoss = true;
  }

  @Override
  public void report(Tally total, Map<String, Double> row) {
    Range range = bounds.of(tracking.field());
    double elapsed = stepper.time() - time;
    time = stepper.time();
    for (int i = 0; i < reaches.length; i++) {
      Front front = fronts.get(i);
      double found = total.maxima()[i];
      double reach = Double.isFinite(found) && !range.isUniform() ? found : Double.NaN;
      if (elapsed > 0) {
        if (Double.isNaN(reach) && !Double.isNaN(reaches[i])) {
          warnOfLoss(front);
        }
        speeds[i] = (reach - reaches[i]) / elapsed;
      }
      reaches[i] = reach;
      row.put(front.column, front.coordinate.position(front.heading * reach));
    }
    for (int i = 0; i < speeds.length; i++) {
      row.put(Columns.speed(fronts.get(i).column), speeds[i]);
    }
    double contrast = excessDensity * range.width() / bounds.density().most();
    for (int i = 0; head > 0 && excessDensity > 0 && i < speeds.length; i++) {
      row.put(Columns.froude(fronts.get(i).column), speeds[i] / Math.sqrt(head * contrast));
    }
  }
}
