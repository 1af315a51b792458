package org.pycno.solver.element;

import org.pycno.partition.cell.Brick;

/** Products of polynomials, and of Gauss's rule, along each axis. */
record BrickElement(Brick cell) implements Element {
  /**
   * The flow equations reach this degree with quartic elements; only a user's function can pass it.
   */
  private static final int HIGHEST_DEGREE = 17;

  @Override
  public LagrangeBasis basis(int degree) {
    return new BrickBasis(cell.nodes(degree));
  }

  @Override
  public Quadrature rule(int degree) {
    return Quadrature.gauss(Math.min(degree, HIGHEST_DEGREE)).power(cell.dimension());
  }

  @Override
  public Quadrature facetRule(int degree) {
    return new BrickElement(new Brick(cell.dimension() - 1)).rule(degree);
  }

  @Override
  public Quadrature nodes(int degree) {
    return new Quadrature(new Brick(1).nodes(degree).positions(), new double[degree + 1])
        .power(cell.dimension());
  }

  @Override
  public double traceConstant(int degree) {
    return degree * (degree + 2);
  }

  /** Measured on the stirred lock exchange; see docs/performance.md. */
  @Override
  public double relativeCost() {
    return 0.45;
  }

  @Override
  public String letter() {
    return "Q";
  }
}
