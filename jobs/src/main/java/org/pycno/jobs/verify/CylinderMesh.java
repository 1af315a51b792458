package org.pycno.jobs.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The channel of Schäfer and Turek as a Gmsh file: rings of triangles from the cylinder to the
 * square around it, and a graded block for the wake.
 */
final class CylinderMesh {
  private static final double CENTRE = 0.2;
  private static final double RADIUS = 0.05;
  private static final double HEIGHT = 0.41;
  private static final double LENGTH = 2.2;

  private static final List<String> GROUPS = List.of("inlet", "outlet", "walls", "cylinder");

  /** The edges along each side of the square. */
  private final int side;

  private final int rings;
  private final int columns;
  private final List<String> nodes = new ArrayList<>();
  private final List<String> elements = new ArrayList<>();

  private CylinderMesh(int side) {
    this.side = side;
    rings = 5 * side / 8;
    columns = 5 * side / 2;
  }

  static String text(int side) {
    CylinderMesh mesh = new CylinderMesh(side);
    mesh.addRings();
    mesh.addWake();
    return String.join(
        "\n",
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat",
        section(
            "PhysicalNames",
            IntStream.range(0, GROUPS.size())
                .mapToObj(i -> "1 " + (i + 1) + " \"" + GROUPS.get(i) + '"')
                .toList()),
        section("Nodes", mesh.nodes),
        section("Elements", mesh.elements),
        "");
  }

  private static String section(String name, List<String> lines) {
    return "$" + name + "\n" + lines.size() + "\n" + String.join("\n", lines) + "\n$End" + name;
  }

  /** Spokes run anticlockwise, from the square's lower right corner. */
  private void addRings() {
    double[][] corners = {{2 * CENTRE, 0}, {2 * CENTRE, HEIGHT}, {0, HEIGHT}, {0, 0}};
    for (int ring = 0; ring <= rings; ring++) {
      double out = (Math.pow(8, (double) ring / rings) - 1) / 7;
      for (int spoke = 0; spoke < 4 * side; spoke++) {
        double angle = Math.PI / 2 * ((double) spoke / side - 0.5);
        double[] from = corners[spoke / side];
        double[] to = corners[(spoke / side + 1) % 4];
        double along = (double) (spoke % side) / side;
        addNode(
            (1 - out) * (CENTRE + RADIUS * Math.cos(angle))
                + out * (from[0] + along * (to[0] - from[0])),
            (1 - out) * (CENTRE + RADIUS * Math.sin(angle))
                + out * (from[1] + along * (to[1] - from[1])));
        if (ring > 0) {
          addSquare(
              onRing(ring - 1, spoke),
              onRing(ring, spoke),
              onRing(ring, spoke + 1),
              onRing(ring - 1, spoke + 1));
        }
      }
    }
    for (int spoke = 0; spoke < 4 * side; spoke++) {
      addEdge("cylinder", onRing(0, spoke), onRing(0, spoke + 1));
      if (spoke >= side) {
        addEdge(
            spoke / side == 2 ? "inlet" : "walls", onRing(rings, spoke), onRing(rings, spoke + 1));
      }
    }
  }

  private void addWake() {
    for (int column = 1; column <= columns; column++) {
      double share = (double) column / columns;
      for (int row = 0; row <= side; row++) {
        addNode(2 * CENTRE + (LENGTH - 2 * CENTRE) * share * (1 + share) / 2, HEIGHT * row / side);
        if (row > 0) {
          addSquare(
              inWake(column - 1, row - 1),
              inWake(column, row - 1),
              inWake(column, row),
              inWake(column - 1, row));
        }
      }
      addEdge("walls", inWake(column - 1, 0), inWake(column, 0));
      addEdge("walls", inWake(column - 1, side), inWake(column, side));
    }
    for (int row = 0; row < side; row++) {
      addEdge("outlet", inWake(columns, row), inWake(columns, row + 1));
    }
  }

  private int onRing(int ring, int spoke) {
    return 1 + 4 * side * ring + spoke % (4 * side);
  }

  private int inWake(int column, int row) {
    return column == 0
        ? onRing(rings, row)
        : onRing(rings + 1, 0) + (column - 1) * (side + 1) + row;
  }

  private void addNode(double x, double y) {
    nodes.add((nodes.size() + 1) + " " + x + " " + y + " 0");
  }

  private void addSquare(int a, int b, int c, int d) {
    elements.add((elements.size() + 1) + " 2 2 0 1 " + a + " " + b + " " + c);
    elements.add((elements.size() + 1) + " 2 2 0 1 " + a + " " + c + " " + d);
  }

  private void addEdge(String group, int a, int b) {
    int tag = GROUPS.indexOf(group) + 1;
    elements.add((elements.size() + 1) + " 1 2 " + tag + " " + tag + " " + a + " " + b);
  }
}
