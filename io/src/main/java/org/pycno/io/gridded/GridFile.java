package org.pycno.io.gridded;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.HdfInvalidPathException;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.pycno.io.text.InputFiles;
import org.pycno.io.text.Spelling;
import org.pycno.partition.InputException;

/** Reads one dataset of a user's file, and says what is wrong if it cannot. */
public final class GridFile {
  /** Every rank holds the whole dataset. */
  private static final long MAX_VALUES = 50_000_000;

  private static final String CLASSIC_NETCDF = "CDF";

  private GridFile() {}

  /**
   * Reads an array of so many indices. Any further ones of length 1, such as a time, are dropped.
   *
   * @param component which to take, if the dataset's last index runs over those of a vector
   * @throws InputException naming the file, the dataset and the cause
   */
  public static GridData read(Path path, String name, int indices, OptionalInt component) {
    requireHdf5(path);
    try (HdfFile file = new HdfFile(path)) {
      Dataset dataset = find(file, path, name);
      requireShape(dataset, indices, component);
      GridData whole = new GridData(Unpacking.values(dataset), Coordinates.indicesOf(dataset));
      GridData data = component.isPresent() ? whole.component(component.getAsInt()) : whole;
      if (Arrays.stream(data.values()).allMatch(Double::isNaN)) {
        throw StoredValues.mistake(dataset, "holds only missing values");
      }
      return new GridData(data.values(), withoutSingles(data.indices(), indices));
    } catch (HdfException
        | IndexOutOfBoundsException
        | IllegalArgumentException
        | ArithmeticException
        | BufferUnderflowException e) {
      throw new InputException(path + ": " + causeOf(e));
    }
  }

  private static String causeOf(RuntimeException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof UnsupportedHdfException) {
        return "uses a feature of HDF5 that Pycno cannot read: " + cause.getMessage();
      }
    }
    return "is not an HDF5 file, or is damaged";
  }

  private static void requireHdf5(Path path) {
    if (!Files.isRegularFile(path)) {
      throw InputFiles.unreadable(path, new NoSuchFileException(path.toString()));
    }
    try (InputStream bytes = Files.newInputStream(path)) {
      byte[] start = bytes.readNBytes(CLASSIC_NETCDF.length());
      if (new String(start, StandardCharsets.US_ASCII).equals(CLASSIC_NETCDF)) {
        throw new InputException(
            path + ": is in the classic NetCDF format; convert it with nccopy -k netCDF-4");
      }
    } catch (IOException e) {
      throw InputFiles.unreadable(path, e);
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

  private static void requireShape(Dataset dataset, int indices, OptionalInt component) {
    long[] shape = dataset.getDimensionsAsLong();
    String has = "has the shape " + Arrays.toString(shape);
    if (dataset.getSize() <= 0 || dataset.getSize() > MAX_VALUES) {
      throw StoredValues.mistake(dataset, has + ", but needs 1 to 5e7 values");
    }
    long last = shape.length == 0 ? 0 : shape[shape.length - 1];
    boolean mayBeVector = shape.length > indices && (last == 2 || last == 3);
    if (component.isPresent() && !(mayBeVector && component.getAsInt() < last)) {
      throw StoredValues.mistake(dataset, has + ", with no last index that holds that component");
    }
    int spatial = shape.length - (component.isPresent() ? 1 : 0);
    if (spatial < indices
        || Arrays.stream(shape, 0, spatial).filter(n -> n > 1).count() > indices) {
      throw StoredValues.mistake(
          dataset,
          has
              + ", but needs "
              + indices
              + " indices"
              + (mayBeVector && component.isEmpty()
                  ? "; if it is a vector, choose a part of it as in component = \"x\""
                  : ""));
    }
  }

  private static List<GridData.Index> withoutSingles(List<GridData.Index> all, int wanted) {
    List<GridData.Index> kept = new ArrayList<>();
    int spare = all.size() - wanted;
    for (GridData.Index index : all) {
      if (spare > 0 && index.length() == 1) {
        spare--;
      } else {
        kept.add(index);
      }
    }
    return kept;
  }
}
