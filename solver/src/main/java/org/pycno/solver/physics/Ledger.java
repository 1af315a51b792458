package org.pycno.solver.physics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.constraint.HeldShares;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Account;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Region;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;

/**
 * The rates at which the scalars' {@link Account}s grow. Each is measured where it happens, so that
 * the balances check the run.
 *
 * <p>Holding a scalar gives it the residual of its equation, tested with the held nodes' share χ.
 * The part (Dc, χ) of that is the change of a plain integral, which whoever reads the accounts
 * takes off them.
 */
public final class Ledger {
  private final Domain domain;
  private final List<Account> accounts;

  /** For each region, the rate of each account. */
  private final Map<Region, Expr[]> integrands = new LinkedHashMap<>();

  private final Map<Account, Field> heldShares = new HashMap<>();
  private final List<Kernel> kernels = new ArrayList<>();
  private final double[] rates;

  /** Collective. */
  Ledger(Domain domain, Constraints constraints, FlowEquations equations, Tendency tendency) {
    this.domain = domain;
    accounts = domain.variables().accounts();
    rates = new double[accounts.size()];
    if (accounts.isEmpty()) {
      return;
    }
    State residual = equations.level().state().window();
    WeakForm form = equations.minusTendency(residual);
    for (Account account : accounts) {
      Carried c = equations.flow().carried(account.scalar());
      if (account.kind() == Account.Kind.ABSORBED) {
        add(account, Region.Cells.ALL, tendency.source(c).times(-1));
      } else {
        addCrossing(account, equations, constraints.jumps());
      }
      HeldShares.of(domain, constraints, account)
          .ifPresent(share -> addHolding(account, share, form, residual.scalar(c.variable())));
    }
    useRulesOf(form);
  }

  private void addCrossing(Account account, FlowEquations equations, Region jumps) {
    Flow flow = equations.flow();
    Carried c = flow.carried(account.scalar());
    Expr carriedOut = flow.u().dot(flow.n()).times(c.value());
    for (int boundary = 0; boundary < domain.boundaries().conditions().size(); boundary++) {
      Region surface = domain.surface(boundary);
      Expr deposit = equations.deposit(boundary, c);
      if (account.kind() == Account.Kind.DEPOSITED) {
        add(account, surface, deposit);
        continue;
      }
      add(account, surface, equations.outflow(boundary, c).minus(deposit));
      // A prescribed velocity wins at a corner, and so can cross the slip wall beside it.
      if (domain.boundaries().get(boundary).extendsVelocityByZero()) {
        add(account, surface, carriedOut);
      }
    }
    if (account.kind() == Account.Kind.LEFT) {
      add(account, jumps, carriedOut.times(-1));
    }
  }

  private void addHolding(Account account, Field share, WeakForm form, Field result) {
    heldShares.put(account, share);
    for (Region region : form.regions()) {
      for (WeakForm.Equation equation : form.equations(region)) {
        if (equation.result().equals(result)) {
          Expr tested =
              equation.source().times(share.value()).plus(equation.flux().dot(share.gradient()));
          add(account, region, tested.times(-1));
        }
      }
    }
  }

  private void add(Account account, Region region, Expr rate) {
    if (!rate.isZero()) {
      Expr[] all =
          integrands.computeIfAbsent(
              region, none -> accounts.stream().map(each -> Expr.ZERO).toArray(Expr[]::new));
      int i = accounts.indexOf(account);
      all[i] = all[i].plus(rate);
    }
  }

  /**
   * Integrates as the form that advances the scalars does, on the facets that fluid may cross both
   * ways. No rule is exact there.
   */
  public void useRulesOf(WeakForm advancing) {
    Map<Region, Integer> degrees = new HashMap<>();
    for (int boundary = 0; boundary < domain.boundaries().conditions().size(); boundary++) {
      Region surface = domain.surface(boundary);
      if (domain.boundaries().get(boundary).letsFluidThrough()) {
        degrees.put(surface, advancing.degree(surface, domain.mesh().referenceCell()));
      }
    }
    kernels.clear();
    integrands.forEach(
        (region, all) -> {
          WeakForm form = new WeakForm().atLeastDegree(degrees.getOrDefault(region, 0));
          Arrays.stream(all).forEach(form.on(region)::integrate);
          kernels.add(domain.compile(form));
        });
  }

  /** χ, if the account has any held nodes. */
  public Optional<Field> heldShare(Account account) {
    return Optional.ofNullable(heldShares.get(account));
  }

  /** This rank's part at the time level, in an array that the next call reuses. */
  double[] rates() {
    Arrays.fill(rates, 0);
    for (Kernel kernel : kernels) {
      double[] parts = kernel.evaluate();
      Arrays.setAll(rates, i -> rates[i] + parts[i]);
    }
    return rates;
  }
}
