package org.pycno.partition.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Meshes for tests, in this module and others. */
public final class TestMeshes {
  private TestMeshes() {}

  /** The box from -1 to 1, 2, 3, periodic on the axes named in, say, "xz". */
  public static Box box(String periodic, boolean crossed, int... cells) {
    double[] min = Arrays.copyOf(new double[] {-1, -1, -1}, cells.length);
    double[] max = Arrays.copyOf(new double[] {1, 2, 3}, cells.length);
    return new Box(min, max, cells, crossed, flags(periodic, cells.length));
  }

  /** The box as an unstructured mesh with its vertices, cells and corners in random order. */
  public static SimplexMesh shuffled(Box box, long seed) {
    return shuffled(box, String.join("", box.periodicAxes()), seed, point -> point);
  }

  /** The same with other periodic axes and with each vertex moved. Walls keep their names. */
  public static SimplexMesh shuffled(
      Box box, String periodic, long seed, UnaryOperator<double[]> move) {
    Random random = new Random(seed);
    int dimension = box.dimension();
    List<double[][]> cells = new ArrayList<>();
    for (long cell = 0; cell < box.cellCount(); cell++) {
      double[][] corners = box.catalog().vertices(cell);
      Collections.shuffle(Arrays.asList(corners), random);
      cells.add(corners);
    }
    Collections.shuffle(cells, random);
    List<List<Double>> points =
        new ArrayList<>(
            cells.stream().flatMap(Arrays::stream).map(TestMeshes::key).distinct().toList());
    // An unused vertex, far outside.
    points.add(Collections.nCopies(dimension, 99.0));
    Collections.shuffle(points, random);
    Map<List<Double>, Integer> numbers = new HashMap<>();
    points.forEach(point -> numbers.put(point, numbers.size()));

    List<OuterFacet> facets = new ArrayList<>();
    box.forEachOuterFacet(Integer.MAX_VALUE, facets::add);
    return new SimplexMesh(
        dimension,
        points.stream()
            .map(point -> move.apply(point.stream().mapToDouble(x -> x).toArray()))
            .flatMapToDouble(Arrays::stream)
            .toArray(),
        cells.stream().flatMap(Arrays::stream).mapToInt(point -> numbers.get(key(point))).toArray(),
        facets.stream()
            .flatMap(facet -> Arrays.stream(facet.vertices()))
            .mapToInt(point -> numbers.get(key(point)))
            .toArray(),
        facets.stream().mapToInt(facet -> facet.boundaries().get(0)).toArray(),
        box.boundaryNames(),
        flags(periodic, dimension));
  }

  /** The same mesh in a store, which is in memory. */
  static StoredMesh stored(SimplexMesh mesh) {
    Map<String, Object> columns = new HashMap<>();
    MeshStore store =
        new MeshStore() {
          @Override
          public int[] integers(String column, int first, int count) {
            return Arrays.stream((int[]) columns.get(column), first, first + count).toArray();
          }

          @Override
          public double[] reals(String column, int first, int count) {
            return Arrays.stream((double[]) columns.get(column), first, first + count).toArray();
          }
        };
    return new StoredMesh(MeshColumns.write(mesh, columns::put), store, Set.of());
  }

  /** A mesh with no tags and no periodic axis. */
  static SimplexMesh untagged(int dimension, double[] coordinates, int... cells) {
    return new SimplexMesh(
        dimension, coordinates, cells, new int[0], new int[0], List.of(), new boolean[dimension]);
  }

  /** Bends a box smoothly, so that no wall stays flat. */
  static double[] bend(double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(axis -> point[axis] + 0.1 * Math.sin(point[(axis + 1) % point.length]))
        .toArray();
  }

  static boolean[] flags(String axes, int dimension) {
    boolean[] flags = new boolean[dimension];
    axes.chars().forEach(name -> flags[name - 'x'] = true);
    return flags;
  }

  private static List<Double> key(double[] point) {
    return Arrays.stream(point).boxed().toList();
  }
}
