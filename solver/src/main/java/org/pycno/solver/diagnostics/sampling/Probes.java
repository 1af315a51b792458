package org.pycno.solver.diagnostics.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.diagnostics.Diagnostic;
import org.pycno.solver.domain.CellValues;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.field.Variables;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.physics.FlowEquations;
import org.pycno.solver.time.Stepper;

/** Density, velocity, scalars and pressure at points. The pressure is that of a snapshot. */
public final class Probes implements Diagnostic {
  private final Domain domain;
  private final Stepper stepper;
  private final int count;
  private final List<ProbeSite> sites;
  private final List<String> names = new ArrayList<>();
  private final List<Expr> quantities = new ArrayList<>();
  private final Map<Field, CellValues> fields = new HashMap<>();
  private final Kernel pressureIntegral;

  /** Probe after probe, and last the integral of the pressure. */
  private final double[] sums;

  /** Collective. */
  public Probes(Domain domain, Stepper stepper, FlowEquations equations) {
    this.domain = domain;
    this.stepper = stepper;
    List<List<Double>> points = domain.problem().diagnostics().probes();
    count = points.size();
    sites = ProbeSite.ownedAmong(points, domain.mesh());
    State state = stepper.current();
    for (Variable variable : state.variables().shown()) {
      for (int c = 0; c < variable.components(); c++) {
        add(variable.componentName(c), state.of(variable).get(c).value());
      }
    }
    Expr pressure = equations.physicalPressure();
    add(Variables.PRESSURE, pressure);
    pressureIntegral = domain.compile(new WeakForm().integrate(equations.pressureLevel()));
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
    double meanPressure = values[values.length - 1] / domain.mesh().volume();
    for (int probe = 0; probe < count; probe++) {
      for (int i = 0; i < names.size(); i++) {
        double value = values[probe * names.size() + i];
        if (i == names.size() - 1) {
          value = stepper.count() == 0 ? 0 : value - meanPressure;
        }
        row.put(Columns.probe(probe + 1, names.get(i)), value);
      }
    }
  }
}
