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
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.io.casefile.CaseFile;
import org.pycno.io.results.Results;
import org.pycno.jobs.Cli;
import org.pycno.jobs.resilience.Difference;
import org.pycno.partition.InputException;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.partition.mesh.StoredMesh;

/** A comment makes a small Gmsh file large enough to be converted. */
class StoredMeshTest {
  private static final Path REFERENCE = Runs.RESOURCES.resolve("reference");

  @TempDir Path folder;

  @Test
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

  private Path padded(String name) throws IOException {
    String comment = "$Comments\n" + "a line of padding\n".repeat(250_000) + "$EndComments\n";
    Files.writeString(
        folder.resolve(name + ".msh"),
        Files.readString(REFERENCE.resolve(name + ".msh")) + comment);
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
