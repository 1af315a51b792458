package org.pycno.io.casefile;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.HdfInvalidPathException;
import java.lang.reflect.Array;
import java.nio.BufferUnderflowException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pycno.io.text.InputFiles;
import org.pycno.io.text.Spelling;
import org.pycno.partition.InputException;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.model.SpaceTimeFunction;

/** Reads an initial field that is a dataset in a user's HDF5 file. */
final class GriddedFieldReader {
  /** Every rank holds the whole dataset. */
  private static final long MAX_VALUES = 50_000_000;

  private final Numbers numbers;
  private final MeshSource mesh;
  private final Path folder;

  GriddedFieldReader(Numbers numbers, MeshSource mesh, Path folder) {
    this.numbers = numbers;
    this.mesh = mesh;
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
    if (!value.isSound()) {
      return Optional.empty();
    }
    try {
      Path path = InputFiles.resolve(folder, name.orElseThrow());
      if (table.get("file").origin().isOverride() && !Files.exists(path)) {
        path = InputFiles.resolve(Path.of(""), name.get());
      }
      table.get("file").set(path.toAbsolutePath().toString());
      return Optional.of(load(path, dataset, axes, min, max));
    } catch (InputException e) {
      value.reject(e);
      return Optional.empty();
    }
  }

  private static GriddedField load(
      Path path, String name, int[] axes, List<Double> min, List<Double> max) {
    if (!Files.isRegularFile(path)) {
      throw InputFiles.unreadable(path, new NoSuchFileException(path.toString()));
    }
    try (HdfFile file = new HdfFile(path)) {
      Dataset dataset = find(file, path, name);
      int[] shape = dataset.getDimensions();
      if (shape.length != axes.length || dataset.getSize() == 0 || dataset.getSize() > MAX_VALUES) {
        throw new InputException(
            path
                + ": "
                + Spelling.quote(name)
                + " has the shape "
                + Arrays.toString(shape)
                + ", but needs "
                + axes.length
                + " indices and 1 to 5e7 values");
      }
      Object flat = dataset.getDataFlat();
      if (!flat.getClass().getComponentType().isPrimitive() || flat instanceof boolean[]) {
        throw new InputException(path + ": " + Spelling.quote(name) + " does not hold numbers");
      }
      double[] values =
          flat instanceof double[] reals
              ? reals
              : IntStream.range(0, Array.getLength(flat))
                  .mapToDouble(i -> Array.getDouble(flat, i))
                  .toArray();
      return new GriddedField(values, shape, axes, min, max);
    } catch (HdfException
        | IndexOutOfBoundsException
        | IllegalArgumentException
        | BufferUnderflowException e) {
      throw new InputException(path + ": is not an HDF5 file, or is damaged");
    }
  }

  private static Dataset find(HdfFile file, Path path, String name) {
    try {
      return file.getDatasetByPath(name);
    } catch (HdfInvalidPathException e) {
      throw new InputException(
          path
              + " has no dataset "
              + Spelling.quote(name)
              + "; "
              + Spelling.advice(name, file.getChildren().keySet()));
    }
  }
}
