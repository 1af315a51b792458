package org.pycno.solver.kernel;

import static org.pycno.solver.kernel.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import org.pycno.solver.element.Quadrature;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.WeakForm;

/**
 * A weak form made ready to run on this rank's cells, matrix-free and with exact quadrature. It
 * does not communicate: the fields it reads need current ghosts, and its results need accumulating.
 */
public final class Kernel {
  private final Cells cells;
  private final Quadrature rule;
  private final Inputs inputs;
  private final Program program;
  private final Pointwise pointwise;
  private final EquationOutput[] outputs;
  private final int[] integrands;
  private final int cellIntegrals;
  private final double[] integrals;
  private final double[] lostDigits;
  private final double[] work;

  public Kernel(Cells cells, WeakForm form) {
    this.cells = cells;
    rule = Quadrature.exactTo(cells.mesh().dimension(), form.degree());
    Workspace workspace = new Workspace();
    inputs = new Inputs(cells, rule, workspace);
    program = new Program(inputs::request);
    outputs =
        form.equations().stream()
            .map(
                e ->
                    new EquationOutput(
                        cells, e, inputs.tables(e.result().space()), program, workspace))
            .toArray(EquationOutput[]::new);
    integrands =
        form.integrands().stream()
            .mapToInt(integrand -> program.place(integrand, () -> workspace.reserve(rule.size())))
            .toArray();
    cellIntegrals = workspace.reserve(1);
    integrals = new double[integrands.length];
    lostDigits = new double[integrands.length];
    pointwise = new Pointwise(program, rule.size(), workspace);
    work = workspace.allocate();
  }

  /**
   * Adds the form's equations to their result fields.
   *
   * @return this rank's part of the form's integrals, in an array that the next call reuses
   */
  public double[] evaluate() {
    Arrays.fill(integrals, 0);
    Arrays.fill(lostDigits, 0);
    pointwise.refresh();
    for (int batch = 0; batch < cells.batches(); batch++) {
      evaluate(batch);
    }
    return integrals;
  }

  private void evaluate(int batch) {
    inputs.load(batch, work);
    pointwise.evaluate(work);
    for (EquationOutput output : outputs) {
      output.integrate(batch, work);
      output.scatter(batch, work);
    }
    for (int i = 0; i < integrands.length; i++) {
      integrate(batch, i);
    }
  }

  private void integrate(int batch, int i) {
    Simd.weightedSum(work, integrands[i], rule.weights(), cellIntegrals);
    cells.scaleByVolume(batch, work, cellIntegrals, 1);
    // Kahan's summation: over millions of cells a plain sum would drift more than the scheme does.
    double term = -lostDigits[i];
    for (int lane = 0; lane < LANES; lane++) {
      term += work[cellIntegrals + lane];
    }
    double sum = integrals[i] + term;
    lostDigits[i] = (sum - integrals[i]) - term;
    integrals[i] = sum;
  }

  /** The floating-point operations in the basis products and the physics, for one cell. */
  public int flopsPerCell() {
    return inputs.flops()
        + rule.size() * program.flops()
        + Arrays.stream(outputs).mapToInt(EquationOutput::flops).sum();
  }

  /** Receives one cell's matrix, row by row, in an array that is reused. */
  public interface CellMatrixSink {
    void accept(int cell, double[] matrix);
  }

  /**
   * Forms the cells' matrices of a form that is linear in some fields, by evaluating it at each of
   * their basis functions. Rows follow the form's equations and columns the fields, node by node.
   */
  public void forEachCellMatrix(List<Field> trial, CellMatrixSink sink) {
    FieldInput[] unknowns = trial.stream().map(inputs::of).toArray(FieldInput[]::new);
    int size = trial.stream().mapToInt(field -> field.space().nodesPerCell()).sum();
    double[][] matrices = new double[LANES][size * size];
    pointwise.refresh();
    for (int batch = 0; batch < cells.batches(); batch++) {
      inputs.load(batch, work);
      for (FieldInput unknown : unknowns) {
        unknown.takeBasisFunction(-1, batch, work);
      }
      int column = 0;
      for (int i = 0; i < unknowns.length; i++) {
        for (int node = 0; node < trial.get(i).space().nodesPerCell(); node++) {
          unknowns[i].takeBasisFunction(node, batch, work);
          fillColumn(batch, matrices, size, column++);
        }
        unknowns[i].takeBasisFunction(-1, batch, work);
      }
      for (int lane = 0; lane < cells.cellsIn(batch); lane++) {
        sink.accept(cells.cell(batch, lane), matrices[lane]);
      }
    }
  }

  private void fillColumn(int batch, double[][] matrices, int size, int column) {
    pointwise.evaluate(work);
    int row = 0;
    for (EquationOutput output : outputs) {
      int at = output.integrate(batch, work);
      for (int node = 0; node < output.result().space().nodesPerCell(); node++, row++) {
        for (int lane = 0; lane < LANES; lane++) {
          matrices[lane][row * size + column] = work[at + node * LANES + lane];
        }
      }
    }
  }
}
