package org.pycno.io.gmsh;

import java.util.Arrays;

/** A growing list of lines, triangles or tetrahedra, each with a label. */
final class SimplexList {
  private final int corners;
  private int[] vertices = new int[0];
  private int[] labels = new int[0];
  private int size;

  SimplexList(int dimension) {
    corners = dimension + 1;
  }

  void add(int[] nodes, int label) {
    if (size == labels.length) {
      labels = Arrays.copyOf(labels, 16 + size + size / 2);
      vertices = Arrays.copyOf(vertices, corners * labels.length);
    }
    System.arraycopy(nodes, 0, vertices, corners * size, corners);
    labels[size++] = label;
  }

  int size() {
    return size;
  }

  int label(int simplex) {
    return labels[simplex];
  }

  /** Returns the simplex's vertices in increasing order, which identifies it. */
  int[] sortedVertices(int simplex) {
    int[] sorted = Arrays.copyOfRange(vertices, corners * simplex, corners * (simplex + 1));
    Arrays.sort(sorted);
    return sorted;
  }

  /**
   * Returns the vertices of all simplices, each simplex once. Format 2.2 repeats an element for
   * every physical group that it belongs to.
   */
  int[] distinct() {
    int[] result = new int[corners * size];
    int count = 0;
    int[] firstCopies = firstCopies();
    for (int simplex = 0; simplex < size; simplex++) {
      if (firstCopies[simplex] == simplex) {
        System.arraycopy(vertices, corners * simplex, result, corners * count++, corners);
      }
    }
    return count == size ? result : Arrays.copyOf(result, corners * count);
  }

  /** Returns, for each simplex, the first one with the same vertices. */
  int[] firstCopies() {
    // Sorting by hash puts copies side by side, without an object per simplex.
    long[] byHash = new long[size];
    for (int simplex = 0; simplex < size; simplex++) {
      long hash = 0;
      for (int vertex : sortedVertices(simplex)) {
        hash = (hash + vertex) * 0x9e3779b97f4a7c15L;
      }
      byHash[simplex] = (hash >>> 32 << 32) | simplex;
    }
    Arrays.sort(byHash);
    int[] first = new int[size];
    int runStart = 0;
    for (int i = 0; i < size; i++) {
      if (byHash[i] >>> 32 != byHash[runStart] >>> 32) {
        runStart = i;
      }
      int match = runStart;
      while (match < i
          && !Arrays.equals(sortedVertices((int) byHash[match]), sortedVertices((int) byHash[i]))) {
        match++;
      }
      first[(int) byHash[i]] = (int) byHash[match];
    }
    return first;
  }
}
