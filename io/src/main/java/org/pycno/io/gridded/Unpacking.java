package org.pycno.io.gridded;

import io.jhdf.api.Dataset;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.DoubleStream;

/** Turns stored numbers into the values that they stand for, by the CF conventions. */
final class Unpacking {
  /** What NetCDF fills a variable of each type with, if it has no _FillValue. */
  private static final Set<Double> NETCDF_FILLS =
      Set.of(
          -127.0,
          -32_767.0,
          65_535.0,
          -2_147_483_647.0,
          4_294_967_295.0,
          -0x1p63,
          0x1p64,
          0x1.ep122);

  private final Dataset dataset;
  private final boolean isSingle;

  /** What makes a negative stored number the unsigned one that is meant, or 0. */
  private final double wrap;

  private Unpacking(Dataset dataset) {
    this.dataset = dataset;
    isSingle = dataset.getJavaType() == float.class;
    boolean isUnsigned = Attributes.text(dataset, "_Unsigned").equalsIgnoreCase("true");
    wrap = isUnsigned ? Math.scalb(1.0, Byte.SIZE * dataset.getDataType().getSize()) : 0;
  }

  /** The dataset's values, with NaN for those that are missing. */
  static double[] values(Dataset dataset) {
    return new Unpacking(dataset).read();
  }

  private double[] read() {
    double scale = Attributes.number(dataset, "scale_factor").orElse(1);
    double offset = Attributes.number(dataset, "add_offset").orElse(0);
    if (!Double.isFinite(scale) || !Double.isFinite(offset)) {
      throw StoredValues.mistake(dataset, "has a scale_factor or add_offset that is not finite");
    }
    double[] fill = fill();
    double[] missing =
        DoubleStream.concat(
                Arrays.stream(fill), Arrays.stream(Attributes.numbers(dataset, "missing_value")))
            .map(this::asStored)
            .toArray();
    double[] valid = Arrays.stream(validRange()).map(this::asStored).toArray();
    double[] values = StoredValues.read(dataset, fill.length > 0 ? Double.NaN : background());
    for (int i = 0; i < values.length; i++) {
      double stored = asStored(values[i]);
      boolean isMissing = stored < valid[0] || stored > valid[1];
      for (double marker : missing) {
        isMissing |= stored == marker;
      }
      values[i] = isMissing ? Double.NaN : stored * scale + offset;
    }
    return values;
  }

  /** The number that marks what was never written, if there is one. */
  private double[] fill() {
    double[] declared = Attributes.numbers(dataset, "_FillValue");
    return declared.length == 0 && NETCDF_FILLS.contains(background())
        ? new double[] {background()}
        : declared;
  }

  /** What HDF5 itself reads where nothing was written. */
  private double background() {
    return dataset.getFillValue() instanceof Number value ? value.doubleValue() : 0;
  }

  private double[] validRange() {
    double[] range = Attributes.numbers(dataset, "valid_range");
    return range.length == 2
        ? range
        : new double[] {
          Attributes.number(dataset, "valid_min").orElse(Double.NEGATIVE_INFINITY),
          Attributes.number(dataset, "valid_max").orElse(Double.POSITIVE_INFINITY)
        };
  }

  /** An attribute may have more digits than the values that it is compared with. */
  private double asStored(double number) {
    if (isSingle) {
      return (float) number;
    }
    return number < 0 ? number + wrap : number;
  }
}
