package org.pycno.jobs.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import io.jhdf.api.dataset.ContiguousDataset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.io.casefile.CaseFile;
import org.pycno.io.results.Results;
import org.pycno.jobs.Cli;
import org.pycno.jobs.resilience.Difference;
import org.pycno.partition.InputException;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;
import org.pycno.partition.Slow;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.partition.mesh.StoredMesh;

/** A comment makes a small Gmsh file large enough to be converted. */
class StoredMeshTest {
  private static final Path REFERENCE = Runs.RESOURCES.resolve("reference");

  private static final String PADDING =
      "$Comments\n" + "a line of padding\n".repeat(250_000) + "$EndComments\n";

  @TempDir Path folder;

  @Test
  @Launches
  void ranksThatStartTogetherConvertOnceAndMatchTheReference() throws IOException {
    Path input = padded("ramp-3d");
    ProcessBuilder ranks =
        Cli.command("run", input.toString(), "-o", folder.resolve("run").toString());
    ranks.command().addAll(0, List.of("mpirun", "--oversubscribe", "--bind-to", "none", "-n", "3"));
    System.getenv().forEach(ranks.environment()::putIfAbsent);
    Cli.Result result = Cli.run(ranks);
    assertEquals(0, result.exit(), result.err());
    assertEquals(
        1,
        result.err().lines().filter(line -> line.startsWith("Converting")).count(),
        result.err());
    Difference difference =
        Difference.between(
            Results.readIntegrals(REFERENCE.resolve("ramp-3d.csv")),
            Results.of(folder.resolve("run")).integrals());
    assertTrue(difference.size() <= 1e-10, difference.toString());

    MeshSource stored = CaseFile.read(input, List.of()).mesh();
    MeshSource whole = CaseFile.read(REFERENCE.resolve("ramp-3d.toml"), List.of()).mesh();
    assertInstanceOf(StoredMesh.class, stored);
    assertEquals(whole.fingerprint(), stored.fingerprint(), "old checkpoints must still resume");
    assertEquals(whole.boundaryNames(), stored.boundaryNames());
    assertEquals(walls(whole), walls(stored));
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      double[] point =
          IntStream.range(0, 3)
              .mapToDouble(
                  axis -> random.nextDouble(whole.min()[axis] - 0.1, whole.max()[axis] + 0.1))
              .toArray();
      assertEquals(whole.contains(point), stored.contains(point));
    }
  }

  @Test
  @Slow
  void aCopyThatIsStaleOrDamagedIsNeverUsed() throws IOException {
    Path input = padded("ramp-2d");
    Path copy = folder.resolve("ramp-2d.msh.pycno.h5");
    List<String> expected = walls(CaseFile.read(input, List.of()).mesh());
    byte[] bytes = Files.readAllBytes(copy);
    try (HdfFile file = new HdfFile(copy)) {
      bytes[
              (int)
                  ((ContiguousDataset) file.getDatasetByPath("walls/coordinate_0"))
                      .getDataAddress()] ^=
          1;
    }
    Files.write(copy, bytes);
    Runs.assertContains(
        assertThrows(InputException.class, () -> walls(CaseFile.read(input, List.of()).mesh()))
            .getMessage(),
        copy + " is damaged");

    Files.write(copy, Arrays.copyOf(bytes, 100));
    assertEquals(expected, walls(CaseFile.read(input, List.of()).mesh()));

    Path gmsh = folder.resolve("ramp-2d.msh");
    Files.writeString(gmsh, Files.readString(gmsh).replace("$EndNodes", "$EndNode"));
    Runs.assertContains(
        assertThrows(InputException.class, () -> CaseFile.read(input, List.of())).getMessage(),
        "ramp-2d.msh:",
        "$EndNodes");
  }

  @Test
  @Launches
  void periodicFacesAndOverlappingGroupsSurviveTheConversion() throws IOException {
    Path input = folder.resolve("channel.toml");
    Files.writeString(
        input,
        """
        mesh = { file = "channel.msh", periodic = ["x"] }
        physics = { kinematic_viscosity = 0.5, force = [1, 0] }
        discretization = { formulation = "lsi-ec" }  # its modified pressure is constant too
        initial = { density = 1, velocity = ["y*(2 - y)", 0] }
        boundary = { floor = "no-slip", default = "slip" }
        time = { end = 0.03, step = 0.01 }
        solver = { tolerance = 1e-12 }
        exact = { velocity = ["y*(2 - y)", 0] }
        """);
    Files.writeString(folder.resolve("channel.msh"), square(4));
    MeshSource whole = CaseFile.read(input, List.of()).mesh();
    Files.writeString(folder.resolve("channel.msh"), square(4) + PADDING);
    MeshSource stored = CaseFile.read(input, List.of()).mesh();
    assertInstanceOf(StoredMesh.class, stored);
    assertEquals(whole.fingerprint(), stored.fingerprint());
    assertEquals(walls(whole), walls(stored));

    Path run = folder.resolve("run");
    OnRanks.run(3, StoredMeshTest.class, input.toString(), run.toString());
    // Half a Poiseuille flow is steady only with joined ends, a no-slip floor and a slip lid.
    assertEquals(0, Results.of(run).integrals().last("error_velocity"), 1e-10);
  }

  public static void main(String[] arguments) {
    OnRanks.asRank(
        () ->
            Runs.run(
                CaseFile.read(Path.of(arguments[0]), List.of()),
                Path.of(arguments[1]),
                RunOptions.Start.REFUSE));
  }

  /**
   * The unit square, whose floor is in two groups: "walls", which also has the lid, and "floor".
   */
  private static String square(int n) {
    List<String> nodes = new ArrayList<>();
    List<String> elements = new ArrayList<>();
    for (int row = 0; row <= n; row++) {
      for (int column = 0; column <= n; column++) {
        int node = nodes.size() + 1;
        nodes.add((double) column / n + " " + (double) row / n + " 0");
        if (column < n && (row == 0 || row == n)) {
          elements.add("1 2 1 1 " + node + " " + (node + 1));
        }
        if (column < n && row == 0) {
          elements.add("1 2 2 1 " + node + " " + (node + 1));
        }
        if (column < n && row < n) {
          elements.add("2 2 3 1 " + node + " " + (node + 1) + " " + (node + n + 2));
          elements.add("2 2 3 1 " + node + " " + (node + n + 2) + " " + (node + n + 1));
        }
      }
    }
    return "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
        + "$PhysicalNames\n2\n1 1 \"walls\"\n1 2 \"floor\"\n$EndPhysicalNames\n"
        + numbered("Nodes", nodes)
        + numbered("Elements", elements);
  }

  private static String numbered(String section, List<String> lines) {
    return IntStream.range(0, lines.size())
        .mapToObj(i -> (i + 1) + " " + lines.get(i) + "\n")
        .collect(
            Collectors.joining(
                "", "$" + section + "\n" + lines.size() + "\n", "$End" + section + "\n"));
  }

  private Path padded(String name) throws IOException {
    Files.writeString(
        folder.resolve(name + ".msh"),
        Files.readString(REFERENCE.resolve(name + ".msh")) + PADDING);
    return Files.copy(REFERENCE.resolve(name + ".toml"), folder.resolve(name + ".toml"));
  }

  private static List<String> walls(MeshSource mesh) {
    List<String> facets = new ArrayList<>();
    mesh.forEachOuterFacet(
        Integer.MAX_VALUE,
        facet ->
            facets.add(
                facet.boundaries()
                    + Arrays.deepToString(facet.vertices())
                    + Arrays.toString(facet.areaNormal())));
    return facets;
  }
}
