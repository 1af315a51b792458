package org.pycno.io.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Streams mesh.h5 and some snapshots into pictures, in bounded memory. */
final class Projector {
  static final int CACHE_BYTES = 48 << 20;
  private static final int BATCH = 1 << 14;

  /** Pictures that are built up from linear cells. */
  interface CellSink {
    /** Each row is a corner: its position in the view, then its value in each snapshot. */
    void add(double[][] cell);
  }

  private Projector() {}

  /**
   * Projects one of the snapshots' scalar fields, with axis {@code up} upwards if the mesh is 3D.
   */
  static RayImages project(Path mesh, List<Path> snapshots, String field, int up, int cacheBytes)
      throws IOException {
    return stream(
        mesh, snapshots, field, up, cacheBytes, view -> new RayImages(view, snapshots.size()));
  }

  /** The same for any kind of picture. */
  static <T extends CellSink> T stream(
      Path mesh,
      List<Path> snapshots,
      String field,
      int up,
      int cacheBytes,
      Function<View, T> pictures)
      throws IOException {
    List<DatasetRows> densities = new ArrayList<>();
    try (DatasetRows cells = new DatasetRows(mesh, "cells", BATCH);
        DatasetRows points = new DatasetRows(mesh, "points", PointCache.PAGE)) {
      int dimension = cells.columns - 1;
      if (dimension < 2 || dimension > points.columns) {
        throw new IOException(mesh + " does not hold triangles or tetrahedra");
      }
      for (Path snapshot : snapshots) {
        DatasetRows density = new DatasetRows(snapshot, field, PointCache.PAGE);
        densities.add(density);
        if (density.count != points.count) {
          throw new IOException(snapshot + " belongs to another mesh than " + mesh);
        }
      }
      View view = frame(mesh, dimension, dimension == 3 ? up : 1);
      PointCache cache = new PointCache(points, densities, view, cacheBytes);
      T projection = pictures.apply(view);
      double[][] cell = new double[cells.columns][dimension + snapshots.size()];
      for (long first = 0; first < cells.count; first += BATCH) {
        int rows = cells.load(first);
        for (int row = 0; row < rows; row++) {
          for (int corner = 0; corner < cell.length; corner++) {
            cache.get((long) cells.get(row, corner), cell[corner]);
          }
          projection.add(cell);
        }
      }
      return projection;
    } finally {
      for (DatasetRows density : densities) {
        density.close();
      }
    }
  }

  private static View frame(Path mesh, int dimension, int up) throws IOException {
    double[] min = new double[dimension];
    double[] max = new double[dimension];
    Arrays.fill(min, Double.POSITIVE_INFINITY);
    Arrays.fill(max, Double.NEGATIVE_INFINITY);
    try (DatasetRows points = new DatasetRows(mesh, "points", BATCH)) {
      for (long first = 0; first < points.count; first += BATCH) {
        int rows = points.load(first);
        for (int row = 0; row < rows; row++) {
          for (int axis = 0; axis < dimension; axis++) {
            min[axis] = Math.min(min[axis], points.get(row, axis));
            max[axis] = Math.max(max[axis], points.get(row, axis));
          }
        }
      }
      for (int axis = 0; axis < dimension; axis++) {
        if (!Double.isFinite(max[axis] - min[axis]) || max[axis] <= min[axis]) {
          throw new IOException(mesh + " is damaged: its points span no volume");
        }
      }
      return new View(min, max, up, points.count);
    }
  }
}
