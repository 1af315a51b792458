package org.pycno.io.casefile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pycno.io.gmsh.ConvertedMesh;
import org.pycno.io.gmsh.GmshAdvice;
import org.pycno.io.gmsh.GmshFile;
import org.pycno.io.gmsh.GmshNotes;
import org.pycno.io.gmsh.MeshCache;
import org.pycno.io.text.Figures;
import org.pycno.io.text.InputFiles;
import org.pycno.io.text.Spelling;
import org.pycno.partition.InputException;
import org.pycno.partition.PeriodicityException;
import org.pycno.partition.mesh.Box;
import org.pycno.partition.mesh.DiskMesh;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.partition.mesh.SimplexMesh;
import org.pycno.solver.model.SpaceTimeFunction;

/** Reads [mesh]: a box, a disk or a Gmsh file. It keeps what it can learn from a faulty one. */
final class MeshReader {
  static final List<String> AXES = List.of("x", "y", "z");

  private static final int MAX_CELLS_ALONG = 1_000_000;

  private static final List<String> BOX_KEYS = List.of("min", "max", "cells", "split", "map");

  private final Value section;
  private final KeyTable table;
  private final Numbers numbers;
  private int dimension = Numbers.UNKNOWN;
  private @Nullable MeshSource source;
  private @Nullable BoundaryNames boundaries;
  private @Nullable Path file;

  /**
   * Reads the section.
   *
   * @param conditioned the keys of [boundary], which decide who owns a facet that is in two groups
   */
  MeshReader(Value section, Numbers numbers, Path folder, Set<String> conditioned) {
    this.section = section;
    this.table = new KeyTable(section);
    this.numbers = numbers;
    try {
      if (isChosen("file")) {
        readFile(table.get("file"), folder, conditioned);
      } else if (isChosen("disk")) {
        readDisk(new KeyTable(table.get("disk")));
      } else {
        readBox();
      }
    } catch (PeriodicityException e) {
      table.get("periodic").reject(e);
    } catch (InputException e) {
      String kind =
          Stream.of("file", "disk")
              .filter(key -> table.get(key).isPresent())
              .findFirst()
              .orElse("cells");
      table.get(kind).reject(e);
    }
  }

  /** Returns 2, 3 or {@link Numbers#UNKNOWN}. */
  int dimension() {
    return dimension;
  }

  Optional<MeshSource> source() {
    return Optional.ofNullable(source);
  }

  Optional<BoundaryNames> boundaries() {
    return Optional.ofNullable(boundaries);
  }

  Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** A file or disk given by an override replaces the mesh of the case; otherwise they clash. */
  private boolean isChosen(String kind) {
    Value chosen = table.get(kind);
    if (!chosen.isPresent()) {
      return false;
    }
    List<String> rivals = new ArrayList<>(BOX_KEYS);
    rivals.add(kind.equals("file") ? "disk" : "file");
    List<Value> given = rivals.stream().map(table::get).filter(Value::isPresent).toList();
    if (chosen.origin().isOverride()
        && given.stream().noneMatch(rival -> rival.origin().isOverride())) {
      given.forEach(Value::remove);
    } else {
      given.forEach(rival -> rival.reject("cannot be given together with mesh." + kind));
    }
    return true;
  }

  private void readBox() {
    if (BOX_KEYS.stream().noneMatch(key -> table.get(key).isPresent())) {
      if (table.get("file").isSound() && table.get("disk").isSound()) {
        section.reject("is missing; give min, max and cells for a box, or file for a Gmsh mesh");
      }
      return;
    }
    dimension = commonLength();
    if (dimension == Numbers.UNKNOWN) {
      List.of("min", "max", "cells")
          .forEach(key -> table.get(key).rejectAsNot("a list of 2 or 3 numbers"));
      return;
    }
    Numbers sized = numbers.inDimension(dimension);
    double[] min =
        sized.point(table.get("min")).stream().mapToDouble(Double::doubleValue).toArray();
    double[] max =
        sized.point(table.get("max")).stream().mapToDouble(Double::doubleValue).toArray();
    int[] cells =
        sized.components(table.get("cells")).stream()
            .mapToInt(item -> (int) numbers.whole(item, 1, MAX_CELLS_ALONG))
            .toArray();
    Value split = table.get("split").or("diagonal");
    String cut = split.choice(List.of("diagonal", "crossed", "none")).orElse("");
    boolean crossed = cut.equals("crossed");
    if (crossed && dimension == 3) {
      split.reject("\"crossed\" is for 2D only");
    }
    requireOrder(min, max);
    boolean[] periodic = periodic();
    if (table.get("periodic").isSound()) {
      boundaries = BoundaryNames.ofBox(periodic);
    }
    Value mapValue = table.get("map");
    List<SpaceTimeFunction> map =
        mapValue.isPresent()
            ? sized.components(mapValue).stream()
                .map(entry -> sized.function(entry, sized.space()))
                .toList()
            : List.of();
    if (section.isSound()) {
      Box plain = new Box(min, max, cells, crossed, periodic);
      Box box = cut.equals("none") ? plain.asBricks() : plain;
      source = map.isEmpty() ? box : mapped(box, map, mapValue);
    }
  }

