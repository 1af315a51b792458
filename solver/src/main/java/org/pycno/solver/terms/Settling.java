package org.pycno.solver.terms;

import java.util.stream.IntStream;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.boundary.Boundaries;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.Range;
import org.pycno.solver.form.Expr;
import org.pycno.solver.model.Problem;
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
record Settling(MeshSource mesh, Problem problem, Weight weight, Boundaries boundaries)
    implements Term {
  private IntStream walls() {
    return IntStream.range(0, boundaries.conditions().size())
        .filter(boundary -> !boundaries.get(boundary).fixesPressureLevel());
  }

  /** u·n. */
  private Expr throughFlow(int wall, Flow flow) {
    return boundaries.get(wall).letsFluidThrough() ? flow.u().dot(flow.n()) : Expr.ZERO;
  }

  /** max(w·n + min(u·n, 0), 0) c: fluid that enters holds the particles up. */
  private Expr deposit(int wall, Carried c, Flow flow) {
    Expr landing = c.settling().dot(flow.n()).plus(throughFlow(wall, flow).negativePart());
    return landing.positivePart().times(c.value());
  }

  /** min(w·n + max(u·n, 0), 0) c: fluid that leaves through a lid takes the particles along. */
  private Expr clearing(int wall, Carried c, Flow flow) {
    boolean isGivenByInflow =
        !boundaries.get(wall).holdsValues()
            && problem.boundaryValue(mesh.boundaryNames().get(wall), c.name()).isPresent();
    Expr rising = c.settling().dot(flow.n()).plus(throughFlow(wall, flow).positivePart());
    return isGivenByInflow ? Expr.ZERO : rising.negativePart().times(c.value());
  }

  @Override
  public void addTo(Tendency tendency, Flow flow, Surroundings around) {
    for (Carried c : flow.varying()) {
      if (!c.settling().isZero()) {
        tendency.addDrift(c, c.settling().times(-1).dot(c.gradient()));
        for (int wall : walls().toArray()) {
          tendency.addInflux(wall, c, clearing(wall, c, flow));
          tendency.addDeposit(wall, c, deposit(wall, c, flow));
        }
      }
    }
  }

  /** Particles lose potential energy as they sink, and take the rest with them onto the bed. */
  @Override
  public void addTo(EnergyRates budget, Flow flow, Surroundings around) {
    budget.add(
        BudgetLine.SETTLING_WORK,
        weight.of(flow, c -> c.value().times(c.settling().dot(weight.gravity()))).times(-1));
    for (int wall : walls().toArray()) {
      Expr landing =
          weight.of(flow, c -> c.settling().isZero() ? Expr.ZERO : deposit(wall, c, flow));
      budget.addOn(wall, BudgetLine.SETTLING_WORK, landing.times(weight.potential()).times(-1));
    }
  }

  @Override
  public void addTo(Pace pace, Flow flow, Surroundings around) {
    pace.drift(problem.physics().fastestSettling());
  }

  /** Particles leave clear fluid behind them. */
  @Override
  public void widen(Bounds bounds) {
    problem.physics().tracers().stream()
        .filter(Tracer::settles)
        .forEach(scalar -> bounds.widen(scalar.name(), new Range(0, 0)));
  }

  @Override
  public void addTo(Changes changes) {
    if (problem.physics().weighty().stream().anyMatch(Tracer::settles)) {
      changes.add("settling", Quantity.TOTAL_ENERGY);
    }
  }
}
