package org.pycno.jobs.verify;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.io.casefile.Case;
import org.pycno.io.results.IntegralTable;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;
import org.pycno.partition.mesh.NodalField;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mesh.WallContact;
import org.pycno.solver.Simulation;

class WallsTest {
  private static final double[] TANK = {2, 1, 1};

  /**
   * The integrals of the cubic basis on a facet, by dimension and by the corners a node is from.
   */
  private static final double[][] WEIGHTS = {{1 / 8.0, 3 / 8.0}, {1 / 30.0, 3 / 40.0, 9 / 20.0}};

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void turningTheTankWithGravityChangesNothing(int dimension) {
    compareTurned(dimension);
  }

  @Test
  @Launches
  void turningChangesNothingOnThreeRanks() {
    OnRanks.run(3, WallsTest.class);
  }

  public static void main(String[] arguments) {
    OnRanks.asRank(
        () -> {
          compareTurned(2);
          compareTurned(3);
        });
  }

  private static void compareTurned(int dimension) {
    RealMatrix turn = turn(dimension);
    double[] along = turn.getColumn(0);
    String distance = along[0] + "*x + " + along[1] + "*y";
    distance += dimension == 3 ? " + " + along[2] + "*z" : "";
    Case turned =
        tank(
            dimension,
            "physics.gravity=" + Arrays.toString(turn.scalarMultiply(-1).getColumn(1)),
            "initial.density='0.85 - 0.15*erf(3*(" + distance + " - 1))'");
    IntegralTable actual = new IntegralTable();
    long[] contacts = {0};
    Runs.watch(
        MappedBox.of(turned, turn::operate),
        simulation -> {
          actual.add(simulation.integrals());
          forEachNode(
              simulation,
              (x, u) -> contacts[0] += assertTangential(turn.preMultiply(x), turn.preMultiply(u)));
        });
    assertTrue(contacts[0] > 0, "no node lies on a wall");
    IntegralTable expected = Runs.toEnd(tank(dimension));
    assertTrue(expected.last("kinetic_energy") > 1e-4);
    for (String energy : List.of("kinetic_energy", "potential_energy")) {
      assertArrayEquals(
          expected.column(energy), actual.column(energy), 1e-10 * expected.last(energy), energy);
    }
  }

  /**
   * Every wall that a node lies on stops it, so edges keep one direction and corners none. Returns
   * the number of those walls.
   */
  private static int assertTangential(double[] x, double[] u) {
    int walls = 0;
    for (int axis = 0; axis < x.length; axis++) {
      if (onWall(x, axis)) {
        assertEquals(0, u[axis], 1e-14, () -> Arrays.toString(x));
        walls++;
      }
    }
    return walls;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void nothingFlowsThroughACurvedWallInAll(int dimension) {
    // Unprojected, so that the walls alone must stop the flux, with no help from the pressure.
    String velocity = dimension == 2 ? "['1 + x', 'x + y']" : "['1 + x', 'x + y', 'x*z']";
    Case tank = tank(dimension, "initial.project=false", "initial.velocity=" + velocity);
    try (Simulation simulation = Runs.start(MappedBox.of(tank, WallsTest::bend))) {
      List<NodalField> u = simulation.fields().get("velocity");
      double[] weights = weights(u.get(0).space(), dimension);
      double net = 0;
      double gross = 0;
      for (WallContact contact : u.get(0).space().wallContacts()) {
        double[] value = at(u, contact.node());
        double flux = 0;
        for (int axis = 0; axis < dimension; axis++) {
          flux += weights[contact.node()] * value[axis] * contact.areaNormal()[axis];
        }
        net += flux;
        gross += Math.abs(flux);
      }
      assertEquals(0, net, 1e-14);
      assertTrue(gross > 1e-3, "the flow must slide round the facets' joints, but is " + gross);
    }
  }

  private static double[] bend(double[] point) {
    double[] bent = point.clone();
    bent[0] += 0.1 * point[0] * point[0];
    bent[1] += 0.1 * (1 + point[1]) * Math.sin(point[0] + 0.5 * point[point.length - 1]);
    return bent;
  }

  private static double[] weights(NodeSpace space, int dimension) {
    double[] weights = new double[space.localCount()];
    for (int i = 0; i < space.cellNodes().length; i++) {
      int node = i % space.nodesPerCell();
      long corners =
          IntStream.rangeClosed(0, dimension)
              .filter(c -> space.lattice().index(node, c) > 0)
              .count();
      if (corners <= dimension) {
        weights[space.cellNodes()[i]] = WEIGHTS[dimension - 2][(int) corners - 1];
      }
    }
    return weights;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{zmin='no-slip', ymax={velocity=[1,0,0]}, default='slip'}",
        "{default='slip', ymax={velocity=[1,0,0]}, zmin='no-slip'}"
      })
  void noSlipWinsOverAMovingWallAndBothOverSlip(String walls) {
    Case tank = tank(3, "boundary=" + walls, "initial.project=false", "initial.velocity=[4,5,6]");
    try (Simulation simulation = Runs.start(tank)) {
      forEachNode(
          simulation,
          (x, u) -> {
            double[] expected =
                IntStream.range(0, 3).mapToDouble(axis -> onWall(x, axis) ? 0 : 4 + axis).toArray();
            if (x[2] < 1e-12) {
              expected = new double[3];
            } else if (x[1] > 1 - 1e-12) {
              expected = new double[] {1, 0, 0};
            }
            assertArrayEquals(expected, u, 1e-14, Arrays.toString(x));
          });
    }
  }

  private static Case tank(int dimension, String... overrides) {
    Stream<String> solid =
        Stream.of("mesh={min=[0,0,0], max=[2,1,1], cells=[4,2,2]}", "physics.gravity=[0,-1,0]");
    return Runs.load(
        "tank",
        Stream.concat(dimension == 3 ? solid : Stream.empty(), Stream.of(overrides))
            .toArray(String[]::new));
  }

  /** By 30°; in 3D about a skew axis, so that no wall stays aligned. */
  private static RealMatrix turn(int dimension) {
    double[] w = dimension == 2 ? new double[] {0, 0, 1} : new double[] {1, 2, 3};
    RealMatrix cross =
        MatrixUtils.createRealMatrix(
                new double[][] {{0, -w[2], w[1]}, {w[2], 0, -w[0]}, {-w[1], w[0], 0}})
            .scalarMultiply(1 / MatrixUtils.createRealVector(w).getNorm());
    double angle = Math.toRadians(30);
    // Rodrigues' formula.
    return MatrixUtils.createRealIdentityMatrix(3)
        .add(cross.scalarMultiply(Math.sin(angle)))
        .add(cross.power(2).scalarMultiply(1 - Math.cos(angle)))
        .getSubMatrix(0, dimension - 1, 0, dimension - 1);
  }

  private static boolean onWall(double[] x, int axis) {
    return Math.abs(x[axis]) < 1e-12 || Math.abs(x[axis] - TANK[axis]) < 1e-12;
  }

  private static void forEachNode(Simulation simulation, BiConsumer<double[], double[]> action) {
    List<NodalField> u = simulation.fields().get("velocity");
    double[] x = u.get(0).space().coordinates();
    for (int node = 0; node < u.get(0).space().localCount(); node++) {
      action.accept(Arrays.copyOfRange(x, node * u.size(), (node + 1) * u.size()), at(u, node));
    }
  }

  private static double[] at(List<NodalField> vector, int node) {
    return vector.stream().mapToDouble(field -> field.values()[field.offset() + node]).toArray();
  }
}
