package org.pycno.solver.domain;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds up this rank's time by phase. A phase inside another is not counted twice. */
public final class PhaseStopwatch {
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private @Nullable String running;
  private long since;

  public void time(String phase, Runnable work) {
    String outer = running;
    switchTo(phase);
    try {
      work.run();
    } finally {
      switchTo(outer);
    }
  }

  private void switchTo(@Nullable String phase) {
    long now = System.nanoTime();
    if (running != null) {
      seconds.merge(running, (now - since) * 1e-9, Double::sum);
    }
    running = phase;
    since = now;
  }

  public Map<String, Double> seconds() {
    return new LinkedHashMap<>(seconds);
  }
}
