package org.pycno.solver.kernel;

import static org.pycno.solver.simd.Simd.LANES;

import java.util.BitSet;
import org.pycno.solver.form.Expr;

/** A user's function. One that is steady is called once at each point and then remembered. */
final class SampledInput implements Input {
  private final Expr.Sampled leaf;
  private final int[] coordinates;
  private final int place;
  private final int count;
  private final double[][] remembered;
  private final BitSet known = new BitSet();

  /** Takes the places of the points' coordinates, which are loaded first, and of the values. */
  SampledInput(Expr.Sampled leaf, int batches, int points, int[] coordinates, int place) {
    this.leaf = leaf;
    this.coordinates = coordinates;
    this.place = place;
    count = points * LANES;
    remembered = new double[leaf.function().dependsOnTime() ? 0 : batches][count];
  }

  @Override
  public void load(int batch, double[] work) {
    if (known.get(batch)) {
      System.arraycopy(remembered[batch], 0, work, place, count);
      return;
    }
    double time = leaf.time().getAsDouble();
    for (int i = 0; i < count; i++) {
      double z = coordinates.length == 3 ? work[coordinates[2] + i] : 0;
      work[place + i] =
          leaf.function().at(work[coordinates[0] + i], work[coordinates[1] + i], z, time, 0);
    }
    if (batch < remembered.length) {
      System.arraycopy(work, place, remembered[batch], 0, count);
      known.set(batch);
    }
  }
}
