package org.pycno.solver.limiter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.partition.mesh.Box;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mesh.TestMeshes;
import org.pycno.solver.Setup;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.element.Quadrature;
import org.pycno.solver.field.Range;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;

/** The limiter alone, on meshes of equal cells, with masses from a quadrature of the field. */
@PropertyDefaults(tries = 60)
class LimiterTest {
  private static final Range BOUNDS = new Range(1, 3);
  private static final IntPredicate NONE_HELD = node -> false;

  enum Cells {
    TRIANGLES(TestMeshes.box("x", false, 5, 4)),
    TETRAHEDRA(TestMeshes.box("", false, 3, 2, 2)),
    RECTANGLES(TestMeshes.box("", false, 5, 4).asBricks()),
    BRICKS(TestMeshes.box("z", false, 2, 2, 3).asBricks());

    final Box box;

    Cells(Box box) {
      this.box = box;
    }
  }

  @Property(seed = "1")
  void theFieldEndsWithinItsBoundsWithItsMassAndItsHeldValues(
      @ForAll Cells cells, @ForAll @IntRange(min = 1, max = 4) int degree, @ForAll long seed) {
    Bench bench = new Bench(cells.box, degree);
    IntPredicate held = node -> node % 7 == 3;
    double[] before = bench.random(seed, 0.5, 3.5);
    Arrays.setAll(before, node -> held.test(node) ? BOUNDS.clip(before[node]) : before[node]);
    before[0] = 3.5;
    double[] after = bench.limit(before, BOUNDS, held, false);
    for (int node = 0; node < after.length; node++) {
      assertTrue(after[node] >= 1 && after[node] <= 3, "node " + node + ": " + after[node]);
      assertEquals(after[node] - before[node], bench.change.values()[node], 1e-15);
    }
    assertArrayEquals(select(before, held), select(after, held));
    assertEquals(bench.mean(before), bench.mean(after), 1e-13);
  }

  @Property(seed = "2")
  void aFieldWithinItsBoundsIsLeftAlone(
      @ForAll Cells cells, @ForAll @IntRange(min = 1, max = 4) int degree, @ForAll long seed) {
    Bench bench = new Bench(cells.box, degree);
    double[] before = Arrays.stream(bench.random(seed, 0.5, 3.5)).map(BOUNDS::clip).toArray();
    assertArrayEquals(before, bench.limit(before, BOUNDS, NONE_HELD, false));
  }

  /** Neither the units, nor the zero, nor which bound is the upper one can matter. */
  @Property(seed = "3")
  void limitingCommutesWithAReflectionOfTheValues(
      @ForAll Cells cells, @ForAll @IntRange(min = 1, max = 4) int degree, @ForAll long seed) {
    Bench bench = new Bench(cells.box, degree);
    double[] before = bench.random(seed, 0, 4);
    assertArrayEquals(
        reflected(bench.limit(before, BOUNDS, NONE_HELD, false)),
        bench.limit(reflected(before), new Range(-7, 1), NONE_HELD, false),
        1e-11);
  }

  /** Nodal values within the bounds do not keep a polynomial positive at a jump of 1 to 1000. */
  @ParameterizedTest
  @CsvSource({"TRIANGLES, 2", "TRIANGLES, 4", "TETRAHEDRA, 3", "RECTANGLES, 3", "BRICKS, 2"})
  void aDensityStaysPositiveBetweenTheNodes(Cells cells, int degree) {
    Bench bench = new Bench(cells.box, degree);
    double[] before = bench.random(degree, 0, 1);
    Arrays.setAll(before, node -> before[node] < 0.5 ? 1 : 1000);
    assertTrue(bench.least(before) < 0);
    double[] after = bench.limit(before, new Range(1, 1000), NONE_HELD, true);
    assertTrue(bench.least(after) >= 1 - 1e-10, "" + bench.least(after));
    assertEquals(bench.mean(before), bench.mean(after), 1e-10);
  }

  /** An overshoot must pass its surplus to the room beside it, and not to the far end. */
  @ParameterizedTest
  @CsvSource({"false, 1", "false, 3", "true, 2", "true, 4"})
  void massGoesToTheNearestRoom(boolean bricks, int degree) {
    Box strip =
        new Box(new double[2], new double[] {60, 1}, new int[] {60, 1}, false, new boolean[2]);
    Bench bench = new Bench(bricks ? strip.asBricks() : strip, degree);
    double[] points = bench.space.coordinates();
    double[] before = new double[bench.space.localCount()];
    Arrays.setAll(before, n -> points[2 * n] < 1.9 ? 3.1 : 2);
    double[] after = bench.limit(before, BOUNDS, NONE_HELD, false);
    assertEquals(3, Arrays.stream(after).max().orElseThrow(), 1e-15);
    assertEquals(bench.mean(before), bench.mean(after), 1e-14);
    IntPredicate far = node -> points[2 * node] > 10;
    assertArrayEquals(select(before, far), select(after, far), 1e-9);
  }

