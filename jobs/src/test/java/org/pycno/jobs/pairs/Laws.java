package org.pycno.jobs.pairs;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** What must hold of any case, and needs no reference to check. */
final class Laws {
  /** A thousand times the solver's tolerance, for readings of about 1. */
  private static final double SAME = 1e-8;

  private static final Map<String, Consumer<Tank>> IDLE_CHANGES =
      Map.of(
          "a passive scalar", tank -> tank.inked = true,
          "mirroring", tank -> tank.mirrored = true,
          "a change of units", tank -> tank.units = Units.LABORATORY,
          "a resumption", tank -> tank.resumed = true);

  private final Set<Feature> features;
  private final Outcome plain;

  Laws(Set<Feature> features) {
    this.features = features;
    plain = run(tank -> {});
  }

  private Outcome run(Consumer<Tank> change) {
    Tank tank = new Tank(features);
    change.accept(tank);
    return Outcome.of(tank);
  }

  /** The run's accounts add up, and it books nothing where nothing can go. */
  void balancesClose() {
    Tank tank = plain.tank();
    Map<String, Double> before = plain.readings(plain.first());
    Map<String, Double> after = plain.readings();
    Map<String, Double> losses = new LinkedHashMap<>();
    Map<String, Double> booked = new LinkedHashMap<>();
    for (String field : tank.fields()) {
      String total = Outcome.total(field);
      losses.put(field, before.get(total) - after.get(total));
      booked.put(
          field,
          Outcome.ACCOUNTS.stream()
              .mapToDouble(account -> after.getOrDefault(field + account, 0.0))
              .sum());
    }
    // The density has no accounts, so its balance is known only where it cannot leave.
    if (!tank.keeps("density")) {
      losses.remove("density");
    }
    assertSame(losses, booked, "the loss against the accounts of");
    losses.keySet().removeIf(field -> !tank.keeps(field));
    booked.replaceAll((field, all) -> after.getOrDefault(field + "_deposited", 0.0));
    assertSame(losses, booked, "the loss against the deposit of");
  }

  void aSteadyStateStays() {
    Outcome steady = run(tank -> tank.steady = true);
    Map<String, Double> expected = steady.readings(steady.first());
    expected.keySet().removeIf(column -> steady.tank().settles && column.contains("salt"));
    assertEquals(steady.tank().current(), expected.get("probe_2_velocity_x"), SAME, "the current");
    assertSame(expected, steady.readings(), "time changes");
  }

  /** One run makes all the changes. Only if that differs is each tried alone, to name the cause. */
  void idleChangesChangeNothing() {
    Outcome twin = run(tank -> IDLE_CHANGES.values().forEach(change -> change.accept(tank)));
    if (!(distance(plain, twin) <= SAME)) {
      assertAll(
          IDLE_CHANGES.entrySet().stream()
              .map(
                  e ->
                      () ->
                          assertSame(
                              plain.readings(),
                              run(e.getValue()).readings(),
                              e.getKey() + " changes")));
    }
    assertSame(plain.readings(), twin.readings(), "all idle changes together change");
  }

  /** The limiter and the lagging viscosity are of first order, which would give a third. */
  void twoSchemesAgreeAsTheStepShrinks() {
    Consumer<Tank> other =
        tank -> tank.scheme = tank.scheme.equals("crank-nicolson") ? "bdf2" : "crank-nicolson";
    Consumer<Tank> finer = tank -> tank.steps *= 3;
    List<Outcome> rough = List.of(plain, run(other));
    List<Outcome> refined = List.of(run(finer), run(other.andThen(finer)));
    // Two rough runs may agree by chance, so each is measured against the other scheme's fine one.
    double coarse =
        Math.max(distance(rough.get(0), refined.get(1)), distance(rough.get(1), refined.get(0)));
    double fine = distance(refined.get(0), refined.get(1));
    assertTrue(fine <= coarse / 2 + SAME, "the gap goes from " + coarse + " to " + fine);
  }

  private static double distance(Outcome a, Outcome b) {
    Map<String, Double> theirs = b.readings();
    return a.readings().entrySet().stream()
        .mapToDouble(reading -> Math.abs(reading.getValue() - theirs.get(reading.getKey())))
        .max()
        .orElseThrow();
  }

  private static void assertSame(
      Map<String, Double> expected, Map<String, Double> actual, String what) {
    expected.forEach(
        (column, value) -> {
          assertTrue(Double.isFinite(value), column);
          assertEquals(value, actual.get(column), SAME, what + " " + column);
        });
  }
}
