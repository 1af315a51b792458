package org.pycno.solver.precondition;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.pycno.partition.InputException;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.constraint.Constraint;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Expr;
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
    WeakForm form = new WeakForm().add(jacobian);
    if (shared.domain.variables().pressureLevelIsFree()) {
      form.add(
          shared.residual.pressure(),
          new Expr.Uniform(() -> compressibility).times(shared.update.pressure().value()));
    }
    matrix =
        new Assembly(
            shared.domain,
            form,
            shared.residual.fields(),
            shared.update.fields(),
            "direct_",
            OPTIONS);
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
    int size =
        shared.update.fields().stream().mapToInt(field -> field.space().nodesPerCell()).sum();
    matrix.assemble((cell, entries) -> restrict(cell, entries, size));
  }

  private void restrict(int cell, double[] entries, int size) {
    List<Variable> variables = shared.domain.variables().all();
    int first = 0;
    for (int v = 0; v < variables.size(); v++) {
      Variable variable = variables.get(v);
      Constraint constraint = shared.constraints.of(variable);
      NodeSpace space = shared.update.of(variable).space();
      int count = space.nodesPerCell();
      for (int i = 0; i < count; i++) {
        constraint.restrict(space.cellNodes()[cell * count + i], entries, size, first + i, count);
      }
      first += variable.components() * count;
    }
  }

  @Override
  public void apply() {
    matrix.solve(shared.residual.fields(), shared.update.fields());
    shared.constraints.restrict(shared.update);
  }

  @Override
  public void close() {
    matrix.close();
  }
}
