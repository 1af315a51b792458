package org.pycno.jobs.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class OutputScheduleTest {
  @Test
  void multiplesAreTheDecimalsThatPeopleMean() {
    assertEquals(List.of(0.1, 0.2, 0.3, 0.35), times(new OutputSchedule(0.1, List.of(), 0.35)));
  }

  @Test
  void timesThatDifferByRoundOffAreOne() {
    assertEquals(
        List.of(1.0 / 3, 0.5, 2.0 / 3, 1.0),
        times(new OutputSchedule(1.0 / 3, List.of(0.0, 0.5, Math.nextUp(2.0 / 3), 1.0), 1)));
  }

  @Test
  void theEndIsAlwaysAnOutputTime() {
    assertEquals(List.of(2.0), times(new OutputSchedule(0, List.of(), 2)));
    assertEquals(List.of(2.0), times(new OutputSchedule(5, List.of(), 2)));
  }

  @Property(seed = "1", tries = 200)
  void aResumedRunAimsAtTheSameTimes(
      @ForAll @DoubleRange(min = 0.01, max = 3) double every,
      @ForAll @DoubleRange(min = 0.01, max = 9) double end,
      @ForAll @DoubleRange(max = 0.99) double fraction) {
    OutputSchedule schedule = new OutputSchedule(every, List.of(), end);
    double previous = 0;
    for (double time : times(schedule)) {
      assertTrue(time - previous > 0.009 && time - previous < every * (1 + 1e-9));
      assertEquals(time, schedule.after(previous + fraction * (time - previous)));
      previous = time;
    }
    assertEquals(end, previous);
  }

  private static List<Double> times(OutputSchedule schedule) {
    List<Double> times = new ArrayList<>();
    for (double time = 0; time < schedule.end(); ) {
      time = schedule.after(time);
      times.add(time);
    }
    return times;
  }
}
