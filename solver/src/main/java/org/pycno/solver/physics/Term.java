package org.pycno.solver.physics;

import org.pycno.solver.field.Bounds;
import org.pycno.solver.model.Feature;

/**
 * One piece of physics, with all that it means for a run. Only {@link #addTo(Changes)} is asked of
 * it without a mesh.
 */
public interface Term extends Feature {
  /** Adds to the equations. Collective. */
  default void addTo(Tendency tendency, Flow flow, Surroundings around) {}

  /** Adds the rates at which it changes the kinetic plus potential energy. */
  default void addTo(EnergyRates budget, Flow flow, Surroundings around) {}

  /**
   * Says how fast it can change the fields. Diffusion and viscosity are counted from the tendency.
   */
  default void addTo(Pace pace, Flow flow, Surroundings around) {}

  /** Makes room for the values that it can give to the carried fields. */
  default void widen(Bounds bounds) {}

  /** Names the quantities that the exact flow no longer keeps. */
  void addTo(Changes changes);
}
