package org.pycno.solver.physics;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Tensor;
import org.pycno.solver.form.Vector;

/**
 * What the terms do to the fluid: the right-hand sides of the equations, apart from advection and
 * the pressure.
 */
public final class Tendency {
  private record OnBoundary(int boundary, Variable variable) {}

  private final int dimension;
  private final Transport transport = new Transport();
  private final Map<Variable, Expr> sources = new HashMap<>();
  private final Map<Variable, Expr> drifts = new HashMap<>();
  private final Map<Integer, Vector> tractions = new HashMap<>();
  private final Map<OnBoundary, Expr> influxes = new HashMap<>();
  private final Map<OnBoundary, Expr> deposits = new HashMap<>();
  private Force force;
  private Vector given;

  Tendency(int dimension) {
    this.dimension = dimension;
    given = Vector.zero(dimension);
    force = Force.of(given);
  }

  public void add(Force more) {
    force = force.plus(more);
  }

  /** A force that does not depend on the fields, and so is integrated only once in a stage. */
  public void addGiven(Vector perVolume) {
    given = given.plus(perVolume);
  }

  /**
   * A viscous stress.
   *
   * @param friction its flux of one velocity component with some gradient, without the others
   * @param least the viscosity with which it resists a change of volume
   */
  public void addStress(Tensor stress, UnaryOperator<Vector> friction, Expr least) {
    add(new Force(Vector.zero(dimension), stress.times(Expr.of(-1)), Expr.ZERO));
    transport.addViscosity(friction, least);
  }

  /** What a field gains, for each unit of volume and time. */
  public void addSource(Carried c, Expr gain) {
    sources.merge(c.variable(), gain, Expr::plus);
  }

  /** A gain that only moves the field through the fluid, and so has no line in its balance. */
  public void addDrift(Carried c, Expr gain) {
    drifts.merge(c.variable(), gain, Expr::plus);
  }

  /** κ∇c, as a function of ∇c. */
  public void addDiffusion(Carried c, UnaryOperator<Vector> flux) {
    transport.addDiffusion(c.variable(), flux);
  }

  /** A force on each unit of a boundary's area. */
  public void addTraction(int boundary, Vector traction) {
    tractions.merge(boundary, traction, Vector::plus);
  }

  /**
   * What enters through each unit of a boundary's area, besides what the flow and settling carry at
   * the field's own value.
   */
  public void addInflux(int boundary, Carried c, Expr influx) {
    influxes.merge(new OnBoundary(boundary, c.variable()), influx, Expr::plus);
  }

  /** The part of what leaves through a boundary that stays there as a deposit. */
  public void addDeposit(int boundary, Carried c, Expr rate) {
    deposits.merge(new OnBoundary(boundary, c.variable()), rate, Expr::plus);
  }

  Force force() {
    return force;
  }

  Vector given() {
    return given;
  }

  Transport transport() {
    return transport;
  }

  Expr source(Carried c) {
    return sources.getOrDefault(c.variable(), Expr.ZERO);
  }

  Expr drift(Carried c) {
    return drifts.getOrDefault(c.variable(), Expr.ZERO);
  }

  Vector diffusion(Carried c) {
    return transport.diffusion(c.variable(), c.gradient());
  }

  Vector traction(int boundary) {
    return tractions.getOrDefault(boundary, Vector.zero(dimension));
  }

  Expr influx(int boundary, Carried c) {
    return influxes.getOrDefault(new OnBoundary(boundary, c.variable()), Expr.ZERO);
  }

  Expr deposit(int boundary, Carried c) {
    return deposits.getOrDefault(new OnBoundary(boundary, c.variable()), Expr.ZERO);
  }
}
