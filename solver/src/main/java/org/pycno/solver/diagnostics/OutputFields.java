package org.pycno.solver.diagnostics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pycno.partition.mesh.NodalField;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Scalar;
import org.pycno.solver.kernel.NodalEvaluation;
import org.pycno.solver.state.State;

/** The fields of a snapshot. */
public final class OutputFields {
  private OutputFields() {}

  /** By name, with a field for each component. Collective. */
  public static Map<String, List<NodalField>> of(Observed run) {
    State state = run.stepper().current();
    Map<String, List<NodalField>> fields = new LinkedHashMap<>();
    fields.put("density", List.of(state.density().nodal()));
    fields.put("velocity", state.velocity().list().stream().map(Field::nodal).toList());
    fields.put("pressure", List.of(pressure(run).nodal()));
    return fields;
  }

  /** The physical pressure of the last stage, with zero mean. Before the first step it is zero. */
  private static Field pressure(Observed run) {
    Field pressure = Field.in(run.domain().velocitySpace());
    if (run.stepper().count() > 0) {
      Scalar p = run.equations().physicalPressure();
      NodalEvaluation.average(
          run.domain().cells(), p.minus(Scalar.of(run.domain().mean(p).getAsDouble())), pressure);
    }
    return pressure;
  }
}
