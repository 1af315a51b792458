package org.pycno.io.gridded;

import io.jhdf.AbstractNode;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pycno.io.text.Spelling;
import org.pycno.partition.InputException;

/** The numbers that a dataset stores, before any attribute gives them a meaning. */
final class StoredValues {
  /** It stores every dataset in a form that can be read. */
  static final String REPACK = "copy the file with h5repack -f GZIP=4";

  /** A file need not name the filters that HDF5 itself defines. */
  private static final Map<Integer, String> STANDARD_FILTERS =
      Map.of(4, "szip", 5, "nbit", 6, "scaleoffset");

  private StoredValues() {}

  static boolean areNumbers(Dataset dataset) {
    Class<?> type = dataset.getJavaType();
    return type.isPrimitive() ? type != boolean.class : Number.class.isAssignableFrom(type);
  }

  /** Reads them all, with the value {@code unwritten} wherever nothing was written. */
  static double[] read(Dataset dataset, double unwritten) {
    if (!areNumbers(dataset)) {
      throw mistake(dataset, "does not hold numbers");
    }
    requireFilters(dataset);
    if (!(dataset instanceof ChunkedDataset) && !dataset.isEmpty()) {
      return toDoubles(dataset.getDataFlat());
    }
    double[] values = new double[Math.toIntExact(dataset.getSize())];
    Arrays.fill(values, unwritten);
    if (dataset instanceof ChunkedDataset chunked) {
      new Chunks(chunked).readInto(values);
    }
    return values;
  }

  /** Converts an array of any type of number. */
  static double[] toDoubles(Object array) {
    if (array instanceof double[] reals) {
      return reals;
    }
    double[] values = new double[Array.getLength(array)];
    Arrays.setAll(
        values,
        i -> array instanceof Number[] boxed ? boxed[i].doubleValue() : Array.getDouble(array, i));
    return values;
  }

  static InputException mistake(Dataset dataset, String cause) {
    return new InputException(
        dataset.getFileAsPath()
            + ": "
            + Spelling.quote(dataset.getPath().substring(1))
            + " "
            + cause);
  }

  private static void requireFilters(Dataset dataset) {
    if (dataset instanceof AbstractNode node) {
      node.getHeader().getMessagesOfType(FilterPipelineMessage.class).stream()
          .flatMap(pipeline -> pipeline.getFilters().stream())
          .forEach(filter -> requireFilter(dataset, filter));
    }
  }

  private static void requireFilter(Dataset dataset, FilterInfo filter) {
    try {
      FilterManager.getPipeline(List.of(filter));
    } catch (HdfFilterException lacking) {
      String name =
          STANDARD_FILTERS.getOrDefault(
              filter.getId(), Objects.requireNonNullElse(filter.getName(), ""));
      throw mistake(
          dataset,
          "is stored with the filter "
              + Spelling.quote(name)
              + " (number "
              + filter.getId()
              + "), which Pycno cannot undo; "
              + REPACK);
    }
  }
}
