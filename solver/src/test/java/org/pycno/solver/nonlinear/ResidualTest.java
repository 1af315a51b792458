package org.pycno.solver.nonlinear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;
import org.pycno.partition.mesh.TestMeshes;
import org.pycno.solver.Setup;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.implicit.StageEquations;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.model.Formulation;
import org.pycno.solver.model.InertiaForm;
import org.pycno.solver.model.ViscousFlux;
import org.pycno.solver.physics.FlowEquations;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.simd.Simd;
import org.pycno.solver.terms.Terms;

class ResidualTest {
  private static final double STEP = 0.5;

  /** Random coefficients and values, on a skewed mesh with cells in every orientation. */
  private static final class Trial {
    final Random random;
    final Setup setup;
    final Domain domain;
    final Stage stage;
    final Constraints walls;
    final State direction;
    final State result;
    final Residual residual;

    Trial(long seed, int dimension, InertiaForm form, Degrees degrees, boolean shift) {
      random = new Random(seed);
      int[] cells = dimension == 2 ? new int[] {3, 3} : new int[] {3, 1, 1};
      setup =
          new Setup(TestMeshes.shuffled(TestMeshes.box("", false, cells), "", seed, Trial::skew));
      setup.form = form;
      setup.degrees = degrees;
      setup.formulation =
          new Formulation(random.nextDouble(), random.nextDouble(), random.nextDouble(), shift);
      setup.flux =
          new ViscousFlux(
              random.nextDouble(),
              random.nextDouble(),
              random.nextDouble(),
              random.nextDouble(),
              random.nextDouble());
      setup.viscosity = random.nextDouble();
      setup.diffusivity = random.nextDouble();
      setup.gravity = random.doubles(dimension).boxed().toList();
      // A density that is not constant is among the unknowns.
      setup.density = (x, y, z, t, site) -> 2;
      domain = new Domain(setup.mesh(), setup.problem());
      walls = new Constraints(domain);
      FlowEquations equations =
          new FlowEquations(domain, walls, Terms.of(setup.source, setup.problem()));
      stage = new Stage(equations.level());
      stage.pose(0, 2 / STEP);
      direction = domain.newState();
      result = domain.newState();
      residual =
          new Residual(
              domain,
              walls,
              new StageEquations(domain, equations, stage),
              stage.unknown(),
              direction,
              result);
      scramble(stage.unknown());
      scramble(stage.anchor());
    }

    private static double[] skew(double[] x) {
      double[] moved = x.clone();
      Arrays.setAll(moved, i -> x[i] + 0.2 * Math.sin(x[(i + 1) % x.length]));
      return moved;
    }

    State scramble(State state) {
      Arrays.setAll(values(state), i -> random.nextDouble(-1, 1));
      return state;
    }
  }

  private static double[] values(State state) {
    return state.density().values();
  }

  private static void assertClose(State expected, State actual, double tolerance) {
    double largest = Arrays.stream(values(expected)).map(Math::abs).max().orElseThrow();
    assertArrayEquals(values(expected), values(actual), tolerance * largest);
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 256, 512})
  @Launches
  void theVectorKernelMatchesPlainLoops(int bits) {
    OnRanks.alone()
        .option("--add-modules=jdk.incubator.vector")
        .option("-Dpycno.vectorBits=" + bits)
        .succeed(ResidualTest.class, "" + bits);
  }

  public static void main(String[] arguments) {
    OnRanks.asRank(
        () -> {
          assertEquals(Integer.parseInt(arguments[0]), Simd.vectorBits());
          matchesPlainLoops(new Trial(1, 3, InertiaForm.MOMENTUM, new Degrees(3, 3, 2), true));
          matchesPlainLoops(new Trial(2, 3, InertiaForm.VELOCITY, new Degrees(1, 2, 1), false));
          matchesPlainLoops(new Trial(3, 2, InertiaForm.MIXED, new Degrees(2, 3, 2), true));
          matchesPlainLoops(new Trial(4, 2, InertiaForm.VELOCITY, new Degrees(4, 4, 3), true));
          matchesPlainLoops(new Trial(5, 2, InertiaForm.MOMENTUM, new Degrees(4, 2, 1), true));
        });
  }

  private static void matchesPlainLoops(Trial trial) {
    State average = trial.stage.unknown();
    State old = trial.stage.anchor();
    State next = trial.domain.newState();
    next.set(average);
    next.setEvolving(2, average, -1, old);
    double rhoBar =
        trial.setup.formulation.shift()
            ? trial.domain.mean(average.density().value()).getAsDouble()
            : 0;
    State expected = trial.domain.newState();
    new PlainResidual(trial.setup, old, next, STEP, rhoBar)
        .addTo(expected, trial.walls.jumps().facets());
    trial.walls.restrict(expected);
    trial.residual.evaluate();
    assertClose(expected, trial.result, 1e-13);
  }

  /** The residual is cubic, so this five-point difference has no truncation error. */
  @Property(seed = "3", tries = 8, shrinking = ShrinkingMode.OFF)
  void theJacobianActionMatchesFiniteDifferences(
      @ForAll long seed, @ForAll InertiaForm form, @ForAll boolean solid) {
    Trial trial = new Trial(seed, solid ? 3 : 2, form, new Degrees(2, 3, 2), false);
    trial.walls.restrict(trial.scramble(trial.direction));
    State x = trial.scramble(trial.domain.newState());
    State difference = trial.domain.newState();
    double h = 0.1;
    double[] weights = {1, -8, 0, 8, -1};
    for (int i = 0; i < weights.length; i++) {
      trial.stage.unknown().set(1, x, (i - 2) * h, trial.direction);
      trial.residual.evaluate();
      difference.set(1, difference, weights[i] / (12 * h), trial.result);
    }
    trial.stage.unknown().set(x);
    trial.residual.evaluate();
    trial.residual.applyJacobian(true);
    assertClose(difference, trial.result, 1e-12);
  }
}
