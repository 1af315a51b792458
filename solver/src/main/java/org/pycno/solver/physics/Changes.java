package org.pycno.solver.physics;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** For each quantity that a flow could keep, the causes that change it. */
public final class Changes {
  /** What an inviscid, unforced, periodic flow keeps. */
  public enum Quantity {
    MASS,
    SQUARED_DENSITY,
    KINETIC_ENERGY,
    TOTAL_ENERGY,
    MOMENTUM,
    ANGULAR_MOMENTUM
  }

  private final Map<Quantity, List<String>> causes = new EnumMap<>(Quantity.class);

  public void add(String cause, Quantity... changed) {
    for (Quantity quantity : changed) {
      causes.computeIfAbsent(quantity, none -> new ArrayList<>()).add(cause);
    }
  }

  public List<String> causes(Quantity quantity) {
    return causes.getOrDefault(quantity, List.of()).stream().distinct().toList();
  }
}
