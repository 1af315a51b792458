package org.pycno.io.gmsh;

import java.io.IOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pycno.io.gmsh.ElementType.Shape;

/** What the sections of a file have said so far, in a form common to both format versions. */
final class Contents {
  /** Gmsh numbers entities and physical groups separately in each dimension. */
  record Tag(int dimension, int number) {}

  final Map<Tag, String> groupNames = new HashMap<>();

  /** The physical groups of the elements with a given label. */
  final Map<Tag, List<Integer>> groupsOfLabel = new HashMap<>();

  /** The partitions that have elements of each dimension, if Gmsh has partitioned the mesh. */
  final Set<Tag> partitions = new HashSet<>();

  final Set<Shape> unsupported = EnumSet.noneOf(Shape.class);
  @Nullable NodeTable nodes;
  boolean curved;
  boolean periodic;

  private final List<SimplexList> simplices =
      List.of(new SimplexList(0), new SimplexList(1), new SimplexList(2), new SimplexList(3));
  private final int[] corners = new int[4];

  SimplexList simplices(int dimension) {
    return simplices.get(dimension);
  }

  /** Reads the number of a node from a file. */
  interface NodeTagReader {
    long read() throws IOException;
  }

  static ElementType type(GmshInput input, int number) {
    return ElementType.numbered(number)
        .orElseThrow(
            () ->
                input.error(
                    "element type "
                        + number
                        + " is not supported; use triangles or tetrahedra"
                        + " of first order (gmsh -order 1)"));
  }

  /** Reads the nodes of one element, and keeps its corners if it is a simplex. */
  void readElement(GmshInput input, ElementType type, int label, NodeTagReader tags)
      throws IOException {
    NodeTable table = nodes;
    if (table == null) {
      throw input.error("$Nodes must come before $Elements");
    }
    Shape shape = type.shape();
    for (int node = 0; node < type.nodes(); node++) {
      long tag = tags.read();
      if (shape.isSimplex() && node < shape.corners) {
        corners[node] = table.indexOf(tag);
        if (corners[node] < 0) {
          throw input.error("an element uses node " + tag + ", which is not in $Nodes");
        }
      }
    }
    if (shape.isSimplex()) {
      simplices(shape.dimension).add(corners, label);
      curved |= type.nodes() > shape.corners;
    } else {
      unsupported.add(shape);
    }
  }
}
