package org.pycno.solver.model;

/** What the time discretisation keeps exactly, where the formulation allows it. */
public enum Conserve {
  /** Kinetic energy, through the extra field θ, the projection of |u|² onto the density space. */
  ENERGY,
  /** Momentum and angular momentum; θ is |u|² itself and its terms vanish. */
  MOMENTUM,
  /** Both, through one scalar unknown λ. Needs the momentum form and Crank–Nicolson. */
  BOTH
}
