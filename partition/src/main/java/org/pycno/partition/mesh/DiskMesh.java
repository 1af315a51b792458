package org.pycno.partition.mesh;

import java.util.List;
import java.util.stream.IntStream;

/** A disk about the origin, of 6 n² nearly equilateral triangles in n concentric rings. */
public final class DiskMesh {
  public static final String WALL = "wall";
  public static final int MAX_RINGS = 1000;

  private static final int SECTORS = 6;

  private DiskMesh() {}

  public static SimplexMesh of(double radius, int rings) {
    double[] coordinates = new double[2 * vertex(rings + 1, 0)];
    IntStream.Builder cells = IntStream.builder();
    for (int ring = 1; ring <= rings; ring++) {
      for (int k = 0; k < SECTORS * ring; k++) {
        double angle = 2 * Math.PI * k / (SECTORS * ring);
        // StrictMath gives the same mesh on every machine, which a resumed run needs.
        coordinates[2 * vertex(ring, k)] = radius * ring / rings * StrictMath.cos(angle);
        coordinates[2 * vertex(ring, k) + 1] = radius * ring / rings * StrictMath.sin(angle);
        // The ring inside has one vertex fewer in each sector.
        int inner = k - k / ring;
        cells.add(vertex(ring, k)).add(vertex(ring, k + 1)).add(vertex(ring - 1, inner));
        if ((k + 1) % ring != 0) {
          cells
              .add(vertex(ring - 1, inner))
              .add(vertex(ring, k + 1))
              .add(vertex(ring - 1, inner + 1));
        }
      }
    }
    int edges = SECTORS * rings;
    int[] rim = IntStream.range(0, 2 * edges).map(i -> vertex(rings, (i + 1) / 2)).toArray();
    return new SimplexMesh(
        2,
        coordinates,
        cells.build().toArray(),
        rim,
        new int[edges],
        List.of(WALL),
        new boolean[2]);
  }

  /** Numbers the k-th vertex of a ring, counting round it; ring 0 is the centre. */
  private static int vertex(int ring, int k) {
    return ring == 0 ? 0 : 1 + SECTORS * ring * (ring - 1) / 2 + k % (SECTORS * ring);
  }
}
