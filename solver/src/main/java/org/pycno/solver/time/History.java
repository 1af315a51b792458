package org.pycno.solver.time;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;

/** The latest stage solutions with their times, newest first. Their ghosts are current. */
public final class History {
  private final List<State> levels = new ArrayList<>();
  private final double[] times;
  private int size;

  public History(Domain domain, int capacity) {
    times = new double[capacity];
    for (int i = 0; i < capacity; i++) {
      levels.add(domain.newState());
    }
  }

  int size() {
    return size;
  }

  public State level(int age) {
    return levels.get(age);
  }

  public double time(int age) {
    return times[age];
  }

  /** Storage that the history has not yet grown into, counted from its far end. */
  State unused(int index) {
    return levels.get(levels.size() - 1 - index);
  }

  /** Makes room for a new level, forgetting the oldest if need be, and returns it to be filled. */
  State add(double time) {
    size = Math.min(size + 1, times.length);
    Collections.rotate(levels.subList(0, size), 1);
    System.arraycopy(times, 0, times, 1, size - 1);
    times[0] = time;
    return levels.get(0);
  }
}
