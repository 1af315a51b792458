package org.pycno.io.casefile;

import java.util.Arrays;
import java.util.List;
import org.pycno.partition.mesh.MeshSource;

/** Reads output.grids: the slices and coarse grids, whose names become those of folders. */
final class GridReader {
  private static final long MAX_POINTS = 200_000_000;

  /** One rank holds all points that have the same last coordinate. */
  private static final long MAX_POINTS_IN_LAYER = 16_000_000;

  private final Numbers numbers;
  private final MeshSource mesh;

  GridReader(Numbers numbers, MeshSource mesh) {
    this.numbers = numbers;
    this.mesh = mesh;
  }

  List<OutputPlan.Grid> read(Value section, double fieldsEvery) {
    return NamedTables.read(section, "grid").entrySet().stream()
        .map(entry -> grid(entry.getKey(), entry.getValue(), fieldsEvery))
        .toList();
  }

  private OutputPlan.Grid grid(String name, Value value, double fieldsEvery) {
    KeyTable table = new KeyTable(value, Schema.GRID);
    List<Integer> points =
        numbers.components(table.get("points")).stream()
            .map(item -> (int) numbers.whole(item, 1, MAX_POINTS_IN_LAYER))
            .toList();
    OutputPlan.Grid grid =
        new OutputPlan.Grid(
            name,
            corner(numbers, table.get("min"), mesh.min()),
            corner(numbers, table.get("max"), mesh.max()),
            points,
            table.get("every").isPresent() ? numbers.positive(table.get("every")) : fieldsEvery);
    if (!value.isSound()) {
      return grid;
    }
    double layer =
        points.stream()
            .limit(points.size() - 1L)
            .mapToDouble(count -> count)
            .reduce(1, (a, b) -> a * b);
    if (layer > MAX_POINTS_IN_LAYER || layer * points.get(points.size() - 1) > MAX_POINTS) {
      table.get("points").reject("are too many; the limit is 2e8, and 1.6e7 without the last axis");
    }
    for (int axis = 0; axis < points.size(); axis++) {
      if (!(grid.spacing(axis) > 0)) {
        value.reject(
            "max must be above min along "
                + MeshReader.AXES.get(axis)
                + ", unless there is only one point");
      } else if (grid.origin(axis) > mesh.max()[axis]
          || grid.origin(axis) + (points.get(axis) - 1) * grid.spacing(axis) < mesh.min()[axis]) {
        value.reject("lies outside the domain along " + MeshReader.AXES.get(axis));
      }
    }
    return grid;
  }

  /** A corner of a grid, which is that of the domain's bounding box unless it is given. */
  static List<Double> corner(Numbers numbers, Value value, double[] ofDomain) {
    return value.isPresent() ? numbers.point(value) : Arrays.stream(ofDomain).boxed().toList();
  }
}
