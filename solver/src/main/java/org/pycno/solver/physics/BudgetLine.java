package org.pycno.solver.physics;

import java.util.Locale;

/** The lines of the energy budget. Checkpoints hold them in this order, so a new one goes last. */
public enum BudgetLine {
  VISCOUS_DISSIPATION,
  ARTIFICIAL_DISSIPATION,
  DIFFUSION_WORK,
  FLUX_WORK,
  FORCE_WORK,
  LIMITER_WORK,
  SETTLING_WORK,
  SPONGE_WORK,
  BOUNDARY_WORK;

  /** Scripts read these, so a name never changes. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** 1 for a gain of energy, and −1 for a loss. */
  public int sign() {
    return this == VISCOUS_DISSIPATION || this == ARTIFICIAL_DISSIPATION ? -1 : 1;
  }

  /** Whether it has a column even if no term adds to it. */
  public boolean isAlwaysShown() {
    return compareTo(FORCE_WORK) <= 0;
  }
}
