package org.pycno.solver.precondition;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.pycno.partition.InputException;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.constraint.Constraint;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.petsc.Petsc;
import org.pycno.solver.physics.Stage;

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

  private final Domain domain;
  private final Stage stage;
  private final Constraints constraints;
  private final State residual;
  private final State update;
  private final Assembly matrix;
  private final DoubleSupplier meanDensity;
  private double factoredRate;
  private double compressibility;

  DirectSolver(
      Domain domain,
      Stage stage,
      Constraints constraints,
      State residual,
      State update,
      WeakForm jacobian) {
    if (!Petsc.has("mumps")) {
      throw new InputException(
          "solver.method = \"direct\" needs a PETSc with MUMPS; use \"stokes\"");
    }
    this.domain = domain;
    this.stage = stage;
    this.constraints = constraints;
    this.residual = residual;
    this.update = update;
    meanDensity = domain.mean(stage.unknown().density().value());
    WeakForm form = new WeakForm().add(jacobian);
    if (domain.variables().pressureLevelIsFree()) {
      form.add(
          residual.pressure(),
          new Expr.Uniform(() -> compressibility).times(update.pressure().value()));
    }
    matrix = new Assembly(domain, form, residual.fields(), update.fields(), "direct_", OPTIONS);
  }

  @Override
  public void prepare() {
    if (Math.abs(factoredRate / stage.rate() - 1) > TOLERATED_RATE_CHANGE) {
      renew();
    }
  }

  @Override
  public void renew() {
    factoredRate = stage.rate();
    compressibility =
        COMPRESSIBILITY
            / (factoredRate * meanDensity.getAsDouble() * Math.pow(domain.diameter(), 2));
    int size = update.fields().stream().mapToInt(field -> field.space().nodesPerCell()).sum();
    matrix.assemble((cell, entries) -> restrict(cell, entries, size));
  }

  private void restrict(int cell, double[] entries, int size) {
    List<Variable> variables = domain.variables().all();
    int first = 0;
    for (int v = 0; v < variables.size(); v++) {
      Variable variable = variables.get(v);
      Constraint constraint = constraints.of(variable);
      NodeSpace space = update.of(variable).space();
      int count = space.nodesPerCell();
      for (int i = 0; i < count; i++) {
        constraint.restrict(space.cellNodes()[cell * count + i], entries, size, first + i, count);
      }
      first += variable.components() * count;
    }
  }

  @Override
  public void apply() {
    matrix.solve(residual.fields(), update.fields());
    constraints.restrict(update);
  }

  @Override
  public void close() {
    matrix.close();
  }
}
