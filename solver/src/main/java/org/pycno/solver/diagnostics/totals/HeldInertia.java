package org.pycno.solver.diagnostics.totals;

import java.util.Optional;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Account;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.limiter.BoundedTransport;
import org.pycno.solver.simd.Nodal;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;

/**
 * The part of an account that the {@link Ledger} leaves out: the change of (c, χ) that the time
 * steps have made, where χ is the account's share of the held nodes.
 */
final class HeldInertia {
  private final Domain domain;
  private final String savedAs;
  private final FieldGroup scalar;
  private final FieldGroup weights;
  private final Optional<FieldGroup> limited;

  /** This rank's part of the change, less its part of (c, χ). */
  private double offset;

  /** Collective. */
  HeldInertia(
      Domain domain,
      Account account,
      Field share,
      State current,
      Optional<BoundedTransport> limiter) {
    this.domain = domain;
    savedAs = account.column() + "_inertia";
    scalar = current.named(account.scalar());
    Variable variable = domain.variables().named(account.scalar()).orElseThrow();
    limited = limiter.map(bounded -> FieldGroup.of(bounded.change(variable)));
    weights = FieldGroup.in(domain.densitySpace(), 1);
    domain.compile(new WeakForm().add(weights.get(0), share.value())).evaluate();
    weights.accumulateGhosts();
  }

  void start() {
    offset -= Nodal.dot(weights, scalar);
  }

  /** What the limiter moves to or from the held nodes' neighbours has crossed no boundary. */
  void stepped() {
    limited.ifPresent(change -> offset -= Nodal.dot(weights, change));
  }

  /** This rank's part. */
  double change() {
    return offset + Nodal.dot(weights, scalar);
  }

  /** Collective. */
  void save(StateWriter out) {
    out.numbers(savedAs, new double[] {domain.communicator().sum(change())});
  }

  void restore(StateReader in) {
    double saved = in.has(savedAs) ? in.numbers(savedAs)[0] : 0;
    offset = domain.communicator().isRoot() ? saved : 0;
  }
}
