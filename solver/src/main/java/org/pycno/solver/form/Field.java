package org.pycno.solver.form;

import java.util.List;
import java.util.function.Supplier;
import org.pycno.partition.mesh.NodalField;
import org.pycno.partition.mesh.NodeSpace;

/**
 * A scalar finite-element function that forms read or write. Node n is {@code values()[offset +
 * n]}. The array is looked up at each use, so that time levels can trade storage without copying.
 */
public record Field(NodeSpace space, Supplier<double[]> storage, int offset) {
  /** A field with storage of its own, at first zero. */
  public static Field in(NodeSpace space) {
    double[] values = new double[space.localCount()];
    return new Field(space, () -> values, 0);
  }

  public double[] values() {
    return storage.get();
  }

  public NodalField nodal() {
    return new NodalField(space, values(), offset);
  }

  public Expr value() {
    return new Expr.Value(this);
  }

  public Vector gradient() {
    return Vector.of(space.mesh().dimension(), axis -> new Expr.Derivative(this, axis));
  }

  /**
   * f φ − I(f φ) for this field f and φ = a·x, where I interpolates at the nodes of a degree no
   * lower than the field's. It does not depend on the origin of φ, so each cell takes its own.
   */
  public Expr interpolationErrorTimes(List<Double> a, int degree) {
    Expr.Offset phi = new Expr.Offset(a);
    return value().times(phi).minus(new Expr.Moment(this, phi, degree));
  }

  /** Copies the owners' values to the ghosts. Collective. */
  public void updateGhosts() {
    space.halo().update(values(), offset, 1, space.localCount());
  }
}
