package org.pycno.solver.precondition;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.mesh.BoundaryFacet;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.constraint.VelocityConstraint;
import org.pycno.solver.domain.CellwiseMap;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.element.CellShape;
import org.pycno.solver.element.Element;
import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.physics.Transport;
import org.pycno.solver.simd.Nodal;

/**
 * Inverts the Schur complement roughly, as Cahouet and Chabard (1988) do: one multigrid cycle for
 * −div (∇φ / ρ), plus the viscosity over a mass matrix. It smooths in the pressure space without a
 * matrix, and assembles only the linear elements' much smaller one, for algebraic multigrid.
 */
final class PressureCycle implements AutoCloseable {
  /** The smoother answers for eigenvalues down to this share of the largest. */
  private static final double SMOOTHED_RANGE = 0.3;

  /** Lifts the constant's zero eigenvalue to about 1% of the next. */
  private static final double SHIFT = 0.1;

  /**
   * Beyond these ratios of a cell's extents, smoothing node by node costs more iterations than the
   * whole pressure space's matrix would. That matrix is much the dearer in 3D.
   */
  private static final double TOO_FLAT_2D = 5;

  private static final double TOO_FLAT_3D = 30;

  /** A mass matrix's diagonal understates it, and too large a viscous term does more harm. */
  private static final double VISCOUS_SHARE = 0.25;

  private final Domain domain;
  private final NodeSpace space;

  private final VertexDensity density;
  private final Expr openness;

  /** The cycle's iterate, and its Laplacian or defect. */
  private final FieldGroup solution;

  private final FieldGroup defect;
  private final Kernel laplacian;
  private final FieldGroup inverseDiagonal;
  private final double[] fineScaleWeights;
  private final Kernel viscousMass;
  private final FieldGroup viscosityOverMass;
  private final FieldGroup coarseDefect;
  private final FieldGroup coarseCorrection;
  private final Assembly coarse;

  /** Absent if the whole pressure space is assembled. */
  private final @Nullable CellwiseMap prolongation;

  private double smoothing;

  PressureCycle(Domain domain, Expr rho, Transport transport, VelocityConstraint walls) {
    this.domain = domain;

    space = domain.pressureSpace();
    density = new VertexDensity(domain, rho);
    openness = openness(domain);
    solution = FieldGroup.in(space, 1);
    defect = FieldGroup.in(space, 1);
    laplacian = domain.compile(laplacian(solution.get(0), defect.get(0), 0));
    inverseDiagonal = FieldGroup.in(space, 1);
    fineScaleWeights = FineScaleWeights.of(domain, walls);

    viscousMass =
        domain.compile(
            new WeakForm()
                .add(defect.get(0), transport.leastViscosity().times(solution.get(0).value())));
    viscosityOverMass = FieldGroup.in(space, 1);
    boolean assembleAll =
        space.degree() == 1
            || domain.largestAspectRatio() > (domain.dimension() == 2 ? TOO_FLAT_2D : TOO_FLAT_3D);
    NodeSpace assembled = assembleAll ? space : domain.mesh().space(1);
    prolongation = assembleAll ? null : CellwiseMap.fromVertices(domain, space);
    coarseDefect = FieldGroup.in(assembled, 1);
    coarseCorrection = FieldGroup.in(assembled, 1);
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
  }

  private WeakForm laplacian(Field phi, Field result, double shift) {
    Expr weight = density.inverse().value();
    WeakForm form =
        new WeakForm()
            .add(result, weight.times(shift).times(phi.value()), weight.times(phi.gradient()));
    form.on(domain.openings()).add(result, weight.times(openness).times(phi.value()));
    return form;
  }

  /**
   * A pressure on an open facet pushes the velocity nodes there as if they were a layer of fluid.
   * This is one over that layer's thickness, from the constant in the trace inequality.
   */
  private static Expr openness(Domain domain) {
    double[] values =
        new double[domain.openings().facets().isEmpty() ? 0 : domain.mesh().cellCount()];
    ReferenceCell cell = domain.mesh().referenceCell();
    double trace = Element.of(cell).traceConstant(domain.velocitySpace().degree());
    CellShape shape = new CellShape(domain.mesh());
    for (BoundaryFacet facet : domain.openings().facets()) {
      shape.moveTo(facet.cell());
      values[facet.cell()] = trace * facet.area() / (shape.scale() * cell.volume());
    }
    return new Expr.PerCell(values);
  }

