package org.pycno.solver.field;

import org.pycno.solver.form.Field;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;

/** The least and the greatest nodal density. The exact flow never passes those at time zero. */
public final class DensityRange {
  private static final String SAVED_AS = "initial_density_range";

  /** A width below this share of the density is round-off. */
  private static final double NEGLIGIBLE = 1e-12;

  private double least;
  private double most;

  /** Minus the least, and the greatest, of the values that this rank owns. */
  public static double[] localExtremes(Field density) {
    double[] values = density.values();
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = density.offset(); i < density.offset() + density.space().ownedCount(); i++) {
      least = Math.min(least, values[i]);
      most = Math.max(most, values[i]);
    }
    return new double[] {-least, most};
  }

  /** Takes the range of this density. Collective. */
  public void measure(Field density) {
    double[] extremes = localExtremes(density);
    density.space().mesh().communicator().sumAndMax(extremes, 0);
    least = -extremes[0];
    most = extremes[1];
  }

  public void save(StateWriter out) {
    out.numbers(SAVED_AS, new double[] {least, most});
  }

  /** Keeps the measured range if none was saved. */
  public void restore(StateReader in) {
    if (in.has(SAVED_AS)) {
      double[] saved = in.numbers(SAVED_AS);
      least = saved[0];
      most = saved[1];
    }
  }

  public double least() {
    return least;
  }

  public double most() {
    return most;
  }

  public double middle() {
    return (least + most) / 2;
  }

  public double width() {
    return most - least;
  }

  public boolean isUniform() {
    return width() <= NEGLIGIBLE * most;
  }
}
