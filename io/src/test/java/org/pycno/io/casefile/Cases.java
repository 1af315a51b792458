package org.pycno.io.casefile;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.List;
import org.pycno.partition.InputException;

/** A small valid case for tests to vary. */
final class Cases {
  static final String TANK =
      """
      [parameters]
      Re = 100
      nu = "1/Re"

      [mesh]
      min = [0, 0]
      max = [4, 1]
      cells = [8, 3]

      [physics]
      kinematic_viscosity = "nu"
      gravity = [0, -9.81]

      [initial]
      density = "2 + x^2"

      [boundary]
      ymin = "no-slip"
      default = "slip"

      [time]
      end = 1
      step = 0.1
      """;

  /** The unit square in two triangles. The floor is in the groups 1, "floor", and 2, "all". */
  static final String SQUARE_MESH =
      """
      $MeshFormat
      2.2 0 8
      $EndMeshFormat
      $PhysicalNames
      3
      1 1 "floor"
      1 2 "all"
      1 3 "the cut's edge"
      $EndPhysicalNames
      $Nodes
      4
      1 0 0 0
      2 1 0 0
      3 1 1 0
      4 0 1 0
      $EndNodes
      $Elements
      7
      1 1 1 1 1 2
      2 1 1 2 1 2
      3 1 1 2 2 3
      4 1 1 3 1 3
      5 1 1 4 3 4
      6 2 0 1 2 3
      7 2 0 1 3 4
      $EndElements
      """;

  private Cases() {}

  static Case parse(String text, String... overrides) {
    return CaseFile.parse("tank.toml", text, Path.of(""), List.of(overrides));
  }

  static List<String> mistakes(String text, String... overrides) {
    return assertThrows(InputException.class, () -> parse(text, overrides)).messages();
  }
}
