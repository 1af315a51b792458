package org.pycno.solver.box;

import static org.pycno.solver.simd.Simd.LANES;
import static org.pycno.solver.simd.Simd.SPECIES;
import static org.pycno.solver.simd.Simd.WIDTH;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import jdk.incubator.vector.DoubleVector;

/**
 * Solves a velocity and a pressure in modes that make the divergence diagonal. Each mode is a
 * system of its own, for its wave vector k:
 *
 * <pre>inertia u − k p = r,      k·u = c</pre>
 *
 * <p>The slots hold three components of r and then c, and afterwards u and p. In 2D the third is
 * idle.
 */
public final class ModalProjection implements Pencils.ModeAction {
  public static final int PRESSURE_SLOT = 3;

  /** For each axis, as far as the pressure has modes. */
  private final double[][] wavenumbers;

  private final DoubleSupplier inertia;

  /** A row each of k_y and k_z, and one that is 1 where the pressure has such a mode and else 0. */
  private final double[] across = new double[3 * LANES];

  public ModalProjection(List<double[]> wavenumbers, DoubleSupplier inertia) {
    this.wavenumbers = Arrays.copyOf(wavenumbers.toArray(double[][]::new), 3);
    if (wavenumbers.size() == 2) {
      this.wavenumbers[2] = new double[1];
    }
    this.inertia = inertia;
  }

  @Override
  public void begin(int[] y, int[] z) {
    for (int lane = 0; lane < LANES; lane++) {
      boolean exists = y[lane] < wavenumbers[1].length && z[lane] < wavenumbers[2].length;
      across[lane] = exists ? wavenumbers[1][y[lane]] : 0;
      across[LANES + lane] = exists ? wavenumbers[2][z[lane]] : 0;
      across[2 * LANES + lane] = exists ? 1 : 0;
    }
  }

  @Override
  public void apply(int x, double[] work, int from, int to, int slotLength) {
    boolean exists = x < wavenumbers[0].length;
    for (int half = 0; half < LANES; half += WIDTH) {
      solve(
          work,
          from + half,
          to + half,
          slotLength,
          half,
          exists ? wavenumbers[0][x] : 0,
          exists ? 1 : 0,
          inertia.getAsDouble());
    }
  }

  private void solve(
      double[] work, int from, int to, int slot, int half, double along, double exists, double m) {
    DoubleVector ky = DoubleVector.fromArray(SPECIES, across, half);
    DoubleVector kz = DoubleVector.fromArray(SPECIES, across, LANES + half);
    DoubleVector mask = DoubleVector.fromArray(SPECIES, across, 2 * LANES + half).mul(exists);
    DoubleVector kx = DoubleVector.broadcast(SPECIES, along);
    DoubleVector rx = DoubleVector.fromArray(SPECIES, work, from);
    DoubleVector ry = DoubleVector.fromArray(SPECIES, work, from + slot);
    DoubleVector rz = DoubleVector.fromArray(SPECIES, work, from + 2 * slot);
    DoubleVector defect =
        DoubleVector.fromArray(SPECIES, work, from + PRESSURE_SLOT * slot)
            .mul(m)
            .sub(kx.fma(rx, ky.fma(ry, kz.mul(rz))));
    DoubleVector square = kx.fma(kx, ky.fma(ky, kz.mul(kz)));
    // This is defect / k², except that it is zero for the constant, whose k is.
    DoubleVector p = defect.mul(mask).mul(square).div(square.mul(square).add(Double.MIN_NORMAL));
    kx.fma(p, rx).mul(1 / m).intoArray(work, to);
    ky.fma(p, ry).mul(1 / m).intoArray(work, to + slot);
    kz.fma(p, rz).mul(1 / m).intoArray(work, to + 2 * slot);
    p.intoArray(work, to + PRESSURE_SLOT * slot);
  }
}
