package org.pycno.solver.implicit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.pycno.partition.mesh.TestMeshes;
import org.pycno.solver.Setup;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;

class FormulasTest {
  @Test
  void equalStepsGiveTheTextbookWeightsOfBdf4() {
    assertArrayEquals(
        new double[] {25.0 / 12, -4, 3, -4.0 / 3, 0.25},
        Bdf.derivativeWeights(new double[] {4, 3, 2, 1, 0}),
        1e-14);
  }

  @Property(seed = "1", tries = 100)
  void unequalStepsDifferentiatePolynomialsExactly(
      @ForAll @IntRange(min = 1, max = 4) int order, @ForAll long seed) {
    Random random = new Random(seed);
    double[] times = new double[order + 1];
    Arrays.setAll(times, i -> i == 0 ? 2 : times[i - 1] - random.nextDouble(0.1, 0.3));
    double[] weights = Bdf.derivativeWeights(times);
    double derivative = 0;
    for (int i = 0; i <= order; i++) {
      derivative += weights[i] * Math.pow(times[i], order);
    }
    assertEquals(order * Math.pow(2, order - 1), derivative, 1e-11);
  }

  @Test
  void predictionFollowsACubicWithASignAlternatingMode() {
    Setup setup = new Setup(TestMeshes.box("", false, 3, 3));
    Domain domain = new Domain(setup.mesh(), setup.problem());
    History history = new History(domain, 8);
    for (int n = 0; n < 10; n++) {
      fill(history.add(0.1 * n), n);
    }
    State guess = domain.newState();
    new Predictor(domain, history).predict(1, guess);
    assertArrayEquals(fill(domain.newState(), 10), guess.density().values(), 1e-8);
  }

  private static double[] fill(State state, int n) {
    Random random = new Random(7);
    double t = 0.1 * n;
    double[] values = state.density().values();
    Arrays.setAll(
        values,
        i ->
            random.nextDouble()
                + t * (random.nextDouble() + t * (random.nextDouble() + t * random.nextDouble()))
                + 1e-3 * Math.pow(-1, n) * random.nextDouble());
    return values;
  }
}
