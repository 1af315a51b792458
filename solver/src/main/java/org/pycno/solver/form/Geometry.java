package org.pycno.solver.form;

/**
 * The shape of the cells, as a kernel reads it at its quadrature points. A kernel itself knows only
 * the straight cell through a cell's corners, whose Jacobian is constant, and diagonal for a brick.
 */
public interface Geometry {
  /** The cells are those straight ones, and a form pays nothing more. */
  Geometry AFFINE = form -> form;

  /** The form that gives, on the straight cells, what this one gives on the true cells. */
  WeakForm pullBack(WeakForm form);

  /**
   * Cells that are the images of the straight ones under a map, with a field for each coordinate.
   */
  static Geometry mappedBy(FieldGroup position) {
    return form -> new Pullback(position).of(form);
  }
}
