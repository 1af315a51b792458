package org.pycno.solver.terms;

import org.pycno.solver.form.Arithmetic;
import org.pycno.solver.form.Expr;
import org.pycno.solver.model.Problem;
import org.pycno.solver.physics.Carried;
import org.pycno.solver.physics.Changes;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.Surroundings;
import org.pycno.solver.physics.Tendency;
import org.pycno.solver.physics.Term;

/**
 * A prescribed velocity that also lets fluid out, as a tide or an exchange flow does. Its values
 * come in with the fluid, and act nowhere else.
 */
record TwoWayInlet(Problem problem, int boundary, String name) implements Term {
  @Override
  public void addTo(Tendency tendency, Flow flow, Surroundings around) {
    for (Carried c : flow.varying()) {
      problem
          .boundaryValue(name, c.name())
          .ifPresent(given -> tendency.addInflux(boundary, c, influx(flow, c, around.now(given))));
    }
  }

  /** Particles enter no faster than the fluid, so none come through a part that is a lid. */
  private static Expr influx(Flow flow, Carried c, Expr given) {
    Expr inward = flow.u().plus(c.settling()).dot(flow.n()).negativePart();
    Expr brought = Expr.of(Arithmetic.MAX, inward, flow.u().dot(flow.n()).negativePart());
    return inward.times(c.value()).minus(brought.times(given));
  }

  /** {@link Walls} names all that a prescribed velocity changes. */
  @Override
  public void addTo(Changes changes) {}
}
