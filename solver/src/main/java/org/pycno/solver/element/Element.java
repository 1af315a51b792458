package org.pycno.solver.element;

import org.pycno.partition.cell.Brick;
import org.pycno.partition.cell.ReferenceCell;

/** The bases and the quadrature rules of one shape of cell. */
public sealed interface Element permits BrickElement, SimplexElement {
  static Element of(ReferenceCell cell) {
    return cell instanceof Brick brick ? new BrickElement(brick) : new SimplexElement(cell);
  }

  LagrangeBasis basis(int degree);

  /** The smallest rule that is exact to a degree. Its weights sum to the cell's volume. */
  Quadrature rule(int degree);

  /** The same on the reference cell of a facet. */
  Quadrature facetRule(int degree);

  /** The nodes of a degree, as points at which to evaluate only: their weights are zero. */
  Quadrature nodes(int degree);

  /**
   * The largest ratio of a polynomial's mean square on a facet to that in the cell, once it
   * vanishes on the opposite side.
   */
  double traceConstant(int degree);

  /** What a sweep over the cells costs, beside one over simplices with the same nodes. */
  double relativeCost();

  /** The letter for its spaces, as in P2 or Q3. */
  String letter();
}
