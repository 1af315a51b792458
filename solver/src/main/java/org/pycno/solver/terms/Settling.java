package org.pycno.solver.terms;

import java.util.stream.IntStream;
import org.pycno.solver.boundary.Boundaries;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.Range;
import org.pycno.solver.form.Expr;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.Tracer;
import org.pycno.solver.physics.BudgetLine;
import org.pycno.solver.physics.Carried;
import org.pycno.solver.physics.Changes;
import org.pycno.solver.physics.Changes.Quantity;
import org.pycno.solver.physics.EnergyRates;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.Pace;
import org.pycno.solver.physics.Surroundings;
import org.pycno.solver.physics.Tendency;
import org.pycno.solver.physics.Term;

/**
 * Particles sink at the velocity w. They leave through any wall that faces upwards, and none enter
 * through a lid.
 */
record Settling(Physics physics, Weight weight, Boundaries boundaries) implements Term {
  private IntStream walls() {
    return IntStream.range(0, boundaries.conditions().size())
        .filter(boundary -> boundaries.get(boundary).holdsValues());
  }

  /** max(w·n, 0) c. */
  private static Expr deposit(Carried c, Flow flow) {
    return c.settling().dot(flow.n()).positivePart().times(c.value());
  }

  @Override
  public void addTo(Tendency tendency, Flow flow, Surroundings around) {
    for (Carried c : flow.varying()) {
      tendency.addSource(c, c.settling().times(-1).dot(c.gradient()));
      walls()
          .forEach(
              wall -> {
                tendency.addInflux(
                    wall, c, c.settling().dot(flow.n()).negativePart().times(c.value()));
                tendency.addDeposit(wall, c, deposit(c, flow));
              });
    }
  }

  /** Particles lose potential energy as they sink, and take the rest with them onto the bed. */
  @Override
  public void addTo(EnergyRates budget, Flow flow, Surroundings around) {
    budget.add(
        BudgetLine.SETTLING_WORK,
        weight.of(flow, c -> c.value().times(c.settling().dot(weight.gravity()))).times(-1));
    Expr landing = weight.of(flow, c -> deposit(c, flow)).times(weight.potential());
    walls().forEach(wall -> budget.addOn(wall, BudgetLine.SETTLING_WORK, landing.times(-1)));
  }

  @Override
  public void addTo(Pace pace, Flow flow, Surroundings around) {
    pace.drift(physics.fastestSettling());
  }

  /** Particles leave clear fluid behind them. */
  @Override
  public void widen(Bounds bounds) {
    physics.tracers().stream()
        .filter(Tracer::settles)
        .forEach(scalar -> bounds.widen(scalar.name(), new Range(0, 0)));
  }

  @Override
  public void addTo(Changes changes) {
    if (physics.weighty().stream().anyMatch(Tracer::settles)) {
      changes.add("settling", Quantity.TOTAL_ENERGY);
    }
  }
}
