package org.pycno.solver.kernel;

import static org.pycno.solver.kernel.Simd.LANES;

import java.util.Arrays;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Scalar;
import org.pycno.solver.form.WeakForm.Equation;

/**
 * Integrates an equation's source and flux against the test functions: {@link FieldInput}
 * transposed.
 */
final class EquationOutput {
  private static final int ZERO = -1;

  private final Cells cells;
  private final Field result;
  private final Tables tables;
  private final int[] nodes;
  private final int count;
  private final int source;
  private final int[] flux;
  private final boolean hasFlux;
  private final int nodal;

  EquationOutput(
      Cells cells, Equation equation, Tables tables, Program program, Workspace workspace) {
    this.cells = cells;
    this.tables = tables;
    result = equation.result();
    nodes = cells.nodes(result.space());
    count = result.space().nodesPerCell() * LANES;
    source = place(equation.source(), program, workspace);
    flux =
        equation.flux().components().stream().mapToInt(f -> place(f, program, workspace)).toArray();
    hasFlux = !equation.flux().isZero();
    nodal = workspace.reserve(count / LANES);
  }

  private int place(Scalar term, Program program, Workspace workspace) {
    return term.isZero() ? ZERO : program.place(term, () -> workspace.reserve(tables.points()));
  }

  Field result() {
    return result;
  }

  /** Leaves the cells' integrals in the work array, a row to a node, and returns their place. */
  int integrate(int batch, double[] work) {
    if (hasFlux) {
      integrateFlux(batch, work);
    }
    if (source != ZERO && hasFlux) {
      tables.test().multiply(work, source, tables.moreScratch());
      Simd.add(work, tables.moreScratch(), nodal, count);
    } else if (source != ZERO) {
      tables.test().multiply(work, source, nodal);
    }
    cells.scaleByVolume(batch, work, nodal, count / LANES);
    return nodal;
  }

  private void integrateFlux(int batch, double[] work) {
    int rows = tables.loweredSize();
    // In rising order, so that each block overwrites the padding of the one before.
    for (int axis = 0; axis < flux.length; axis++) {
      int block = tables.scratch() + axis * rows * LANES;
      if (flux[axis] == ZERO) {
        Arrays.fill(work, block, block + rows * LANES, 0);
      } else {
        tables.loweredTest().multiply(work, flux[axis], block);
      }
    }
    for (int k = 0; k < flux.length; k++) {
      cells.referenceFlux(
          batch, k, work, tables.scratch(), rows, tables.moreScratch() + k * rows * LANES);
    }
    tables.gradientTest().multiply(work, tables.moreScratch(), nodal);
  }

  void scatter(int batch, double[] work) {
    Cells.scatter(work, nodal, nodes, batch * count, count, result.values(), result.offset());
  }

  int flops() {
    int fluxes = (int) Arrays.stream(flux).filter(place -> place != ZERO).count();
    return (source == ZERO ? 0 : tables.test().flops())
        + (hasFlux ? tables.gradientTest().flops() : 0)
        + fluxes * tables.loweredTest().flops();
  }
}