  /** Mass that crossed the interface would mix the fluids. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRippleFillsItsOwnTroughAndLeavesTheOtherFluidAlone(boolean bricks) {
    Box strip =
        new Box(new double[2], new double[] {6, 1}, new int[] {6, 1}, false, new boolean[2]);
    Bench bench = new Bench(bricks ? strip.asBricks() : strip, 2);
    double[] points = bench.space.coordinates();
    double[] before = new double[bench.space.localCount()];
    IntPredicate beyond = node -> points[2 * node] > 1.9;
    Arrays.setAll(before, n -> beyond.test(n) ? 1 : points[2 * n] > 1.1 ? 2.9 : 3.001);
    double[] after = bench.limit(before, BOUNDS, NONE_HELD, false);
    assertEquals(3, Arrays.stream(after).max().orElseThrow(), 1e-15);
    assertEquals(bench.mean(before), bench.mean(after), 1e-14);
    assertArrayEquals(select(before, beyond), select(after, beyond), 1e-6);
  }

  /** The only field within the bounds whose mean is the upper bound is that constant. */
  @ParameterizedTest
  @CsvSource({"TRIANGLES, 1", "TRIANGLES, 3", "RECTANGLES, 4", "BRICKS, 2"})
  void massThatJustFitsFillsAllTheRoom(Cells cells, int degree) {
    Bench bench = new Bench(cells.box, degree);
    double[] before = bench.random(degree, 2.5, 3.5);
    double excess = bench.mean(before) - 3;
    Arrays.setAll(before, node -> before[node] - excess);
    double[] full = Arrays.stream(before).map(value -> 3).toArray();
    assertArrayEquals(full, bench.limit(before, BOUNDS, NONE_HELD, false), 1e-11);
  }

  private static double[] reflected(double[] values) {
    return Arrays.stream(values).map(value -> 5 - 4 * value).toArray();
  }

  private static double[] select(double[] values, IntPredicate nodes) {
    double[] selected =
        IntStream.range(0, values.length).filter(nodes).mapToDouble(n -> values[n]).toArray();
    assertTrue(selected.length > 0);
    return selected;
  }

  private static final class Bench {
    final NodeSpace space;
    final FieldGroup change;
    private final Limiter limiter;

    Bench(Box box, int degree) {
      Setup setup = new Setup(box);
      Domain domain = new Domain(setup.mesh(), setup.problem());
      space = domain.mesh().space(degree);
      change = FieldGroup.in(space, 1);
      limiter = new Limiter(domain, space);
    }

    double[] random(long seed, double least, double most) {
      return new Random(seed).doubles(space.localCount(), least, most).toArray();
    }

    double[] limit(double[] values, Range bounds, IntPredicate held, boolean positive) {
      Field field = Field.in(space);
      System.arraycopy(values, 0, field.values(), 0, values.length);
      limiter.apply(field, bounds, held, positive, 1e-15, change);
      return Arrays.copyOf(field.values(), values.length);
    }

    double mean(double[] values) {
      double[] weights = rule().weights();
      double[] samples = samples(values);
      return IntStream.range(0, samples.length)
              .mapToDouble(i -> weights[i % weights.length] * samples[i])
              .sum()
          / (Arrays.stream(weights).sum() * space.mesh().cellCount());
    }

    double least(double[] values) {
      return Arrays.stream(samples(values)).min().orElseThrow();
    }

    private Quadrature rule() {
      return Quadrature.exactTo(space.mesh().referenceCell(), 8);
    }

    /** The field at the rule's points, cell by cell. */
    private double[] samples(double[] values) {
      double[][] basis = LagrangeBasis.of(space).values(rule().points());
      int[] nodes = space.cellNodes();
      int size = space.nodesPerCell();
      double[] samples = new double[space.mesh().cellCount() * basis.length];
      for (int i = 0; i < samples.length; i++) {
        for (int k = 0; k < size; k++) {
          samples[i] += basis[i % basis.length][k] * values[nodes[i / basis.length * size + k]];
        }
      }
      return samples;
    }
  }
}