  /**
   * Rebuilds the cycle if the density has moved far from the one it was built for, and says whether
   * it did. Collective.
   */
  boolean prepare() {
    if (!density.follow()) {
      return false;
    }
    coarse.assemble((cell, matrix) -> {});
    takeDiagonal(laplacian, inverseDiagonal);
    Arrays.setAll(inverseDiagonal.values(), node -> 1 / inverseDiagonal.values()[node]);
    measureViscosity();
    if (prolongation != null) {
      Chebyshev jacobi =
          new Chebyshev(
              this::multiply,
              (x, y) -> Nodal.multiply(inverseDiagonal.values(), x, y),
              new Scratch());
      smoothing = 2 / ((1 + SMOOTHED_RANGE) * jacobi.largestEigenvalue(solution));
    }
    return true;
  }

  private void multiply(FieldGroup x, FieldGroup y) {
    Nodal.copy(x, solution);
    laplacian.apply(solution, defect);
    Nodal.copy(defect, y);
  }

  private void takeDiagonal(Kernel form, FieldGroup diagonal) {
    int count = space.nodesPerCell();
    diagonal.clear();
    form.forEachCellMatrix(
        defect.list(),
        solution.list(),
        (cell, matrix) -> {
          for (int i = 0; i < count; i++) {
            diagonal.values()[space.cellNodes()[cell * count + i]] += matrix[i * count + i];
          }
        });
    diagonal.accumulateGhosts();
  }

  /**
   * The diagonal of a mass matrix weighted by the viscosity, over the square of the plain one's.
   */
  private void measureViscosity() {
    takeDiagonal(viscousMass, viscosityOverMass);
    double[][] reference = LagrangeBasis.of(space).mass().getData();
    double[] patches = domain.inversePatchSizes(space);
    double[] shares = defect.values();
    int[] cellNodes = space.cellNodes();
    for (int i = 0; i < cellNodes.length; i++) {
      shares[cellNodes[i]] =
          patches[cellNodes[i]] / reference[i % reference.length][i % reference.length];
    }
    Nodal.multiply(shares, viscosityOverMass, viscosityOverMass);
    Nodal.multiply(shares, viscosityOverMass, viscosityOverMass);
    Nodal.scale(VISCOUS_SHARE, viscosityOverMass, viscosityOverMass);
  }

  /** Collective. */
  void apply(double rate, FieldGroup b, FieldGroup x) {
    if (prolongation == null) {
      domain.stopwatch().time("multigrid", () -> coarse.solve(b.list(), solution.list()));
    } else {
      cycle(prolongation, b);
    }
    double[] inverse = inverseDiagonal.values();
    double[] viscous = viscosityOverMass.values();
    double[] cycled = solution.values();
    double[] rhs = b.values();
    double[] result = x.values();
    for (int node = 0; node < space.ownedCount(); node++) {
      double fine = rate * fineScaleWeights[node] * inverse[node] + viscous[node];
      result[x.offset() + node] = rate * cycled[node] + fine * rhs[b.offset() + node];
    }
  }

  private void cycle(CellwiseMap fromVertices, FieldGroup b) {
    Nodal.multiply(inverseDiagonal.values(), b, solution);
    Nodal.scale(smoothing, solution, solution);
    findDefect(b);
    fromVertices.applyTransposed(defect, coarseDefect);
    domain
        .stopwatch()
        .time("multigrid", () -> coarse.solve(coarseDefect.list(), coarseCorrection.list()));
    fromVertices.apply(coarseCorrection, defect);
    Nodal.combine(1, solution, 1, defect, solution);
    findDefect(b);
    Nodal.multiply(inverseDiagonal.values(), defect, defect);
    Nodal.combine(1, solution, smoothing, defect, solution);
  }

  private void findDefect(FieldGroup b) {
    laplacian.apply(solution, defect);
    Nodal.combine(1, b, -1, defect, defect);
  }

  @Override
  public void close() {
    coarse.close();
  }
}
