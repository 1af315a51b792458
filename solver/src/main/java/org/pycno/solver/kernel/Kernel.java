package org.pycno.solver.kernel;

import java.util.ArrayList;
import java.util.List;
import org.pycno.solver.form.Distributed;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Geometry;
import org.pycno.solver.form.Region;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.simd.Sums;

/**
 * A weak form made ready to run on this rank's cells and boundary facets, matrix-free and with
 * exact quadrature.
 */
public final class Kernel {
  private final List<Pass> passes = new ArrayList<>();
  private final Sums integrals;

  /** On straight cells. */
  public Kernel(Cells cells, WeakForm form) {
    this(cells, Geometry.AFFINE, form);
  }

  public Kernel(Cells cells, Geometry geometry, WeakForm written) {
    WeakForm form = geometry.pullBack(written);
    for (Region region : form.regions()) {
      cells.covering(region).forEach(batches -> passes.add(new Pass(batches, form, region)));
    }
    integrals = new Sums(form.integralCount());
  }

  /**
   * Adds the form's equations to their result fields. It does not communicate: the fields it reads
   * need current ghosts, and its results need accumulating.
   *
   * @return this rank's part of the form's integrals, in an array that the next call reuses
   */
  public double[] evaluate() {
    integrals.clear();
    for (Cells.Part part : Cells.Part.values()) {
      evaluate(part);
    }
    return integrals.values();
  }

  /**
   * Adds the form's equations to the owned values of their results, and exchanges the halos while
   * it works. Any other field that the form reads needs current ghosts. Collective.
   */
  public void addTo(Distributed results, Distributed input) {
    Cells.sweep(input, results, this::evaluate);
  }

  /** The same, but in place of what the results held. */
  public void apply(Distributed input, Distributed results) {
    results.clear();
    addTo(results, input);
  }

  private void evaluate(Cells.Part part) {
    for (int i = 0; i < passes.size(); i++) {
      passes.get(i).evaluate(part, integrals);
    }
  }

  /** The floating-point operations in the basis products and the physics, for one cell. */
  public int flopsPerCell() {
    return passes.get(0).flopsPerCell();
  }

  /** Receives a part of one cell's matrix, row by row, in an array that is reused. */
  public interface CellMatrixSink {
    void accept(int cell, double[] matrix);
  }

  /**
   * Forms the matrices of a form that is linear in the trial fields, by evaluating it at each of
   * their basis functions. Rows follow the result fields and columns the trial fields, node by
   * node. A cell gives one matrix for itself and one for each facet with terms; they add up.
   */
  public void forEachCellMatrix(List<Field> results, List<Field> trial, CellMatrixSink sink) {
    passes.forEach(pass -> pass.forEachCellMatrix(results, trial, sink));
  }
}
