package org.pycno.solver.diagnostics.sampling;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pycno.partition.mesh.NodalField;
import org.pycno.solver.diagnostics.Datasets;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.field.Variables;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Tensor;
import org.pycno.solver.kernel.NodalEvaluation;
import org.pycno.solver.physics.FlowEquations;
import org.pycno.solver.time.Stepper;

/** The fields of a snapshot. */
public final class OutputFields {
  private OutputFields() {}

  /** By name, with a field for each component. Collective. */
  public static Map<String, List<NodalField>> of(
      Domain domain, Stepper stepper, FlowEquations equations) {
    State state = stepper.current();
    Map<String, List<NodalField>> fields = new LinkedHashMap<>();
    for (Variable variable : state.variables().shown()) {
      fields.put(variable.name(), state.of(variable).list().stream().map(Field::nodal).toList());
    }
    fields.put(Variables.PRESSURE, List.of(pressure(domain, stepper, equations).nodal()));
    Tensor gradU = state.velocity().gradient();
    if (domain.problem().diagnostics().vorticity()) {
      fields.put(
          Datasets.VORTICITY,
          IntStream.range(gradU.size() == 3 ? 0 : 2, 3)
              .mapToObj(axis -> averaged(domain, curl(gradU, axis)))
              .toList());
    }
    if (domain.problem().diagnostics().qCriterion()) {
      // ½ (|Ω|² − |S|²), for the antisymmetric and symmetric parts of ∇u.
      Expr q = gradU.contract(gradU.transposed()).times(-0.5);
      fields.put(Datasets.Q_CRITERION, List.of(averaged(domain, q)));
    }
    if (domain.problem().diagnostics().wallShear()) {
      fields.put(Datasets.WALL_SHEAR, WallShear.of(domain, state));
    }
    return fields;
  }

  private static Expr curl(Tensor gradU, int axis) {
    int j = (axis + 1) % 3;
    int k = (axis + 2) % 3;
    return gradU.row(k).get(j).minus(gradU.row(j).get(k));
  }

  private static NodalField averaged(Domain domain, Expr expression) {
    Field field = Field.in(domain.velocitySpace());
    NodalEvaluation.average(domain.cells(), expression, field);
    return field.nodal();
  }

  /**
   * The physical pressure of the last stage, with zero mean unless a boundary sets its level.
   * Before the first step it is zero.
   */
  private static Field pressure(Domain domain, Stepper stepper, FlowEquations equations) {
    Field pressure = Field.in(domain.velocitySpace());
    if (stepper.count() > 0) {
      Expr p = equations.physicalPressure();
      NodalEvaluation.average(
          domain.cells(),
          p.minus(Expr.of(domain.mean(equations.pressureLevel()).getAsDouble())),
          pressure);
    }
    return pressure;
  }
}
