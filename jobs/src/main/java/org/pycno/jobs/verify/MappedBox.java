package org.pycno.jobs.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pycno.io.casefile.Case;
import org.pycno.partition.mesh.Box;
import org.pycno.partition.mesh.SimplexMesh;

/** Moves the vertices of a case's box, to grade, turn or bend it. The faces keep their names. */
final class MappedBox {
  private final Box box;
  private final int dimension;
  private final int[] cells;
  private final int[] stride;
  private final IntStream.Builder corners = IntStream.builder();
  private final IntStream.Builder facets = IntStream.builder();
  private final IntStream.Builder faces = IntStream.builder();

  private MappedBox(Box box) {
    this.box = box;
    dimension = box.dimension();
    cells = box.cells();
    stride = new int[dimension + 1];
    stride[0] = 1;
    for (int axis = 0; axis < dimension; axis++) {
      stride[axis + 1] = stride[axis] * (cells[axis] + 1);
    }
  }

  /** The same case with each vertex x of its diagonal, non-periodic box moved to map(x). */
  static Case of(Case input, UnaryOperator<double[]> map) {
    return new Case(
        input.name(),
        new MappedBox((Box) input.mesh()).mesh(map),
        input.problem(),
        input.output(),
        input.resolvedToml(),
        input.warnings(),
        null);
  }

  private SimplexMesh mesh(UnaryOperator<double[]> map) {
    int vertices = stride[dimension];
    double[] coordinates =
        IntStream.range(0, vertices)
            .mapToObj(vertex -> map.apply(position(vertex)))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    for (int vertex = 0; vertex < vertices; vertex++) {
      addCells(List.of(vertex));
    }
    return new SimplexMesh(
        dimension,
        coordinates,
        corners.build().toArray(),
        facets.build().toArray(),
        faces.build().toArray(),
        box.boundaryNames(),
        new boolean[dimension]);
  }

  /** A cell is a path from a cube's lowest corner that steps once along each axis. */
  private void addCells(List<Integer> path) {
    if (path.size() > dimension) {
      path.forEach(corners::add);
      addIfOuter(path.subList(0, dimension));
      addIfOuter(path.subList(1, dimension + 1));
      return;
    }
    int last = path.get(path.size() - 1);
    for (int axis = 0; axis < dimension; axis++) {
      if (index(last, axis) == index(path.get(0), axis) && index(last, axis) < cells[axis]) {
        List<Integer> longer = new ArrayList<>(path);
        longer.add(last + stride[axis]);
        addCells(longer);
      }
    }
  }

  private void addIfOuter(List<Integer> facet) {
    for (int face = 0; face < 2 * dimension; face++) {
      int axis = face / 2;
      int side = face % 2 * cells[axis];
      if (facet.stream().allMatch(vertex -> index(vertex, axis) == side)) {
        facet.forEach(facets::add);
        faces.add(face);
      }
    }
  }

  private double[] position(int vertex) {
    double[] min = box.min();
    double[] max = box.max();
    return IntStream.range(0, dimension)
        .mapToDouble(
            axis -> min[axis] + (max[axis] - min[axis]) * index(vertex, axis) / cells[axis])
        .toArray();
  }

  private int index(int vertex, int axis) {
    return vertex / stride[axis] % (cells[axis] + 1);
  }
}
