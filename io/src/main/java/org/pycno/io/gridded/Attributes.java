package org.pycno.io.gridded;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Reads attributes, which HDF5 writes as single values and NetCDF as lists of one. */
final class Attributes {
  private Attributes() {}

  /** It is empty if the attribute is absent. */
  static double[] numbers(Dataset dataset, String name) {
    Object data = data(dataset, name);
    if (data == null) {
      return new double[0];
    }
    if (data instanceof Number number) {
      return new double[] {number.doubleValue()};
    }
    Class<?> item = data.getClass().getComponentType();
    if (data instanceof Number[] || (item != null && item.isPrimitive() && item != boolean.class)) {
      return StoredValues.toDoubles(data);
    }
    throw StoredValues.mistake(dataset, "has an attribute " + name + " that is not a number");
  }

  static OptionalDouble number(Dataset dataset, String name) {
    double[] numbers = numbers(dataset, name);
    if (numbers.length > 1) {
      throw StoredValues.mistake(dataset, "has several numbers in its attribute " + name);
    }
    return numbers.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(numbers[0]);
  }

  /** It is empty if the attribute is absent, or is not text. */
  static String text(Node node, String name) {
    Object data = data(node, name);
    if (data instanceof String[] lines) {
      return String.join("", lines).strip();
    }
    return data instanceof String text ? text.strip() : "";
  }

  static @Nullable Object data(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    return attribute == null ? null : attribute.getData();
  }
}
