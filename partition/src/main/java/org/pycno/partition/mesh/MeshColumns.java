package org.pycno.partition.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pycno.partition.index.LongIndex;
import org.pycno.partition.partitioning.TablePartition;
import org.pycno.partition.source.CellTable;
import org.pycno.partition.source.Topology;

/**
 * Lays a whole mesh out as the columns of a {@link StoredMesh}. Cells and points follow a
 * space-filling curve, so that any stretch of them is a compact part of the mesh.
 */
public final class MeshColumns {
  /** By mask: an entity of each cell, with periodic faces joined and, if there are any, without. */
  static final String ENTITIES = "cells/entity_";

  static final String UNWRAPPED = "cells/unwrapped_entity_";

  /** By corner: each cell's point, and the kind of wall opposite it. Kind 0 is no wall. */
  static final String CORNERS = "cells/corner_";

  static final String KINDS = "cells/wall_kind_";

  /** By axis. */
  static final String POINTS = "points/axis_";

  static final String SAMPLES = "samples/axis_";

  /** By axis: the bounding box of each block of cells. */
  static final String LOW = "blocks/low_";

  static final String HIGH = "blocks/high_";

  /** For each facet of a wall: its kind, its number in its cell, and that cell's coordinates. */
  static final String WALL_KINDS = "walls/kind";

  static final String WALL_FACETS = "walls/facet";
  static final String WALL_CELLS = "walls/coordinate_";

  private static final int MOST_SAMPLES = 50_000;

  private final SimplexMesh mesh;
  private final TableCatalog whole;
  private final CellTable table;
  private final int[] curve;
  private final BiConsumer<String, Object> columns;
  private final Map<List<Integer>, Integer> kinds = new LinkedHashMap<>(Map.of(List.of(), 0));

  private MeshColumns(SimplexMesh mesh, BiConsumer<String, Object> columns) {
    this.mesh = mesh;
    this.columns = columns;
    whole = mesh.catalog();
    table = whole.table();
    long[] order =
        new TablePartition(table, whole.wrapped())
            .alongCurve(IntStream.range(0, table.cellCount()));
    curve = Arrays.stream(order).mapToInt(cell -> (int) cell).toArray();
  }

  /** Hands over each column, as an {@code int[]} or a {@code double[]}, and returns all else. */
  public static StoredMesh.Outline write(SimplexMesh mesh, BiConsumer<String, Object> columns) {
    return new MeshColumns(mesh, columns).write();
  }

  private StoredMesh.Outline write() {
    writeEntities(ENTITIES, whole.wrapped());
    if (!mesh.periodicAxes().isEmpty()) {
      writeEntities(UNWRAPPED, whole.unwrapped());
    }
    writePoints();
    writeBlocks();
    int wallFacets = writeWalls();
    List<double[]> samples = new ArrayList<>();
    mesh.forEachSamplePoint(MOST_SAMPLES, samples::add);
    forEachAxis(
        axis ->
            columns.accept(
                SAMPLES + axis, samples.stream().mapToDouble(point -> point[axis]).toArray()));
    return new StoredMesh.Outline(
        mesh.fingerprint(),
        mesh.volume(),
        mesh.min(),
        mesh.max(),
        IntStream.range(0, mesh.dimension()).mapToObj(mesh::periodic).toList(),
        whole.wrapped().counts(),
        whole.unwrapped().counts(),
        mesh.boundaryNames(),
        mesh.periodicBoundaryNames(),
        List.copyOf(kinds.keySet()),
        wallFacets,
        samples.size());
  }

  private void writeEntities(String name, Topology topology) {
    IntStream.range(1, 1 << table.corners())
        .forEach(mask -> byCell(name + mask, cell -> topology.entity(cell, mask)));
  }

  private void writePoints() {
    LongIndex points = new LongIndex(table.vertexCount());
    for (int cell : curve) {
      for (int corner = 0; corner < table.corners(); corner++) {
        points.number(table.vertex(cell, corner));
      }
    }
    IntStream.range(0, table.corners())
        .forEach(
            corner -> byCell(CORNERS + corner, cell -> points.number(table.vertex(cell, corner))));
    forEachAxis(
        axis ->
            reals(
                POINTS + axis,
                points.size(),
                point -> table.coordinate((int) points.key(point), axis)));
  }

  private void writeBlocks() {
    int blocks = (curve.length - 1) / MeshStore.BLOCK + 1;
    forEachAxis(
        axis -> {
          reals(LOW + axis, blocks, block -> coordinates(block, axis).min().orElseThrow());
          reals(HIGH + axis, blocks, block -> coordinates(block, axis).max().orElseThrow());
        });
  }

  private DoubleStream coordinates(int block, int axis) {
    int corners = table.corners();
    return IntStream.range(
            block * MeshStore.BLOCK * corners,
            Math.min(curve.length, (block + 1) * MeshStore.BLOCK) * corners)
        .mapToDouble(i -> whole.vertexCoordinate(curve[i / corners], i % corners, axis));
  }

  private int writeWalls() {
    int corners = table.corners();
    int dimension = table.dimension();
    IntStream.range(0, corners)
        .forEach(facet -> byCell(KINDS + facet, cell -> kindAt(cell * corners + facet)));
    int[] sides =
        IntStream.range(0, curve.length * corners).filter(side -> kindAt(side) > 0).toArray();
    columns.accept(WALL_KINDS, Arrays.stream(sides).map(this::kindAt).toArray());
    columns.accept(WALL_FACETS, Arrays.stream(sides).map(side -> side % corners).toArray());
    IntStream.range(0, corners * dimension)
        .forEach(
            i ->
                reals(
                    WALL_CELLS + i,
                    sides.length,
                    wall ->
                        whole.vertexCoordinate(
                            sides[wall] / corners, i / dimension, i % dimension)));
    return sides.length;
  }

  private int kindAt(int side) {
    return kinds.computeIfAbsent(whole.walls().apply(side), boundaries -> kinds.size());
  }

  private void byCell(String name, IntUnaryOperator ofCell) {
    columns.accept(name, Arrays.stream(curve).map(ofCell).toArray());
  }

  private void reals(String name, int count, IntToDoubleFunction ofRow) {
    columns.accept(name, IntStream.range(0, count).mapToDouble(ofRow).toArray());
  }

  private void forEachAxis(IntConsumer action) {
    IntStream.range(0, table.dimension()).forEach(action);
  }
}
