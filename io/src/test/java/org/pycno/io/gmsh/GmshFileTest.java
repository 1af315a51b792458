package org.pycno.io.gmsh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.pycno.io.gmsh.MeshFiles.Format;
import org.pycno.partition.InputException;
import org.pycno.partition.mesh.SimplexMesh;

class GmshFileTest {
  private static final String ALL_FORMATS = "org.pycno.io.gmsh.MeshFiles#FORMATS";
  private static final String TETRAHEDRON_NODES = "1 0 0 0; 2 1 0 0; 3 0 2 0; 4 0 0 3";

  @ParameterizedTest
  @FieldSource(ALL_FORMATS)
  void readsEveryFormat(Format format) throws IOException {
    assertIsTheRectangle(MeshFiles.rectangle(format));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "windows-1252, false"
  })
  void readsTextHoweverItWasSaved(String charset, boolean marked) throws IOException {
    for (Format format : MeshFiles.FORMATS.subList(0, 2)) {
      String text = new String(MeshFiles.rectangle(format), UTF_8);
      for (String saved :
          List.of(
              text.replace("\n", "\r\n"),
              text.replace('\n', '\r').strip(),
              text.replace("Nodes", "NODES"))) {
        assertIsTheRectangle(((marked ? "\uFEFF" : "") + saved).getBytes(Charset.forName(charset)));
      }
    }
  }

  @Test
  void readsSecondOrderCellsByTheirCorners() throws IOException {
    GmshFile file = read(version2(TETRAHEDRON_NODES + "; 5 9 9 9", "1 11 0 1 2 3 4 5 5 5 5 5 5"));
    assertTrue(file.isCurved());
    assertEquals(1, file.toMesh(new boolean[3], Set.of()).volume(), 1e-15);
  }

  @Test
  void aCellInTwoGroupsIsOneCellAndAPreferredGroupTakesItsFacets() throws IOException {
    GmshFile file =
        read(
            version2(
                TETRAHEDRON_NODES,
                "1 4 1 1 1 2 3 4; 2 2 1 5 1 2 3; 3 4 1 2 2 1 3 4; 4 2 1 6 3 2 1"));
    SimplexMesh mesh = file.toMesh(new boolean[3], Set.of());
    assertEquals(1, mesh.cellCount());
    assertEquals(Set.of("5", "6", "default"), Set.copyOf(mesh.boundaryNames()));
    assertEquals(
        Set.of("6", "default"),
        Set.copyOf(file.toMesh(new boolean[3], Set.of("6")).boundaryNames()));
  }

  @Test
  void readsAMeshThatGmshHasPartitioned() throws IOException {
    String text =
        """
        $MeshFormat 4.1 0 8 $EndMeshFormat
        $PartitionedEntities 2 1 9 2 0 2 1 0
        11 1 1 1 1 0 0 0 1 0 0 1 7 0
        12 2 1 2 1 2 0 0 0 1 1 0 1 8 0
        13 2 1 1 1 0 0 0 1 1 0 1 8 0
        $EndPartitionedEntities
        $Nodes 1 3 1 3 2 13 0 3 1 2 3 0 0 0 1 0 0 0 1 0 $EndNodes
        $Elements 3 3 1 3 1 11 1 1 1 1 2 1 12 1 1 2 2 3 2 13 2 1 3 1 2 3 $EndElements
        """;
    assertEquals(
        Map.of(7, "7"), read(text.replaceAll("(\\$\\w+) ", "$1\n").getBytes(UTF_8)).groups());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 3 0 1 2 3 4         | has quadrilaterals
      1 6 0 1 2 3 4 1 2; 2 5 0 1 2 3 4 1 2 3 4 | has prisms and hexahedra
      1 140 0 1 2 3 4       | m.msh:13: in $Elements: element type 140 is not supported
      1 4 0 1 2 3 77        | m.msh:13: in $Elements: an element uses node 77
      1 1 0 1 2             | no triangles or tetrahedra
      1 2 0 1 2 4           | do not lie in a plane of constant z
      1 4 0 1 2 3 3         | degenerate
      1 4 0 1 2 3           | promises more than the section holds
      1 4 0 1 2 3 4 1       | holds more than its header says
      """)
  void refusesElements(String elements, String cause) {
    assertRefused(version2(TETRAHEDRON_NODES, elements), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 0,5 0 0        | m.msh:6: in $Nodes: expected a finite number but found "0,5"; if 0,5 has a decimal comma
      1 NaN 0 0        | not a finite number
      1 1e999 0 0      | not a finite number
      1 0 0 0; 1 1 1 1 | node 1 is defined twice
      """)
  void refusesNodes(String nodes, String cause) {
    assertRefused(version2(nodes, "1 15 0 1"), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      solid cube                                          | not a Gmsh 2.2 or 4.1 mesh
      $MeshFormat;4 0 8;$EndMeshFormat                    | format 4.0 is not supported
      $MeshFormat;2.2 0 8;$EndMeshFormat;$Nodes;2000000000;1 0 0 0 | promises 2000000000 nodes
      $MeshFormat;4.1 0 8;$EndMeshFormat;$Nodes;1 99999999999 1 1 | promises 99999999999 nodes
      $MeshFormat;4.1 0 8;$EndMeshFormat;$Nodes;0 3 1 3;$EndNodes | promises 3 nodes, but there are 0
      $MeshFormat;2.2 0 8;$EndMeshFormat;$Nodes;2;1 0 0 0 | the file ends too early
      $MeshFormat;2.2 1 8;text;$EndMeshFormat             | binary data are damaged
      """)
  void refusesHeaders(String lines, String cause) {
    assertRefused(lines.replace(';', '\n').getBytes(UTF_8), cause);
  }

  @ParameterizedTest
  @FieldSource(ALL_FORMATS)
  void aDamagedFileIsReadOrRefused(Format format) throws IOException {
    byte[] clean = MeshFiles.rectangle(format);
    byte[] likely = "0123456789-.e \n$\0\1\2".getBytes(UTF_8);
    Random random = new Random(format.sizeBytes());
    int refused = 0;
    for (int attempt = 0; attempt < 2000; attempt++) {
      byte[] damaged =
          Arrays.copyOf(clean, attempt % 10 == 0 ? 1 + random.nextInt(clean.length) : clean.length);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        damaged[random.nextInt(damaged.length)] =
            random.nextBoolean() ? likely[random.nextInt(likely.length)] : (byte) random.nextInt();
      }
      try {
        assertTrue(mesh(damaged).volume() > 0);
      } catch (InputException e) {
        assertTrue(e.getMessage().startsWith("m.msh"), e.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 500);
  }

  private static void assertIsTheRectangle(byte[] bytes) throws IOException {
    assertEquals(Map.of(7, "fond é", 8, "8", 9, "inside"), read(bytes).groups());
    SimplexMesh mesh = mesh(bytes);
    assertEquals(2, mesh.cellCount());
    assertEquals(2, mesh.volume(), 1e-15);
    assertArrayEquals(new double[] {2, 1}, mesh.max());
    assertEquals(Set.of("fond é", "8", "default"), Set.copyOf(mesh.boundaryNames()));
  }

  private static void assertRefused(byte[] bytes, String cause) {
    String message = assertThrows(InputException.class, () -> mesh(bytes)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private static byte[] version2(String nodes, String elements) {
    return ("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
            + section("Nodes", nodes)
            + section("Elements", elements))
        .getBytes(UTF_8);
  }

  private static String section(String name, String rows) {
    return "$"
        + name
        + "\n"
        + rows.split(";").length
        + "\n"
        + rows.replace(';', '\n')
        + "\n$End"
        + name
        + "\n";
  }

  private static SimplexMesh mesh(byte[] bytes) throws IOException {
    GmshFile file = read(bytes);
    return file.toMesh(new boolean[file.dimension()], Set.of());
  }

  private static GmshFile read(byte[] bytes) throws IOException {
    return GmshFile.read("m.msh", new ByteArrayInputStream(bytes), bytes.length);
  }
}
