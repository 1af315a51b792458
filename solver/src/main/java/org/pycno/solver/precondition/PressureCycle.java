package org.pycno.solver.precondition;

import java.util.Arrays;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.constraint.VelocityConstraint;
import org.pycno.solver.domain.CellwiseMap;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Fields;
import org.pycno.solver.form.Scalar;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.kernel.Nodal;

/**
 * One multigrid cycle for −div (∇φ / ρ) in the pressure space. It smooths there without a matrix,
 * and assembles only the linear elements' much smaller one, for algebraic multigrid.
 */
final class PressureCycle implements AutoCloseable {
  private static final int SMOOTHING_STEPS = 2;

  /** The smoother answers for eigenvalues down to this share of the largest. */
  private static final double SMOOTHED_RANGE = 0.2;

  /** Lifts the constant's zero eigenvalue to about 1% of the next. */
  private static final double SHIFT = 0.1;

  private final Domain domain;
  private final NodeSpace space;
  private final VertexDensity density;
  private final Fields input;
  private final Fields output;
  private final Kernel laplacian;
  private final Fields inverseDiagonal;
  private final Chebyshev smoother;
  private final Fields coarseDefect;
  private final Fields coarseCorrection;
  private final Assembly coarse;
  private final CellwiseMap prolongation;
  private final Scratch scratch;
  private final double[] fineScaleWeights;
  private double[] roots = {};

  PressureCycle(Domain domain, Field rho, VelocityConstraint walls, Scratch scratch) {
    this.scratch = scratch;
    this.domain = domain;
    space = domain.pressureSpace();
    density = new VertexDensity(domain, rho);
    input = Fields.in(space, 1);
    output = Fields.in(space, 1);
    laplacian = domain.compile(laplacian(input.get(0), output.get(0), 0));
    inverseDiagonal = Fields.in(space, 1);
    fineScaleWeights = FineScaleWeights.of(domain, walls);
    smoother =
        new Chebyshev(
            this::multiply, (x, y) -> Nodal.multiply(inverseDiagonal.values(), x, y), scratch);

    NodeSpace linear = domain.mesh().space(1);
    coarseDefect = Fields.in(linear, 1);
    coarseCorrection = Fields.in(linear, 1);
    double shift =
        domain.variables().pressureLevelIsFree() ? SHIFT / Math.pow(domain.diameter(), 2) : 0;
    WeakForm coarseForm = laplacian(coarseCorrection.get(0), coarseDefect.get(0), shift);
    coarse =
        new Assembly(
            domain,
            coarseForm,
            coarseDefect.list(),
            coarseCorrection.list(),
            "pressure_",
            Multigrid.options());
    prolongation = CellwiseMap.fromVertices(domain, space);
  }

  private WeakForm laplacian(Field phi, Field result, double shift) {
    Scalar weight = density.inverse().value();
    return new WeakForm()
        .add(result, weight.times(shift).times(phi.value()), weight.times(phi.gradient()));
  }

  private void multiply(Fields x, Fields y) {
    Nodal.copy(x, input);
    input.updateGhosts();
    output.clear();
    laplacian.evaluate();
    output.accumulateGhosts();
    Nodal.copy(output, y);
  }

  /** Rebuilds the cycle if the density has moved far from the one it was built for. Collective. */
  void prepare() {
    if (!density.follow()) {
      return;
    }
    coarse.assemble((cell, matrix) -> {});
    if (space.degree() > 1) {
      invertDiagonal();
      double largest = smoother.largestEigenvalue(input);
      roots = Chebyshev.roots(SMOOTHING_STEPS, SMOOTHED_RANGE * largest, largest);
    }
  }

  private void invertDiagonal() {
    double[] diagonal = inverseDiagonal.values();
    int count = space.nodesPerCell();
    inverseDiagonal.clear();
    laplacian.forEachCellMatrix(
        output.list(),
        input.list(),
        (cell, matrix) -> {
          for (int i = 0; i < count; i++) {
            diagonal[space.cellNodes()[cell * count + i]] += matrix[i * count + i];
          }
        });
    inverseDiagonal.accumulateGhosts();
    Arrays.setAll(diagonal, node -> 1 / diagonal[node]);
  }

  /** Collective. */
  void apply(Fields b, Fields x) {
    if (space.degree() == 1) {
      coarse.solve(b.list(), x.list());
      return;
    }
    smoother.solve(roots, b, x);
    try (Scratch.Loan loan = scratch.borrow()) {
      Fields change = loan.like(b);
      correctOnVertices(b, x, change);
      smoother.improve(roots, b, x);
      Nodal.multiply(fineScaleWeights, b, change);
      Nodal.multiply(inverseDiagonal.values(), change, change);
      Nodal.combine(1, x, 1, change, x);
    }
  }

  private void correctOnVertices(Fields b, Fields x, Fields change) {

    smoother.findDefect(b, x, change);
    prolongation.applyTransposed(change, coarseDefect);
    domain
        .stopwatch()
        .time("multigrid", () -> coarse.solve(coarseDefect.list(), coarseCorrection.list()));
    prolongation.apply(coarseCorrection, change);
    Nodal.combine(1, x, 1, change, x);
  }

  @Override
  public void close() {
    coarse.close();
  }
}
