package org.pycno.solver.physics;

import org.pycno.solver.form.Expr;

/** Takes the terms' parts of the energy budget. */
public interface EnergyRates {
  /** A rate for each unit of volume. */
  void add(BudgetLine line, Expr rate);

  /** A rate for each unit of a boundary's area. */
  void addOn(int boundary, BudgetLine line, Expr rate);
}
