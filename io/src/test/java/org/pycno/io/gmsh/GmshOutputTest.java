package org.pycno.io.gmsh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pycno.partition.mesh.SimplexMesh;

/** Files that Gmsh itself wrote, by {@code gmsh -3 box.geo} and the options in each row. */
class GmshOutputTest {
  @ParameterizedTest
  @CsvSource({
    "parametric-22, -format msh22 -save_parametric",
    "parametric-22-binary, -format msh22 -save_parametric -bin",
    "parametric-41-binary, -save_parametric -bin",
    "topology-22-binary, -format msh22 -save_topology -bin",
    "ghosts-22, -format msh22 -part 3 -part_ghosts",
    "ghosts-41-binary, -part 3 -part_ghosts -bin",
    "incomplete-41-binary, -order 3 -bin -string Mesh.SecondOrderIncomplete=1;",
    "all-41, -save_all"
  })
  void readsTheWholeBox(String name, String options) throws URISyntaxException {
    GmshFile file = read(name);
    SimplexMesh mesh = file.toMesh(new boolean[3], Set.of());
    assertEquals(2, mesh.volume(), 1e-14, options);
    assertEquals(List.of("left", "rest"), mesh.boundaryNames(), options);
    assertEquals(List.of(), file.doubts(), options);
  }

  @ParameterizedTest
  @CsvSource({
    "split-22_1, -format msh22 -part 2 -part_split, only one part",
    "split-41_1, -part 2 -part_split, only one part",
    "all-22, -format msh22 -save_all, no facet is in one"
  })
  void doubtsWhatLostPartOfTheBox(String name, String options, String cause)
      throws URISyntaxException {
    List<String> doubts = read(name).doubts();
    assertEquals(1, doubts.size(), options);
    assertTrue(doubts.get(0).contains(cause), doubts.get(0));
  }

  private static GmshFile read(String name) throws URISyntaxException {
    return GmshFile.read(Path.of(GmshOutputTest.class.getResource(name + ".msh").toURI()));
  }
}
