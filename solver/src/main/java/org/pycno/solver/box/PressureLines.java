package org.pycno.solver.box;

import static org.pycno.solver.simd.Simd.LANES;
import static org.pycno.solver.simd.Simd.SPECIES;
import static org.pycno.solver.simd.Simd.WIDTH;

import java.util.Arrays;
import java.util.function.Consumer;
import jdk.incubator.vector.DoubleVector;
import org.pycno.solver.boundary.Boundaries;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.simd.Simd;
import org.pycno.solver.simd.Workspace;

/**
 * Solves −(α G M⁻¹ Gᵀ + β T) π = f along the longest axis, with an α and a β for each line. G M⁻¹
 * Gᵀ is full, but the same equations with the velocity along the line as a further unknown are
 * banded. T is the pressure's mass matrix, less what the velocities across the line cannot feel at
 * an end that holds them.
 */
final class PressureLines {
  private final Elimination pattern;

  /**
   * The row of each node of the velocity and of the pressure. A cell's inner nodes come first,
   * which keeps the factors sparse.
   */
  private final int[] velocityRows;

  private final int[] pressureRows;

  /** The matrix is mass + √α divergence − β felt. */
  private final double[] mass;

  private final double[] divergence;
  private final double[] felt;

  /**
   * Whether no fluid can leave through the ends, so that with β = 0 a constant pressure does
   * nothing.
   */
  private final boolean closed;

  /** For each batch, as [entry][lane]. */
  private final double[][] factors;

  private final double[] unknowns;

  PressureLines(BoxAxis axis, Degrees k, Boundaries boundaries, int batches) {
    int[] u = new int[axis.size(k.velocity())];
    int[] p = new int[axis.size(k.pressure())];
    velocityRows = u;
    pressureRows = p;
    int size = number(axis, k);
    BoxAxis.Held held = axis.heldVelocity(boundaries, true);
    closed = axis.isClosed(held);
    double[] unfelt =
        new MassChain(axis, k.velocity(), axis.heldVelocity(boundaries, false)).atHeldEnds();
    int low = p[0];
    int high = p[p.length - 1];

    Consumer<BoxAxis.Entries> ofMass =
        entries ->
            axis.assembleMass(k.velocity(), held, (i, j, value) -> entries.add(u[i], u[j], value));
    Consumer<BoxAxis.Entries> ofDivergence =
        entries ->
            axis.assemble(
                BoxAxis.Product.ofSlopes(k.pressure(), k.velocity()),
                (i, j, value) -> entries.add(Math.max(p[i], u[j]), Math.min(p[i], u[j]), value));
    Consumer<BoxAxis.Entries> ofFelt =
        entries -> {
          axis.assemble(
              BoxAxis.Product.ofValues(k.pressure(), k.pressure()),
              (i, j, value) -> entries.add(p[i], p[j], value));
          entries.add(low, low, -unfelt[0]);
          entries.add(high, high, -unfelt[1]);
          if (unfelt[2] != 0) {
            entries.add(high, low, -unfelt[2]);
          }
        };
    pattern = new Elimination(size, ofMass.andThen(ofDivergence).andThen(ofFelt));
    mass = pattern.matrix(ofMass);
    divergence = pattern.matrix(ofDivergence);
    felt = pattern.matrix(ofFelt);
    factors = new double[batches][Workspace.ALIGNED + mass.length * LANES];
    unknowns = new double[Workspace.ALIGNED + size * LANES];
  }

  /**
   * Each pressure follows velocities that it pushes, so that no pivot is zero. The vertex that
   * closes a periodic axis comes last.
   */
  private int number(BoxAxis axis, Degrees k) {
    int row = 0;
    for (int cell = 0; cell <= axis.cells(); cell++) {
      for (int i = 1; cell < axis.cells() && i < k.velocity(); i++) {
        velocityRows[cell * k.velocity() + i] = row++;
      }
      for (int i = 1; cell < axis.cells() && i < k.pressure(); i++) {
        pressureRows[cell * k.pressure() + i] = row++;
      }
      if (cell > 0 || !axis.periodic()) {
        velocityRows[cell * k.velocity() % velocityRows.length] = row++;
        pressureRows[cell * k.pressure() % pressureRows.length] = row++;
      }
    }
    return row;
  }

  void factor(int line, double alpha, double beta) {
    double[] entries = new double[mass.length];
    double root = Math.sqrt(alpha);
    Arrays.setAll(entries, e -> mass[e] + root * divergence[e] - beta * felt[e]);
    if (closed && beta == 0) {
      entries[entries.length - 1] = Double.POSITIVE_INFINITY;
    }
    pattern.factor(entries);
    for (int e = 0; e < entries.length; e++) {
      factors[line / LANES][Workspace.ALIGNED + e * LANES + line % LANES] = entries[e];
    }
  }

  /** Solves a batch of lines in place. */
  void solve(int batch, double[] work, int at) {
    Arrays.fill(unknowns, 0);
    for (int node = 0; node < pressureRows.length; node++) {
      System.arraycopy(work, at + node * LANES, unknowns, place(pressureRows[node]), LANES);
    }
    int[] starts = pattern.starts();
    int[] rows = pattern.rows();
    for (int j = 0; j < pattern.size(); j++) {
      for (int e = starts[j] + 1; e < starts[j + 1]; e++) {
        subtract(factors[batch], place(e), place(j), place(rows[e]));
      }
    }
    for (int j = pattern.size() - 1; j >= 0; j--) {
      Simd.scale(unknowns, place(j), 1, factors[batch], place(starts[j]));
      for (int e = starts[j + 1] - 1; e > starts[j]; e--) {
        subtract(factors[batch], place(e), place(rows[e]), place(j));
      }
    }
    for (int node = 0; node < pressureRows.length; node++) {
      System.arraycopy(unknowns, place(pressureRows[node]), work, at + node * LANES, LANES);
    }
  }

  private static int place(int row) {
    return Workspace.ALIGNED + row * LANES;
  }

  private void subtract(double[] entries, int entry, int from, int to) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector product =
          DoubleVector.fromArray(SPECIES, entries, entry + lane)
              .mul(DoubleVector.fromArray(SPECIES, unknowns, from + lane));
      DoubleVector.fromArray(SPECIES, unknowns, to + lane)
          .sub(product)
          .intoArray(unknowns, to + lane);
    }
  }
}
