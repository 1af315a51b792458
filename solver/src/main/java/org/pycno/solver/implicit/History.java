package org.pycno.solver.implicit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.model.Problem;

/** The latest stage solutions with their times, newest first. Their ghosts are current. */
final class History {
  private final List<State> levels = new ArrayList<>();

  /** The storage that it has not yet grown into. */
  private final Deque<State> free = new ArrayDeque<>();

  private final double[] times;

  /**
   * Free storage, for the length of a {@code try} block. It holds what the last borrower left in
   * it.
   */
  record Loan(State state, Deque<State> lender) implements AutoCloseable {
    @Override
    public void close() {
      lender.push(state);
    }
  }

  History(Domain domain, int capacity) {
    times = new double[capacity];
    for (int i = 0; i < capacity; i++) {
      free.add(domain.newState());
    }
  }

  /** The levels to keep: what a scheme needs and its start-up borrows, and more for prediction. */
  static int depth(Problem problem) {
    return problem.solver().lowMemory() ? 5 : 7;
  }

  int size() {
    return levels.size();
  }

  State level(int age) {
    return levels.get(age);
  }

  double time(int age) {
    return times[age];
  }

  Loan borrow() {
    return new Loan(free.pop(), free);
  }

  /** Makes room for a new level, forgetting the oldest if need be, and returns it to be filled. */
  State add(double time) {
    levels.add(0, size() == times.length ? levels.remove(size() - 1) : free.removeLast());
    System.arraycopy(times, 0, times, 1, size() - 1);
    times[0] = time;
    return levels.get(0);
  }
}
