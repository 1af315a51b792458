package org.pycno.solver.field;

import org.pycno.solver.form.Field;

/** The least and the greatest nodal value of a field. */
public record Range(double least, double most) {
  /** A width below this share of the values is round-off. */
  private static final double NEGLIGIBLE = 1e-12;

  /** Collective. */
  public static Range of(Field field) {
    double[] extremes = localExtremes(field);
    field.space().mesh().communicator().sumAndMax(extremes, 0);
    return new Range(-extremes[0], extremes[1]);
  }

  /** Minus the least, and the greatest, of the values that this rank owns. */
  public static double[] localExtremes(Field field) {
    double[] values = field.values();
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = field.offset(); i < field.offset() + field.space().ownedCount(); i++) {
      least = Math.min(least, values[i]);
      most = Math.max(most, values[i]);
    }
    return new double[] {-least, most};
  }

  /** The least range that holds this one and the other. */
  public Range with(Range other) {
    return new Range(Math.min(least, other.least), Math.max(most, other.most));
  }

  public double middle() {
    return (least + most) / 2;
  }

  public double width() {
    return most - least;
  }

  public boolean isUniform() {
    return width() <= NEGLIGIBLE * Math.max(Math.abs(least), Math.abs(most));
  }

  /** The nearest value within the range. */
  public double clip(double value) {
    return value < least ? least : value > most ? most : value;
  }
}
