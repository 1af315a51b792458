package org.pycno.io.report;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * A mesh of [-1, 7] × [0, 1] (× [2, 5]) and fields on it, written in the output folder's format.
 */
record SampleMesh(double[][] points, int[][] cells) {
  static final double[] MIN = {-1, 0, 2};
  static final double[] SIZE = {8, 1, 3};
  private static final int[][] PATHS_2D = {{0, 1}, {1, 0}};
  private static final int[][] PATHS_3D = {
    {0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}
  };

  /** Cuts each of n cubes a side along its diagonal, giving cells of both orientations. */
  static SampleMesh box(int dimension, int n) {
    int[] strides = {1, n + 1, (n + 1) * (n + 1)};
    double[][] points = new double[strides[dimension - 1] * (n + 1)][3];
    List<int[]> cells = new ArrayList<>();
    for (int point = 0; point < points.length; point++) {
      boolean startsCube = true;
      for (int axis = 0; axis < dimension; axis++) {
        int index = point / strides[axis] % (n + 1);
        points[point][axis] = MIN[axis] + SIZE[axis] * index / n;
        startsCube &= index < n;
      }
      for (int[] path : !startsCube ? new int[0][] : dimension == 2 ? PATHS_2D : PATHS_3D) {
        int[] cell = new int[dimension + 1];
        cell[0] = point;
        for (int step = 0; step < dimension; step++) {
          cell[step + 1] = cell[step] + strides[path[step]];
        }
        cells.add(cell);
      }
    }
    return new SampleMesh(points, cells.toArray(int[][]::new));
  }

  /** Moves the points at random, within the walls, and shuffles the cells. */
  static SampleMesh irregular(int dimension, int n, long seed) {
    Random random = new Random(seed);
    SampleMesh mesh = box(dimension, n);
    for (double[] point : mesh.points) {
      for (int axis = 0; axis < dimension; axis++) {
        if (point[axis] > MIN[axis] && point[axis] < MIN[axis] + SIZE[axis]) {
          point[axis] += 0.25 * (random.nextDouble() - 0.5) * SIZE[axis] / n;
        }
      }
    }
    Collections.shuffle(Arrays.asList(mesh.cells), random);
    return mesh;
  }

  /** Keeps the cells whose corners all pass the test. */
  SampleMesh where(Predicate<double[]> test) {
    return new SampleMesh(
        points,
        Arrays.stream(cells)
            .filter(cell -> Arrays.stream(cell).allMatch(corner -> test.test(points[corner])))
            .toArray(int[][]::new));
  }

  Path write(Path path) {
    try (WritableHdfFile file = HdfFile.write(path)) {
      file.putDataset("points", points);
      file.putDataset("cells", cells);
    }
    return path;
  }

  Path writeSnapshot(Path path, double time, ToDoubleFunction<double[]> density) {
    try (WritableHdfFile file = HdfFile.write(path)) {
      file.putAttribute("time", time);
      file.putAttribute("step", Math.round(time));
      file.putDataset("density", Arrays.stream(points).mapToDouble(density).toArray());
    }
    return path;
  }
}
