package org.pycno.io.gridded;

import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.dataset.DatasetLoader;
import io.jhdf.storage.HdfBackingStorage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pycno.partition.cell.Axes;

/** Finds where a file says that the points of a dataset lie. */
final class Coordinates {
  private static final double[] NONE = {};

  /** How NetCDF labels the empty scale of a dimension that has no coordinate variable. */
  private static final String BARE_DIMENSION = "This is a netCDF dimension but not";

  private Coordinates() {}

  static List<GridData.Index> indicesOf(Dataset dataset) {
    int[] shape = dataset.getDimensions();
    return IntStream.range(0, shape.length)
        .mapToObj(i -> new GridData.Index(shape[i], shape[i] == 1 ? NONE : along(dataset, i)))
        .toList();
  }

  private static double[] along(Dataset dataset, int index) {
    HdfFile file = dataset.getHdfFile();
    int length = dataset.getDimensions()[index];
    // NetCDF-4 stores its coordinate variables as the dimension scales of HDF5.
    if (Attributes.data(dataset, "DIMENSION_LIST") instanceof Object[] lists
        && index < lists.length
        && lists[index] instanceof long[] scales
        && scales.length > 0) {
      // A dataset that jhdf finds by its address belongs to no file, and so cannot read chunks.
      HdfBackingStorage storage = file.getHdfBackingStorage();
      ObjectHeader header = ObjectHeader.readObjectHeader(storage, scales[0]);
      String name = "coordinates of " + dataset.getName();
      return ofScale(DatasetLoader.createDataset(storage, header, name, file), length);
    }
    return ofOwnGrid(file, index, length);
  }

  private static double[] ofScale(Dataset scale, int length) {
    if (Attributes.text(scale, "NAME").startsWith(BARE_DIMENSION)
        || !StoredValues.areNumbers(scale)
        || !Arrays.equals(scale.getDimensionsAsLong(), new long[] {length})) {
      return NONE;
    }
    boolean isDepth = Attributes.text(scale, "positive").equalsIgnoreCase("down");
    return Arrays.stream(Unpacking.values(scale)).map(at -> isDepth ? 0 - at : at).toArray();
  }

  /** Pycno's grids are indexed as [z, y, x], and have an origin and a spacing for each axis. */
  private static double[] ofOwnGrid(HdfFile file, int index, int length) {
    int axis = (file.getAttribute("origin_z") == null ? 1 : 2) - index;
    if (axis >= 0
        && file.getAttribute("format_version") != null
        && Attributes.data(file, "origin_" + Axes.name(axis)) instanceof Double origin
        && Attributes.data(file, "spacing_" + Axes.name(axis)) instanceof Double spacing) {
      return IntStream.range(0, length).mapToDouble(i -> origin + i * spacing).toArray();
    }
    return NONE;
  }
}
