package org.pycno.jobs.run;

import java.math.BigDecimal;
import java.util.List;
import org.pycno.io.casefile.OutputPlan;

/**
 * The times at which fields are written. The next one depends only on the present time, so a
 * resumed run aims at the same times as an uninterrupted one.
 *
 * @param every the interval, or 0 for none
 */
record OutputSchedule(double every, List<Double> at, double end) {
  /** Times this close, relative to the end, are one time: a tiny step would upset the solver. */
  private static final double SAME_TIME = 1e-10;

  static OutputSchedule of(OutputPlan.Grid grid, double end) {
    return new OutputSchedule(grid.every(), List.of(), end);
  }

  /** Whether a step between two times has reached an output time. */
  boolean isDue(double before, double now) {
    return after(before) <= now + SAME_TIME * end;
  }

  /** The first output time after {@code time}; the end is always one. */
  double after(double time) {
    double earliest = time + SAME_TIME * end;
    double next = at.stream().filter(t -> t > earliest).min(Double::compare).orElse(end);
    if (every > 0) {
      long count = (long) (earliest / every);
      while (multiple(count) <= earliest) {
        count++;
      }
      next = Math.min(next, multiple(count));
    }
    return next > end - SAME_TIME * end ? end : next;
  }

  /** In decimal, so that three times 0.1 is 0.3. */
  private double multiple(long count) {
    return BigDecimal.valueOf(every).multiply(BigDecimal.valueOf(count)).doubleValue();
  }
}
