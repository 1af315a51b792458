package org.pycno.solver.kernel;

import static org.pycno.solver.simd.Simd.LANES;

import java.util.function.ToIntFunction;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.WeakForm.Equation;
import org.pycno.solver.simd.BatchNodes;
import org.pycno.solver.simd.Workspace;

/**
 * Integrates an equation's source and flux against the test functions: {@link FieldInput}
 * transposed.
 */
final class EquationOutput {
  private final Cells cells;
  private final Field result;
  private final Tabulation basis;
  private final BatchNodes nodes;
  private final int count;
  private final int source;
  private final int[] flux;
  private final int nodal;

  /** {@code placeOf} says where an expression's values at the points will be. */
  EquationOutput(
      Cells cells,
      Equation equation,
      Tabulation basis,
      ToIntFunction<Expr> placeOf,
      Workspace workspace) {
    this.cells = cells;
    this.basis = basis;
    result = equation.result();
    nodes = cells.nodes(result.space());
    count = result.space().nodesPerCell() * LANES;
    ToIntFunction<Expr> place =
        term -> term.isZero() ? Tabulation.ABSENT : placeOf.applyAsInt(term);
    source = place.applyAsInt(equation.source());
    flux = equation.flux().components().stream().mapToInt(place).toArray();
    nodal = workspace.reserve(count / LANES);
  }

  Field result() {
    return result;
  }

  /** Leaves the cells' integrals in the work array, a row to a node, and returns their place. */
  int integrate(int batch, double[] work) {
    basis.integrate(batch, work, source, flux, nodal);
    cells.scaleByVolume(batch, work, nodal, count / LANES);
    return nodal;
  }

  void scatter(int batch, double[] work) {
    nodes.scatter(batch, work, nodal, result.values(), result.offset());
  }

  int flops() {
    return basis.flops(source, flux);
  }
}
