package org.pycno.io.casefile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.pycno.io.gridded.GridData;
import org.pycno.io.gridded.GridFile;
import org.pycno.io.gridded.GriddedField;
import org.pycno.io.text.InputFiles;
import org.pycno.partition.InputException;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.model.SpaceTimeFunction;

/** Reads an initial field that is a dataset in a user's HDF5 or NetCDF-4 file. */
final class GriddedFieldReader {
  private final Numbers numbers;
  private final MeshSource mesh;
  private final MeshSampler sampler;
  private final Path folder;

  GriddedFieldReader(Numbers numbers, MeshSource mesh, MeshSampler sampler, Path folder) {
    this.numbers = numbers;
    this.mesh = mesh;
    this.sampler = sampler;
    this.folder = folder;
  }

  Optional<SpaceTimeFunction> read(Value value) {
    KeyTable table = new KeyTable(value, Schema.GRIDDED_FIELD);
    Optional<String> name = table.get("file").text("the path of an HDF5 file, in quotes");
    String dataset = table.get("dataset").text("the name of a dataset in that file").orElse("");
    String order =
        table
            .get("axes")
            .text("the axes in the order of the dataset's indices, such as \"zyx\"")
            .orElse("")
            .toLowerCase(Locale.ROOT);
    int[] axes =
        order.chars().map(letter -> "xyz".substring(0, mesh.dimension()).indexOf(letter)).toArray();
    if (axes.length == 0
        || Arrays.stream(axes).filter(axis -> axis >= 0).distinct().count() < axes.length) {
      table.get("axes").rejectAsNot("some of the mesh's axes, each once, such as \"yx\"");
    }
    List<Double> min = GridReader.corner(numbers, table.get("min"), mesh.min());
    List<Double> max = GridReader.corner(numbers, table.get("max"), mesh.max());
    if (value.isSound() && Arrays.stream(axes).anyMatch(axis -> max.get(axis) <= min.get(axis))) {
      table.get("max").reject("must be above min along each of the dataset's axes");
    }
    OptionalInt component = component(table.get("component"));
    GridPlacement placement = new GridPlacement(value, table, min, max);
    if (!value.isSound()) {
      return Optional.empty();
    }
    try {
      Path path = InputFiles.resolve(folder, name.orElseThrow());
      if (table.get("file").origin().isOverride() && !Files.exists(path)) {
        path = InputFiles.resolve(Path.of(""), name.get());
      }
      table.get("file").set(path.toAbsolutePath().toString());
      GridData data = GridFile.read(path, dataset, axes.length, component);
      List<double[]> places =
          IntStream.range(0, axes.length)
              .mapToObj(i -> placement.along(axes[i], data.indices().get(i)))
              .toList();
      GriddedField field = new GriddedField(data, axes, places);
      warnOfGaps(value, field);
      return Optional.of(field);
    } catch (InputException e) {
      value.reject(e);
      return Optional.empty();
    }
  }

  private static OptionalInt component(Value value) {
    return value.isPresent()
        ? OptionalInt.of(value.choice(MeshReader.AXES).map(MeshReader.AXES::indexOf).orElse(0))
        : OptionalInt.empty();
  }

  /** Values are often missing under the bed, which does no harm. Inside the domain it may. */
  private void warnOfGaps(Value value, GriddedField field) {
    sampler.samples(1).stream()
        .filter(field::isInGap)
        .findFirst()
        .ifPresent(
            point ->
                value.warn(
                    "the dataset has no values around "
                        + sampler.describe(point)
                        + ", which is in the domain; such gaps are filled from their edges"));
  }
}
