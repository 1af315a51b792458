package org.pycno.solver.precondition;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.pycno.solver.cellwise.CellInverses;
import org.pycno.solver.cellwise.CellwiseMatrix;
import org.pycno.solver.constraint.Constraint;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.Vector;
import org.pycno.solver.simd.Nodal;

/**
 * A rough inverse of inertia × c − div (flux of c): the cells' own inverses, averaged at each node
 * by volume on both sides. For a mass matrix that puts the spectrum above 1 on any mesh, and below
 * 3 on uniform cubic tetrahedra, where Jacobi leaves a condition number of 16. A second application
 * would cost more than the iterations that it saves.
 */
final class AveragedInverse {
  private final Constraint constraint;
  private final CellInverses inverses;
  private final CellwiseMatrix sum;
  private final double[] patches;

  /** Centres the spectrum on 1. */
  private final double damping;

  /** What multiplies a node's value before the cells' inverses, and after them. */
  private final double[] weights;

  /** {@code shape} is any fields in the variable's space. Collective. */
  AveragedInverse(
      Domain domain, Field shape, Constraint constraint, Expr inertia, UnaryOperator<Vector> flux) {
    this.constraint = constraint;
    inverses =
        CellInverses.of(
            domain.cells(), shape, inertia.times(shape.value()), flux.apply(shape.gradient()));
    sum = new CellwiseMatrix(domain.cells(), shape.space(), shape.space(), inverses);
    patches = domain.inversePatchSizes(shape.space());
    weights = patches.clone();
    damping =
        2
            / (1
                + new MassInverse(domain, FieldGroup.of(shape), Constraint.NONE, new Scratch())
                    .largestEigenvalue());
  }

  /** Follows the inertia at each local node. Only the cells that store an inverse can lag. */
  void scaleBy(IntToDoubleFunction inertia, boolean renewCells) {
    if (renewCells) {
      inverses.renew(node -> 1 / Math.sqrt(inertia.applyAsDouble(node)), constraint::fixes);
    }
    for (int node = 0; node < weights.length; node++) {
      weights[node] = patches[node] * Math.sqrt(damping / inertia.applyAsDouble(node));
    }
  }

  /** Sets y to the inverse times x, which it overwrites. Collective. */
  void apply(FieldGroup x, FieldGroup y) {
    weigh(x);
    sum.multiply(x, y);
    weigh(y);
  }

  /** The same for several variables of a state, with one halo exchange each way. Collective. */
  static void apply(Map<Variable, AveragedInverse> blocks, State x, State y) {
    List<CellwiseMatrix.Product> products = new ArrayList<>();
    blocks.forEach(
        (variable, block) -> {
          block.weigh(x.of(variable));
          products.add(new CellwiseMatrix.Product(block.sum, x.of(variable), y.of(variable)));
        });
    CellwiseMatrix.multiply(x, y, products);
    blocks.forEach((variable, block) -> block.weigh(y.of(variable)));
  }

  private void weigh(FieldGroup fields) {
    Nodal.multiply(weights, fields, fields);
    constraint.restrict(fields);
  }
}
