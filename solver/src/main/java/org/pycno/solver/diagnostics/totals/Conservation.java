package org.pycno.solver.diagnostics.totals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.diagnostics.Diagnostic;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Range;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.model.Physics;
import org.pycno.solver.physics.Carried;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.terms.Weight;

/** The integrals that the method can conserve, the density's range and the divergence. */
public final class Conservation implements Diagnostic {
  private final List<String> names = new ArrayList<>();
  private final WeakForm form = new WeakForm();
  private final Kernel kernel;
  private final Field density;

  public Conservation(Domain domain, State state) {
    Physics physics = domain.problem().physics();
    int d = domain.dimension();
    Flow flow = Flow.of(state, physics);
    Expr rho = flow.rho();
    Vector m = rho.times(flow.u());
    Vector x = Vector.position(d);
    add(Columns.MASS, rho);
    add(Columns.SQUARED_DENSITY, rho.squared().times(0.5));
    add(Columns.KINETIC_ENERGY, m.dot(flow.u()).times(0.5));
    Weight weight = new Weight(domain.mesh().source(), domain.problem());
    add(Columns.POTENTIAL_ENERGY, weight.of(flow, Carried::value).times(weight.potential()));
    for (int i = 0; i < d; i++) {
      add(Columns.component(Columns.MOMENTUM, i), m.get(i));
    }
    for (int i = d == 3 ? 0 : 2; i < 3; i++) {
      int j = (i + 1) % 3;
      int k = (i + 2) % 3;
      add(
          Columns.component(Columns.ANGULAR_MOMENTUM, i),
          x.get(j).times(m.get(k)).minus(x.get(k).times(m.get(j))));
    }
    kernel = domain.compile(form.integrate(flow.divU().squared()));
    density = state.density();
  }

  private void add(String name, Expr integrand) {
    names.add(name);
    form.integrate(integrand);
  }

  @Override
  public Tally measure() {
    return new Tally(kernel.evaluate(), Range.localExtremes(density));
  }

  @Override
  public void report(Tally total, Map<String, Double> row) {
    for (int i = 0; i < names.size(); i++) {
      row.put(names.get(i), total.sums()[i]);
    }
    row.put(Columns.DENSITY_MIN, -total.maxima()[0]);
    row.put(Columns.DENSITY_MAX, total.maxima()[1]);
    row.put(Columns.DIVERGENCE_L2, Math.sqrt(total.sums()[names.size()]));
  }
}
