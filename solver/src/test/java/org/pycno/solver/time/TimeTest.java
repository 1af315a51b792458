package org.pycno.solver.time;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.pycno.partition.mesh.TestMeshes;
import org.pycno.solver.Setup;
import org.pycno.solver.model.Scheme;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.model.TimeStepping;

class TimeTest {

  @Property(seed = "2", tries = 200)
  void aTargetIsReachedWithoutATinyStep(@ForAll @DoubleRange(min = 1, max = 50) double interval) {
    double proposal = 0.73;
    double steps = Math.ceil(interval / proposal - 1e-6);
    for (double remaining = interval; remaining != 0; steps--) {
      double step = StepControl.toward(remaining, proposal);
      assertTrue(step >= proposal / 2 && step <= proposal * 1.00001, "" + step);
      remaining -= step;
    }
    assertEquals(0, steps);
  }

  @Test
  void frequentOutputDoesNotStopTheStepFromGrowing() {
    StepControl control =
        new StepControl(new TimeStepping(Scheme.BDF4, 9, 0.02, 1, 0.05, 0.98, 1.02));
    double proposal = 0.02;
    double step = 0;
    for (int output = 0; output < 30; output++) {
      for (double remaining = 0.1; remaining != 0; remaining -= step) {
        step = StepControl.toward(remaining, proposal);
        proposal = control.next(step, proposal, Double.POSITIVE_INFINITY);
      }
    }
    assertEquals(0.05, step, 1e-12);
  }

  @Test
  void aStepBeyondTheCflLimitIsRedone() {
    // A uniform flow of speed 2 across cells with edges of 1/2, which is h = 1/6.
    Setup setup = new Setup(TestMeshes.box("xy", false, 4, 6));
    setup.velocity = List.of(SpaceTimeFunction.constant(2), SpaceTimeFunction.constant(0));
    setup.time = new TimeStepping(Scheme.BDF3, 0.1, 0.05, 0.12, 1, 0.8, 1.2);
    List<Map<String, Double>> rows = setup.run();
    assertEquals(11, rows.size());
    rows.subList(1, 11).forEach(row -> assertEquals(0.01, row.get("dt"), 1e-10));
  }
}
