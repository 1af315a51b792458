package org.pycno.io.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pycno.partition.cell.NodeLayout;

/**
 * Cuts a cell into degree^dimension linear simplices between its nodes, oriented like the cell
 * (Freudenthal's subdivision). The pieces are the paths that stay in the cell while taking one unit
 * step along each axis of its staircase coordinates. A brick has dimension! times as many.
 */
final class Subdivision {
  private final int dimension;
  private final Map<List<Integer>, Integer> nodeAt = new HashMap<>();
  private final List<int[]> pieces = new ArrayList<>();

  private Subdivision(int dimension) {
    this.dimension = dimension;
  }

  /** The nodes at the corners of each piece. */
  static int[][] of(NodeLayout nodes) {
    int dimension = nodes.cell().dimension();
    Subdivision subdivision = new Subdivision(dimension);
    int[][] positions = new int[nodes.size()][dimension];
    for (int node = 0; node < nodes.size(); node++) {
      for (int axis = 0; axis < dimension; axis++) {
        positions[node][axis] = nodes.cell().staircase(nodes, node, axis);
      }
      subdivision.nodeAt.put(key(positions[node]), node);
    }
    for (int[] start : positions) {
      subdivision.walk(start, new int[0], 0, false);
    }
    return subdivision.pieces.toArray(int[][]::new);
  }

  private void walk(int[] position, int[] before, int usedAxes, boolean mirrored) {
    Integer node = nodeAt.get(key(position));
    if (node == null) {
      return;
    }
    int[] path = Arrays.copyOf(before, before.length + 1);
    path[before.length] = node;
    if (before.length == dimension) {
      if (mirrored) {
        path[0] = before[1];
        path[1] = before[0];
      }
      pieces.add(path);
    }
    for (int axis = 0; axis < dimension; axis++) {
      if ((usedAxes >> axis & 1) == 0) {
        int[] next = position.clone();
        next[axis]++;
        // Each higher axis taken earlier is one inversion of the axes' order, and one reflection.
        boolean reflects = Integer.bitCount(usedAxes >> axis) % 2 == 1;
        walk(next, path, usedAxes | 1 << axis, mirrored != reflects);
      }
    }
  }

  private static List<Integer> key(int[] position) {
    return IntStream.of(position).boxed().toList();
  }
}