  private static @Nullable Box mapped(Box box, List<SpaceTimeFunction> map, Value written) {
    try {
      return box.mapped(
          point -> {
            double[] moved = new double[point.length];
            Arrays.setAll(moved, axis -> map.get(axis).at(point, 0, 0));
            return moved;
          });
    } catch (InputException e) {
      written.reject(e);
      return null;
    }
  }

  /** Lets min, max and cells vote, so that the odd one out is the one reported. */
  private int commonLength() {
    List<Integer> lengths = new ArrayList<>();
    for (String key : List.of("min", "max", "cells")) {
      if (table.get(key).content() instanceof Value.Items items
          && (items.values().size() == 2 || items.values().size() == 3)) {
        lengths.add(items.values().size());
      }
    }
    lengths.sort(null);
    return lengths.isEmpty() ? Numbers.UNKNOWN : lengths.get((lengths.size() - 1) / 2);
  }

  private void requireOrder(double[] min, double[] max) {
    for (int axis = 0;
        axis < dimension && table.get("min").isSound() && table.get("max").isSound();
        axis++) {
      if (max[axis] <= min[axis]) {
        table
            .get("max")
            .reject(
                "must be above min along every axis, but "
                    + AXES.get(axis)
                    + " runs from "
                    + Figures.position(min[axis], min[axis] - max[axis], 6)
                    + " to "
                    + Figures.position(max[axis], min[axis] - max[axis], 6));
      }
    }
  }

  private boolean[] periodic() {
    boolean[] periodic = new boolean[dimension];
    for (Value item : table.get("periodic").oneOrMore()) {
      item.choice(AXES.subList(0, dimension))
          .ifPresent(axis -> periodic[AXES.indexOf(axis)] = true);
    }
    return periodic;
  }

  private void readDisk(KeyTable disk) {
    dimension = 2;
    double radius = numbers.positive(disk.get("radius").or(1));
    int rings = (int) numbers.whole(disk.get("rings"), 1, DiskMesh.MAX_RINGS);
    if (!table.get("periodic").oneOrMore().isEmpty()) {
      table.get("periodic").reject("a disk cannot be periodic");
    }
    boundaries = new BoundaryNames(List.of(DiskMesh.WALL), Map.of(), Map.of());
    if (section.isSound()) {
      source = DiskMesh.of(radius, rings);
    }
  }

  private void readFile(Value value, Path folder, Set<String> conditioned) {
    Optional<String> name = value.text("the path of a Gmsh file, in quotes");
    if (name.isEmpty()) {
      return;
    }
    Path path = InputFiles.resolve(folder, name.get());
    if (value.origin().isOverride() && !Files.exists(path)) {
      path = InputFiles.resolve(Path.of(""), name.get());
    }
    try {
      readGmsh(path, value, conditioned);
    } catch (OutOfMemoryError e) {
      throw new InputException(
          path
              + ": the mesh is too large for this process's heap of "
              + Figures.bytes((double) Runtime.getRuntime().maxMemory()));
    }
    file = path.toAbsolutePath();
    value.set(file.toString());
  }

  private void readGmsh(Path path, Value value, Set<String> conditioned) {
    if (MeshCache.isLarge(path)) {
      String axes = AXES.stream().filter(this::namesPeriodic).collect(Collectors.joining());
      Optional<ConvertedMesh> converted = MeshCache.open(path, axes);
      if (converted.isPresent()) {
        adopt(
            converted.get().notes(),
            value,
            conditioned,
            (periodic, preferred) -> {
              converted.get().advice().forEach(value::warn);
              return converted.get().toMesh(preferred);
            });
        return;
      }
      value.warn(
          "no converted copy can be kept beside the file or in ~/.cache, so every rank reads all of it");
    }
    GmshFile gmsh = GmshFile.read(path);
    adopt(
        gmsh.notes(),
        value,
        conditioned,
        (periodic, preferred) -> {
          SimplexMesh mesh = gmsh.toMesh(periodic, preferred);
          GmshAdvice.about(mesh).forEach(value::warn);
          return mesh;
        });
  }

  /** Looks ahead, before the dimension is known by which {@link #periodic} judges the key. */
  private boolean namesPeriodic(String axis) {
    return table.get("periodic").oneOrMore().stream()
        .anyMatch(
            item ->
                item.content() instanceof String text
                    && Spelling.match(text.strip(), List.of(axis)).isPresent());
  }

  /** {@code builder} takes the periodic axes, and the groups that the case gives conditions. */
  private void adopt(
      GmshNotes notes,
      Value value,
      Set<String> conditioned,
      BiFunction<boolean[], Set<String>, MeshSource> builder) {
    dimension = notes.dimension();
    boolean[] periodic = periodic();
    notes.doubts().forEach(value::warn);
    if (notes.curved()) {
      value.warn("the cells are of second or higher order; only their corners are used");
    }
    if (notes.declaresPeriodicity() && table.get("periodic").oneOrMore().isEmpty()) {
      value.warn("the file marks periodic faces, but they are walls unless mesh.periodic is set");
    }
    if (table.get("periodic").isSound()) {
      BoundaryNames all = BoundaryNames.ofGroups(List.of(), notes.groups());
      Set<String> preferred = new HashSet<>();
      conditioned.forEach(typed -> all.identify(typed).ifPresent(preferred::add));
      source = builder.apply(periodic, preferred);
      boundaries = BoundaryNames.ofGroups(source.boundaryNames(), notes.groups());
    }
  }
}
