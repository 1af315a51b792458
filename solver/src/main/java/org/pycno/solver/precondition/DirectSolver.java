package org.pycno.solver.precondition;

import java.util.Map;
import java.util.function.DoubleSupplier;
import org.pycno.partition.InputException;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.form.Scalar;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.petsc.Petsc;

/** The assembled Jacobian, factored by MUMPS and reused for as long as it serves. */
final class DirectSolver implements Preconditioner {
  private static final Map<String, String> OPTIONS =
      Map.of(
          "ksp_type",
          "preonly",
          "pc_type",
          "lu",
          "pc_factor_mat_solver_type",
          "mumps",
          "mat_mumps_icntl_14",
          "200");

  /**
   * A trace of compressibility, relative to the Schur complement, fixes the pressure's constant.
   */
  private static final double COMPRESSIBILITY = 1e-4;

  private static final double TOLERATED_RATE_CHANGE = 0.3;

  private final Preconditioners shared;
  private final Assembly matrix;
  private final DoubleSupplier meanDensity;
  private double factoredRate;
  private double compressibility;

  DirectSolver(Preconditioners shared, WeakForm jacobian) {
    if (!Petsc.has("mumps")) {
      throw new InputException(
          "solver.method = \"direct\" needs a PETSc with MUMPS; use \"stokes\"");
    }
    this.shared = shared;
    meanDensity = shared.domain.mean(shared.stage.unknown().density().value());
    WeakForm form = new WeakForm();
    int continuity = 1 + shared.domain.dimension();
    Scalar compression =
        new Scalar.Uniform(() -> compressibility).times(shared.update.pressure().value());
    for (int i = 0; i < jacobian.equations().size(); i++) {
      WeakForm.Equation equation = jacobian.equations().get(i);
      form.add(
          equation.result(),
          equation.source().plus(i == continuity ? compression : Scalar.ZERO),
          equation.flux());
    }
    matrix = new Assembly(shared.domain, form, shared.update.fields(), "direct_", OPTIONS);
  }

  @Override
  public void prepare() {
    if (Math.abs(factoredRate / shared.stage.rate() - 1) > TOLERATED_RATE_CHANGE) {
      renew();
    }
  }

  @Override
  public void renew() {
    factoredRate = shared.stage.rate();
    compressibility =
        COMPRESSIBILITY
            / (factoredRate * meanDensity.getAsDouble() * Math.pow(shared.domain.diameter(), 2));
    NodeSpace velocity = shared.domain.velocitySpace();
    int count = velocity.nodesPerCell();
    int first = shared.domain.densitySpace().nodesPerCell();
    int size =
        shared.update.fields().stream().mapToInt(field -> field.space().nodesPerCell()).sum();
    matrix.assemble(
        (cell, entries) -> {
          for (int i = 0; i < count; i++) {
            shared.walls.constrain(
                velocity.cellNodes()[cell * count + i], entries, size, first + i, count);
          }
        });
  }

  @Override
  public void apply() {
    matrix.solve(shared.residual.fields(), shared.update.fields());
    shared.walls.constrain(shared.update.velocity());
  }

  @Override
  public void close() {
    matrix.close();
  }
}
