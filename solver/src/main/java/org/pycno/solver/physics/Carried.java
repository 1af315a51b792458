package org.pycno.solver.physics;

import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Vector;

/**
 * The density or a scalar, at a quadrature point.
 *
 * @param varies whether it is solved for, as all are but a uniform density
 * @param settling the velocity at which it sinks through the fluid
 */
public record Carried(
    Variable variable, Field field, boolean varies, Expr value, Vector gradient, Vector settling) {
  public String name() {
    return variable.name();
  }
}
