package org.pycno.solver.diagnostics.budget;

import java.util.function.Supplier;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;
import org.pycno.solver.time.Stepper;

/** Time integrals of some rates, from the start of a run and across its resumptions. */
final class RunningIntegrals {
  private final Domain domain;
  private final Stepper stepper;
  private final String name;
  private final Supplier<double[]> rates;

  /** This rank's part of each integral, and of its rate at the last stage. */
  private final double[] totals;

  private final double[] lastRates;
  private boolean restored;

  /**
   * Starts from zero.
   *
   * @param name what a checkpoint knows them by
   * @param rates this rank's part of the rates, at the last stage
   */
  RunningIntegrals(
      Domain domain, Stepper stepper, String name, int count, Supplier<double[]> rates) {
    this.domain = domain;
    this.stepper = stepper;
    this.name = name;
    this.rates = rates;
    totals = new double[count];
    lastRates = new double[count];
  }

  void start() {
    // Restored rates stay: the artificial viscosity that they were measured with has moved on.
    if (!restored) {
      System.arraycopy(rates.get(), 0, lastRates, 0, lastRates.length);
    }
  }

  void stepped() {
    double[] now = rates.get();
    for (int i = 0; i < totals.length; i++) {
      totals[i] += stepper.integrateOverStep(lastRates[i], now[i]);
      lastRates[i] = now[i];
    }
  }

  /** Adds what a step changed at once, and not at a rate. */
  void add(int i, double amount) {
    totals[i] += amount;
  }

  /** This rank's part. */
  double[] totals() {
    return totals.clone();
  }

  /** Collective. */
  void save(StateWriter out) {
    out.numbers(name + "_terms", summed(totals));
    out.numbers(name + "_rates", summed(lastRates));
  }

  private double[] summed(double[] parts) {
    double[] sums = parts.clone();
    domain.communicator().sum(sums);
    return sums;
  }

  /** Integrals that the saved run did not have, at the end of the list, count from now. */
  void restore(StateReader in) {
    restored = in.has(name + "_rates");
    if (restored) {
      double[] sums = in.numbers(name + "_terms");
      double[] summedRates = in.numbers(name + "_rates");
      if (domain.communicator().isRoot()) {
        int count = Math.min(sums.length, totals.length);
        System.arraycopy(sums, 0, totals, 0, count);
        System.arraycopy(summedRates, 0, lastRates, 0, count);
      }
    }
  }
}
