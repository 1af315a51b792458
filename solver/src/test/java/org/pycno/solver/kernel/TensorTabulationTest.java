package org.pycno.solver.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.pycno.partition.mesh.Box;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.element.Quadrature;
import org.pycno.solver.simd.Simd;
import org.pycno.solver.simd.Workspace;

/** Sum factorisation against its plain twin, the full matrices, on random data. */
class TensorTabulationTest {
  @Property(tries = 25, seed = "14")
  void bothDirectionsMatchTheFullMatrices(
      @ForAll @IntRange(min = 2, max = 3) int dimension,
      @ForAll @IntRange(min = 1, max = 4) int degree,
      @ForAll @IntRange(min = 1, max = 13) int exactTo,
      @ForAll long seed) {
    Random random = new Random(seed);
    Box box =
        new Box(
                new double[dimension],
                random.doubles(dimension, 1, 3).toArray(),
                random.ints(dimension, 2, 4).toArray(),
                false,
                new boolean[dimension])
            .asBricks();
    Cells cells =
        new Cells(
            Mesh.distribute(
                box.mapped(x -> Arrays.stream(x).map(Math::exp).toArray()), Communicator.world()));
    Quadrature rule = Quadrature.exactTo(box.referenceCell(), exactTo);
    int nodes = box.referenceCell().nodes(degree).size();
    Workspace workspace = new Workspace();
    List<Tabulation> twins =
        List.of(
            Tabulation.of(cells, degree, rule, workspace),
            new DenseTabulation(cells, degree, rule, workspace));
    int nodal = workspace.reserve(nodes);
    int[][] atPoints = new int[2][dimension + 1];
    int[] tested = new int[2];
    for (int twin = 0; twin < 2; twin++) {
      Arrays.setAll(atPoints[twin], i -> workspace.reserve(rule.size()));
      tested[twin] = workspace.reserve(nodes);
    }
    double[] work = workspace.allocate();
    Arrays.setAll(work, i -> random.nextDouble());
    for (int twin = 0; twin < 2; twin++) {
      int[] slopes = Arrays.copyOf(atPoints[twin], dimension);
      twins.get(twin).interpolate(0, work, nodal, atPoints[twin][dimension], slopes);
      twins.get(twin).integrate(0, work, atPoints[twin][dimension], slopes, tested[twin]);
    }
    assertTrue(twins.get(0) instanceof TensorTabulation);
    for (int i = 0; i <= dimension; i++) {
      assertArrayEquals(
          rows(work, atPoints[1][i], rule.size()), rows(work, atPoints[0][i], rule.size()), 1e-11);
    }
    assertArrayEquals(rows(work, tested[1], nodes), rows(work, tested[0], nodes), 1e-10);
  }

  private static double[] rows(double[] work, int at, int count) {
    return Arrays.copyOfRange(work, at, at + count * Simd.LANES);
  }
}
