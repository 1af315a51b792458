package org.pycno.solver.cellwise;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Cells;

/**
 * For each cell, |det J|² times a rough inverse of its matrix for (inertia, w) + (flux, ∇w). The
 * matrices are first scaled node by node, which should bring them close to the mass matrix.
 */
public sealed interface CellInverses extends CellOperator permits SimplexInverses, BrickInverses {
  /** Both terms are linear in the trial field, and together symmetric and positive. */
  static CellInverses of(Cells cells, Field trial, Expr inertia, Vector flux) {
    return LagrangeBasis.of(trial.space())
        .line()
        .<CellInverses>map(edge -> new BrickInverses(cells, edge, trial, flux))
        .orElseGet(
            () -> new SimplexInverses(cells, new WeakForm().add(trial, inertia, flux), trial));
  }

  /**
   * Follows the terms' present coefficients.
   *
   * @param scaling for each local node
   * @param held the local nodes at which the unknown is zero
   */
  void renew(IntToDoubleFunction scaling, IntPredicate held);
}
