package org.pycno.solver.box;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;
import org.pycno.partition.mesh.Box;
import org.pycno.solver.Setup;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.Tensor;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.model.Wall;
import org.pycno.solver.simd.Nodal;

/** The box's inverses, against the weak forms that they invert. */
class BoxProjectionTest {
  private static final List<Wall> WALLS = Wall.named();

  @Property(seed = "23", tries = 40, shrinking = ShrinkingMode.OFF)
  void theSolutionsMeetTheirEquationsOnAnyBox(@ForAll long seed) {
    check(seed);
  }

  /** Seven ranks leave one over on most of these boxes, and four cut two axes. */
  @Launches
  @ParameterizedTest
  @ValueSource(ints = {4, 7})
  void theyDoSoAcrossBlocks(int ranks) {
    OnRanks.run(ranks, BoxProjectionTest.class);
  }

  public static void main(String[] arguments) {
    OnRanks.asRank(() -> LongStream.range(0, 10).forEach(BoxProjectionTest::check));
  }

  private static Domain randomDomain(Random random) {
    int dimension = random.nextInt(2, 4);
    boolean[] periodic = new boolean[dimension];
    int[] cells = new int[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      periodic[axis] = random.nextInt(3) == 0;
      cells[axis] = random.nextInt(periodic[axis] ? 3 : 1, 5);
    }
    // Beyond some twenty cells, a block no longer reaches all the others.
    cells[random.nextInt(dimension)] += random.nextInt(3) * 23 + 1;
    double[] max = random.doubles(dimension, 0.5, 3).toArray();
    Box box =
        new Box(new double[dimension], max, cells, false, periodic)
            .asBricks()
            .mapped(
                x ->
                    IntStream.range(0, dimension)
                        .mapToDouble(
                            i -> x[i] + 0.1 * max[i] * Math.sin(2 * Math.PI * x[i] / max[i]))
                        .toArray());
    Setup setup = new Setup(box);
    int degree = random.nextInt(2, 5);
    int pressure = random.nextInt(1, degree);
    setup.degrees = new Degrees(pressure, degree, pressure);
    setup.density = (x, y, z, t, site) -> 1;
    Problem plain = setup.problem();
    Map<String, Wall> walls = new LinkedHashMap<>();
    Map<String, Map<String, SpaceTimeFunction>> values = new LinkedHashMap<>();
    for (String name : box.boundaryNames()) {
      walls.put(name, WALLS.get(random.nextInt(WALLS.size())));
      values.put(name, random.nextBoolean() ? Map.of("density", setup.density) : Map.of());
    }
    return new Domain(
        setup.mesh(),
        new Problem(
            plain.physics(),
            plain.discretization(),
            plain.initial(),
            walls,
            plain.time(),
            plain.solver(),
            plain.exact(),
            plain.diagnostics(),
            values));
  }

  /** Makes the loads of a known solution, solves, and compares. */
  private static void check(long seed) {
    Random random = new Random(seed * 7919);
    Domain domain = randomDomain(random);
    Constraints constraints = new Constraints(domain);
    State known = domain.newState();
    Arrays.setAll(known.density().values(), i -> random.nextDouble(-1, 1));
    constraints.restrict(known);
    State load = domain.newState();
    Vector a = known.velocity().value();
    domain
        .compile(
            new WeakForm()
                .add(
                    load.velocity(),
                    a.times(3),
                    Tensor.isotropic(
                        a.size(), known.pressure().value().times(-domain.nodeSpacing())))
                .add(load.pressure(), known.velocity().gradient().trace())
                .add(load.density(), known.rho().times(2)))
        .apply(known, load);

    State found = domain.newState();
    new BoxProjection(domain)
        .solve(3, load.velocity(), load.pressure(), found.velocity(), found.pressure());
    BoxMass.ofScalars(domain, constraints)
        .get(domain.variables().density())
        .solve(2, FieldGroup.of(load.density()), FieldGroup.of(found.density()));

    assertSame(known.velocity(), found.velocity(), 1e-10, seed);
    assertSame(FieldGroup.of(known.density()), FieldGroup.of(found.density()), 1e-13, seed);
    // The pressure may differ by what pushes nothing, so it is its force that is compared.
    Expr difference =
        found.pressure().value().minus(known.pressure().value().times(domain.nodeSpacing()));
    State force = domain.newState();
    domain
        .compile(
            new WeakForm()
                .add(
                    force.velocity(),
                    Vector.zero(a.size()),
                    Tensor.isotropic(a.size(), difference)))
        .apply(found, force);
    constraints.restrict(force);
    assertEquals(0, norm(force.velocity()) / norm(load.velocity()), 1e-10, "seed " + seed);
  }

  private static void assertSame(
      FieldGroup expected, FieldGroup actual, double tolerance, long seed) {
    Nodal.combine(1, actual, -1, expected, actual);
    assertEquals(0, norm(actual), tolerance * norm(expected), "seed " + seed);
  }

  private static double norm(FieldGroup x) {
    return Math.sqrt(x.space().mesh().communicator().sum(Nodal.dot(x, x)));
  }

  /**
   * On the published mesh, no block is much larger than an equal share, even for a prime number of
   * ranks.
   */
  @ParameterizedTest
  @ValueSource(ints = {64, 509, 1024, 4096, 8191, 8192})
  void theBlocksShareOutThePublishedMesh(int ranks) {
    int[] cells = {360, 40, 40};
    int[] counts = Block.arrange(cells, ranks);
    double largest =
        IntStream.range(0, 3)
            .mapToDouble(axis -> Math.ceil((double) cells[axis] / counts[axis]))
            .reduce(1, (a, b) -> a * b);
    assertTrue(counts[0] * counts[1] * counts[2] <= ranks);
    assertTrue(largest < 1.15 * 360 * 40 * 40 / ranks, Arrays.toString(counts));
  }

  @Property(seed = "24", tries = 30)
  void pencilsHoldEachPointOnceInEqualShares(
      @ForAll @IntRange(min = 1, max = 13) int ranks, @ForAll long seed) {
    Random random = new Random(seed);
    int[] sizes = random.ints(random.nextInt(2, 4), 1, 9).toArray();
    int axis = random.nextInt(sizes.length);
    int points = Arrays.stream(sizes).reduce(1, (a, b) -> a * b);
    Set<String> seen = new HashSet<>();
    int[] point = new int[sizes.length];
    for (int rank = 0; rank < ranks; rank++) {
      PencilLayout layout = new PencilLayout(rank, ranks, sizes, axis);
      assertEquals((double) points / sizes[axis] / ranks, layout.lines(), 0.999);
      for (int i = 0; i < layout.lines() * sizes[axis]; i++) {
        layout.locate(i / sizes[axis], i % sizes[axis], point);
        assertTrue(seen.add(Arrays.toString(point)));
        assertEquals(rank, layout.rankOf(point));
        assertEquals(layout.place(i / sizes[axis], i % sizes[axis]), layout.placeOf(point));
      }
    }
    assertEquals(points, seen.size());
  }
}
