package org.pycno.solver.terms;

import org.pycno.solver.form.Vector;
import org.pycno.solver.model.Physics;
import org.pycno.solver.physics.Changes;
import org.pycno.solver.physics.Changes.Quantity;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.Force;
import org.pycno.solver.physics.Pace;
import org.pycno.solver.physics.Surroundings;
import org.pycno.solver.physics.Tendency;
import org.pycno.solver.physics.Term;

/** The Coriolis force −2ρ Ω × u, which does no work. */
record Rotation(Physics physics) implements Term {
  @Override
  public void addTo(Tendency tendency, Flow flow, Surroundings around) {
    Vector omega = Vector.constant(physics.rotation());
    tendency.add(Force.of(flow.rho().times(-2).times(omega.cross(flow.u()))));
  }

  @Override
  public void addTo(Pace pace, Flow flow, Surroundings around) {
    pace.turn(2 * physics.rotationRate());
  }

  @Override
  public void addTo(Changes changes) {
    changes.add("rotation", Quantity.MOMENTUM);
  }
}
