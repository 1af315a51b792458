package org.pycno.jobs.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pycno.jobs.verify.Setups.assertWarns;
import static org.pycno.jobs.verify.Setups.pitfall;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pycno.io.casefile.Case;
import org.pycno.partition.mesh.Box;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mesh.SimplexMesh;
import org.pycno.partition.mpi.Communicator;

/** Meshes that Gmsh saves without complaint, and that are not what was meant. */
class GmshMistakesTest {
  @Test
  void surfacesThatTouchWithoutBeingJoined() {
    Case tank = pitfall("unglued-surfaces");
    assertWarns(tank, "mesh.file", "2 pieces", "Coherence");
    assertWarns(tank, "touch without being joined", "such as (1, ", "Coherence");
  }

  @Test
  void aBaffleInTheGroupOfTheWalls() {
    assertWarns(pitfall("baffle-in-wall-group"), "\"walls\"", "inside the fluid", "(2, ", "Crack");
  }

  @Test
  void aSoundMeshDrawsNoWarning() {
    assertEquals(List.of(), pitfall("slip-curved-lock").warnings());
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1.5, PIECES",
    "2, 1, PIECES UNJOINED",
    "2, 0.6, PIECES OVERLAP",
    "2, 0, PIECES OVERLAP",
    "3, 1.5, PIECES",
    "3, 1, PIECES UNJOINED",
    "3, 0.6, PIECES OVERLAP"
  })
  void twoBlocksAreToldApart(int dimension, double shift, String kinds) {
    DoubleStream.Builder coordinates = DoubleStream.builder();
    IntStream.Builder cells = IntStream.builder();
    int vertices = 0;
    // The two have different cell sizes, so that their nodes do not match.
    for (int across = 2; across <= 3; across++) {
      double[] min = new double[dimension];
      double[] max = new double[dimension];
      int[] counts = new int[dimension];
      Arrays.fill(max, 1);
      Arrays.fill(counts, across);
      min[0] = across == 2 ? 0 : shift;
      max[0] = min[0] + 1;
      NodeSpace block =
          Mesh.distribute(
                  new Box(min, max, counts, false, new boolean[dimension]), Communicator.world())
              .space(1);
      Arrays.stream(block.coordinates()).forEach(coordinates);
      for (int vertex : block.cellNodes()) {
        cells.add(vertices + vertex);
      }
      vertices += block.localCount();
    }
    SimplexMesh mesh =
        new SimplexMesh(
            dimension,
            coordinates.build().toArray(),
            cells.build().toArray(),
            new int[0],
            new int[0],
            List.of(),
            new boolean[dimension]);
    assertEquals(
        kinds,
        mesh.flaws().stream().map(flaw -> flaw.kind().name()).collect(Collectors.joining(" ")));
  }
}
