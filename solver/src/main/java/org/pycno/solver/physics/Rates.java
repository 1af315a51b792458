package org.pycno.solver.physics;

import java.util.function.Function;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Vector;

/**
 * The time derivatives of the velocity and of each carried field, however a scheme comes by them.
 */
public record Rates(Vector velocity, Function<Variable, Expr> carried) {
  /** Those that a state holds in place of the fields. */
  public static Rates heldIn(State rates) {
    return new Rates(rates.velocity().value(), c -> rates.scalar(c).value());
  }

  public Expr of(Carried c) {
    return c.varies() ? carried.apply(c.variable()) : Expr.ZERO;
  }
}
