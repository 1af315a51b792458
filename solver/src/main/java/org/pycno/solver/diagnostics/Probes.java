package org.pycno.solver.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pycno.solver.domain.CellValues;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.field.Variables;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;

/** Density, velocity, scalars and pressure at points. The pressure is that of a snapshot. */
final class Probes implements Diagnostic {
  private final Observed run;
  private final int count;
  private final List<ProbeSite> sites;
  private final List<String> names = new ArrayList<>();
  private final List<Expr> quantities = new ArrayList<>();
  private final Map<Field, CellValues> fields = new HashMap<>();
  private final Kernel pressureIntegral;

  /** Probe after probe, and last the integral of the pressure. */
  private final double[] sums;

  /** Collective. */
  Probes(Observed run) {
    this.run = run;
    List<List<Double>> points = run.problem().diagnostics().probes();
    count = points.size();
    sites = ProbeSite.ownedAmong(points, run.domain().mesh());
    State state = run.stepper().current();
    for (Variable variable : state.variables().shown()) {
      for (int c = 0; c < variable.components(); c++) {
        add(variable.componentName(c), state.of(variable).get(c).value());
      }
    }
    Expr pressure = run.equations().physicalPressure();
    add(Variables.PRESSURE, pressure);
    pressureIntegral = run.domain().compile(new WeakForm().integrate(run.pressureLevel()));
    sums = new double[count * names.size() + 1];
  }

  private void add(String name, Expr quantity) {
    names.add(name);
    quantities.add(quantity);
  }

  @Override
  public Tally measure() {
    Arrays.fill(sums, 0);
    for (ProbeSite site : sites) {
      for (int i = 0; i < names.size(); i++) {
        sums[site.probe() * names.size() + i] = evaluate(quantities.get(i), site);
      }
    }
    sums[sums.length - 1] = pressureIntegral.evaluate()[0];
    return new Tally(sums, new double[0]);
  }

  private double evaluate(Expr scalar, ProbeSite site) {
    if (scalar instanceof Expr.Operation operation) {
      double left = evaluate(operation.left(), site);
      double right = evaluate(operation.right(), site);
      return operation.operator().apply(left, right);
    } else if (scalar instanceof Expr.Value value) {
      CellValues values = fields.computeIfAbsent(value.field(), CellValues::new);
      values.moveTo(site.cell());
      return values.at(site.xi());
    } else if (scalar instanceof Expr.Uniform uniform) {
      return uniform.value().getAsDouble();
    }
    return ((Expr.Constant) scalar).value();
  }

  @Override
  public void report(Tally total, Map<String, Double> row) {
    double[] values = total.sums();
    double meanPressure = values[values.length - 1] / run.domain().mesh().volume();
    for (int probe = 0; probe < count; probe++) {
      for (int i = 0; i < names.size(); i++) {
        double value = values[probe * names.size() + i];
        if (i == names.size() - 1) {
          value = run.stepper().count() == 0 ? 0 : value - meanPressure;
        }
        row.put(Columns.probe(probe + 1, names.get(i)), value);
      }
    }
  }
}
