package org.pycno.solver.terms;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.Range;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variables;
import org.pycno.solver.form.Arithmetic;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.Vector;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.Problem;
import org.pycno.solver.physics.Carried;
import org.pycno.solver.physics.Changes;
import org.pycno.solver.physics.Changes.Quantity;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.Force;
import org.pycno.solver.physics.Pace;
import org.pycno.solver.physics.Surroundings;
import org.pycno.solver.physics.Tendency;
import org.pycno.solver.physics.Term;
import org.pycno.solver.simd.Nodal;

/** Gravity, which acts on b = ρ + Σ β c, less the reference density. */
public final class Weight implements Term {
  private final MeshSource mesh;
  private final Problem problem;
  private final Physics physics;

  /** β by the field's name. It is 1 for the density. */
  private final Map<String, Double> factors = new LinkedHashMap<>();

  public Weight(MeshSource mesh, Problem problem) {
    this.mesh = mesh;
    this.problem = problem;
    physics = problem.physics();
    factors.put(Variables.DENSITY, 1.0);
    physics.weighty().forEach(scalar -> factors.put(scalar.name(), scalar.excessDensity()));
  }

  /** What a unit of a field adds to b. */
  public double factor(String field) {
    return factors.getOrDefault(field, 0.0);
  }

  /** The part of b, or of its change, given that of each carried field. */
  public Expr of(Flow flow, Function<Carried, Expr> part) {
    return flow.carried().stream()
        .map(c -> part.apply(c).times(factor(c.name())))
        .reduce(Expr.ZERO, Expr::plus);
  }

  /** b − ρ₀. */
  public Expr buoyancy(Flow flow) {
    return of(flow, Carried::value).minus(Expr.of(physics.referenceDensity()));
  }

  public Vector gravity() {
    return Vector.constant(physics.gravity());
  }

  /** φ = −g·x. The potential energy is ∫ b φ. */
  public Expr potential() {
    return gravity().times(-1).dot(Vector.position(mesh.dimension()));
  }

  /** Sets a field of the density's space to b, ghosts included. */
  public void atNodes(State state, Field b) {
    FieldGroup.of(b).clear();
    factors.forEach((name, factor) -> Nodal.addWithGhosts(factor, state.named(name).get(0), b));
  }

  /** What the bounds of its parts allow of b. */
  public Range range(Bounds bounds) {
    double least = 0;
    double most = 0;
    for (String name : factors.keySet()) {
      double low = factor(name) * bounds.of(name).least();
      double high = factor(name) * bounds.of(name).most();
      least += Math.min(low, high);
      most += Math.max(low, high);
    }
    return new Range(least, most);
  }

  @Override
  public void addTo(Tendency tendency, Flow flow, Surroundings around) {
    tendency.add(Force.of(buoyancy(flow).times(gravity())).withPressure(totalEnergyTerm(flow)));
  }

  /**
   * −½ (bφ − I(bφ)), where I interpolates into the pressure space. With it, gravity's work is
   * exactly the loss of potential energy (Lundgren et al., J. Comput. Phys. 2025, 113981).
   */
  private Expr totalEnergyTerm(Flow flow) {
    if (!problem.discretization().formulation().totalEnergy()) {
      return Expr.ZERO;
    }
    int degree = problem.discretization().degrees().pressure();
    return of(
        flow,
        c ->
            c.varies()
                ? c.field().interpolationErrorTimes(physics.gravity(), degree).times(0.5)
                : Expr.ZERO);
  }

  /**
   * No exact internal wave is faster than N, with N² = |g| |∇b| / ρ. The terms in div u make the
   * shortest discrete ones faster: 2.5 N beside an open end, where RungeKuttaTest has still water
   * stay still with 3 N.
   */
  @Override
  public void addTo(Pace pace, Flow flow, Surroundings around) {
    Vector slope = Vector.of(mesh.dimension(), axis -> of(flow, c -> c.gradient().get(axis)));
    pace.wave(
        slope
            .length()
            .times(3 * 3 * physics.gravityMagnitude())
            .over(flow.rho().map(Arithmetic.ABS)));
    pace.accelerate(physics.gravityMagnitude());
  }

  @Override
  public void addTo(Changes changes) {
    changes.add("gravity", Quantity.KINETIC_ENERGY, Quantity.MOMENTUM, Quantity.ANGULAR_MOMENTUM);
    if (IntStream.range(0, mesh.dimension())
        .anyMatch(axis -> mesh.periodic(axis) && physics.gravity().get(axis) != 0)) {
      changes.add("gravity along a periodic axis", Quantity.TOTAL_ENERGY);
    }
  }
}
