package org.pycno.solver.diagnostics.totals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.diagnostics.Diagnostic;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Range;
import org.pycno.solver.field.State;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.model.Tracer;
import org.pycno.solver.simd.Nodal;

/** Each scalar's integral and range, and how much of it has settled out. */
public final class ScalarTotals implements Diagnostic {
  private final State state;
  private final List<String> names;
  private final FieldGroup volumes;

  /** Collective. */
  public ScalarTotals(Domain domain, State current) {
    state = current;
    names = domain.problem().physics().tracers().stream().map(Tracer::name).toList();
    volumes = FieldGroup.of(domain.basisIntegrals(domain.densitySpace()));
  }

  @Override
  public Tally measure() {
    return new Tally(
        DoubleStream.concat(
                names.stream().mapToDouble(name -> Nodal.dot(volumes, state.named(name))),
                Arrays.stream(state.deposits()))
            .toArray(),
        names.stream()
            .flatMapToDouble(name -> Arrays.stream(Range.localExtremes(state.named(name).get(0))))
            .toArray());
  }

  @Override
  public void report(Tally total, Map<String, Double> row) {
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      row.put(Columns.total(name), total.sums()[i]);
      int deposit = state.variables().settling().indexOf(name);
      if (deposit >= 0) {
        row.put(Columns.deposited(name), total.sums()[names.size() + deposit]);
      }
      row.put(name + "_min", -total.maxima()[2 * i]);
      row.put(name + "_max", total.maxima()[2 * i + 1]);
    }
  }
}
