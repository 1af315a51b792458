package org.pycno.solver.diagnostics.totals;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.diagnostics.Diagnostic;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Account;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.Range;
import org.pycno.solver.field.State;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.limiter.BoundedTransport;
import org.pycno.solver.model.Tracer;
import org.pycno.solver.physics.Ledger;
import org.pycno.solver.simd.Nodal;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;

/** Each scalar's integral and range, and where the rest of it has gone. */
public final class ScalarTotals implements Diagnostic {
  /** Less than this share of what would fill the domain to a scalar's bounds is only noise. */
  private static final double TRACE = 1e-4;

  private final State state;
  private final Bounds bounds;
  private final double volume;
  private final List<String> names;
  private final List<Account> accounts;
  private final Map<Account, HeldInertia> held = new LinkedHashMap<>();
  private final List<BalanceWatch> watches;
  private final FieldGroup volumes;

  /** Collective. */
  public ScalarTotals(
      Domain domain,
      State current,
      Ledger ledger,
      Bounds bounds,
      Optional<BoundedTransport> limiter) {
    state = current;
    this.bounds = bounds;
    volume = domain.mesh().volume();
    names = domain.problem().physics().tracers().stream().map(Tracer::name).toList();
    accounts = domain.variables().accounts();
    for (Account account : accounts) {
      ledger
          .heldShare(account)
          .ifPresent(
              share ->
                  held.put(account, new HeldInertia(domain, account, share, current, limiter)));
    }
    watches = names.stream().map(name -> new BalanceWatch(domain, name)).toList();
    volumes = FieldGroup.of(domain.basisIntegrals(domain.densitySpace()));
  }

  @Override
  public void start() {
    held.values().forEach(HeldInertia::start);
  }

  @Override
  public void stepped() {
    held.values().forEach(HeldInertia::stepped);
  }

  @Override
  public Tally measure() {
    double[] gone = state.deposits().clone();
    held.forEach((account, inertia) -> gone[accounts.indexOf(account)] -= inertia.change());
    return new Tally(
        DoubleStream.concat(
                names.stream().mapToDouble(name -> Nodal.dot(volumes, state.named(name))),
                Arrays.stream(gone))
            .toArray(),
        names.stream()
            .flatMapToDouble(name -> Arrays.stream(Range.localExtremes(state.named(name).get(0))))
            .toArray());
  }

  @Override
  public void report(Tally total, Map<String, Double> row) {
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      double balance = total.sums()[i];
      double size = Math.abs(balance);
      row.put(Columns.total(name), balance);
      for (int k = 0; k < accounts.size(); k++) {
        if (accounts.get(k).scalar().equals(name)) {
          double gone = total.sums()[names.size() + k];
          row.put(accounts.get(k).column(), gone);
          balance += gone;
          size += Math.abs(gone);
        }
      }
      Range range = new Range(-total.maxima()[2 * i], total.maxima()[2 * i + 1]);
      row.put(name + "_min", range.least());
      row.put(name + "_max", range.most());
      watches.get(i).check(row, balance, Math.max(size, leastSize(range, bounds.of(name))));
    }
  }

  /** A scalar that has both signs may have no total at all. */
  private double leastSize(Range range, Range allowed) {
    double cancelling = Math.min(-range.least(), range.most());
    return volume * Math.max(cancelling, TRACE * Math.max(-allowed.least(), allowed.most()));
  }

  @Override
  public void save(StateWriter out) {
    held.values().forEach(inertia -> inertia.save(out));
    watches.forEach(watch -> watch.save(out));
  }

  @Override
  public void restore(StateReader in) {
    held.values().forEach(inertia -> inertia.restore(in));
    watches.forEach(watch -> watch.restore(in));
  }
}
