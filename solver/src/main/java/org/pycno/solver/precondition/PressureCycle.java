package org.pycno.solver.precondition;

import java.util.Arrays;
import org.hipparchus.linear.MatrixUtils;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Fields;
import org.pycno.solver.form.Scalar;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.CellwiseMatrix;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.kernel.Nodal;
import org.pycno.solver.state.Domain;
import org.pycno.solver.state.Walls;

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
  private final CellwiseMatrix restriction;
  private final CellwiseMatrix prolongation;
  private final Fields spare;
  private final Fields probeResidual;
  private final Fields probeDirection;
  private final double[] fineScaleWeights;
  private double[] roots = {};

  /** The two arrays are scratch. */
  PressureCycle(Domain domain, Field rho, Walls walls, Scratch first, Scratch second) {
    this.domain = domain;
    space = domain.pressureSpace();
    density = new VertexDensity(domain, rho);
    input = Fields.in(space, 1);
    output = Fields.in(space, 1);
    laplacian = domain.compile(laplacian(input.get(0), output.get(0), 0));
    inverseDiagonal = Fields.in(space, 1);
    spare = second.as(space, 1);
    // A scratch array holds a velocity, and so has room for a second pressure.
    probeResidual = Fields.of(first.as(space, 2).get(1));
    probeDirection = Fields.of(second.as(space, 2).get(1));
    fineScaleWeights = FineScaleWeights.of(domain, walls);
    smoother =
        new Chebyshev(
            this::multiply,
            (x, y) -> Nodal.multiply(inverseDiagonal.values(), x, y),
            first.as(space, 1),
            spare);

    NodeSpace linear = domain.mesh().space(1);
    coarseDefect = Fields.in(linear, 1);
    coarseCorrection = Fields.in(linear, 1);
    WeakForm coarseForm =
        laplacian(
            coarseCorrection.get(0), coarseDefect.get(0), SHIFT / Math.pow(domain.diameter(), 2));
    coarse =
        new Assembly(domain, coarseForm, coarseCorrection.list(), "pressure_", Multigrid.options());
    double[][] hats = LagrangeBasis.of(linear).values(LagrangeBasis.of(space).nodes());
    prolongation = new CellwiseMatrix(domain.cells(), linear, space, hats);
    restriction =
        new CellwiseMatrix(
            domain.cells(),
            space,
            linear,
            MatrixUtils.createRealMatrix(hats).transpose().getData());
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
      double largest = smoother.largestEigenvalue(probeResidual, probeDirection);
      roots = Chebyshev.roots(SMOOTHING_STEPS, SMOOTHED_RANGE * largest, largest);
    }
  }

  private void invertDiagonal() {
    double[] diagonal = inverseDiagonal.values();
    int count = space.nodesPerCell();
    inverseDiagonal.clear();
    laplacian.forEachCellMatrix(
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
    double[] average = domain.inversePatchSizes(space);
    smoother.solve(roots, b, x);
    Fields defect = smoother.defect(b, x);
    Nodal.multiply(average, defect, defect);
    restriction.multiply(defect, coarseDefect);
    domain
        .stopwatch()
        .time("multigrid", () -> coarse.solve(coarseDefect.list(), coarseCorrection.list()));
    prolongation.multiply(coarseCorrection, spare);
    Nodal.multiply(average, spare, spare);
    Nodal.combine(1, x, 1, spare, x);
    smoother.improve(roots, b, x);

    Nodal.multiply(fineScaleWeights, b, spare);
    Nodal.multiply(inverseDiagonal.values(), spare, spare);
    Nodal.combine(1, x, 1, spare, x);
  }

  @Override
  public void close() {
    coarse.close();
  }
}
