package org.pycno.solver.kernel;

import static org.pycno.solver.simd.Simd.LANES;

import java.util.Arrays;
import org.pycno.solver.codegen.Pointwise;
import org.pycno.solver.codegen.Program;
import org.pycno.solver.element.Quadrature;
import org.pycno.solver.form.Expr;
import org.pycno.solver.simd.Simd;
import org.pycno.solver.simd.Workspace;

/** The mean of an expression over each of a rank's cells. */
public final class CellMeans {
  private final Cells cells;
  private final Inputs inputs;
  private final Pointwise pointwise;
  private final double[] weights;
  private final int values;
  private final int means;
  private final double[] work;

  /** Takes the means with the rule that is exact to a degree. */
  public CellMeans(Cells cells, Expr expression, int degree) {
    this.cells = cells;
    Quadrature rule = cells.rule(degree);
    weights =
        Arrays.stream(rule.weights()).map(w -> w / cells.mesh().referenceCell().volume()).toArray();
    Workspace workspace = new Workspace();
    inputs = new Inputs(cells, rule, workspace);
    Program program = new Program(inputs::request);
    values = program.place(expression, () -> workspace.reserve(rule.size()));
    means = workspace.reserve(1);
    pointwise = new Pointwise(program, rule.size(), workspace);
    work = workspace.allocate();
  }

  /** The largest of them and zero, or NaN if any is. The fields' ghosts must be current. */
  public double largest() {
    double largest = 0;
    pointwise.refresh();
    for (int batch = 0; batch < cells.batches(); batch++) {
      inputs.load(batch, work);
      pointwise.evaluate(work);
      Simd.weightedSum(work, values, weights, means);
      for (int lane = 0; lane < LANES; lane++) {
        largest = Math.max(largest, work[means + lane]);
      }
    }
    return largest;
  }
}
