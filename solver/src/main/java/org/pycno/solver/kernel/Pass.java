package org.pycno.solver.kernel;

import static org.pycno.solver.simd.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.pycno.solver.codegen.Pointwise;
import org.pycno.solver.codegen.Program;
import org.pycno.solver.element.Quadrature;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Region;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.simd.Simd;
import org.pycno.solver.simd.Sums;
import org.pycno.solver.simd.Workspace;

/** One region's part of a weak form, on one set of batches and with one quadrature rule. */
public final class Pass {
  private final Cells cells;
  private final Quadrature rule;
  private final Inputs inputs;
  private final Program program;
  private final Pointwise pointwise;
  private final EquationOutput[] outputs;

  /** The place of each integrand, and the number of the integral that it adds to. */
  private final int[] integrands;

  private final int[] integralNumbers;

  private final int cellIntegrals;
  private final double[] work;

  public Pass(Cells cells, WeakForm form, Region region) {
    this.cells = cells;
    rule = cells.rule(form.degree(region, cells.mesh().referenceCell()));
    Workspace workspace = new Workspace();
    inputs = new Inputs(cells, rule, workspace);
    program = new Program(inputs::request);
    ToIntFunction<Expr> placeOf = term -> program.place(term, () -> workspace.reserve(rule.size()));
    outputs =
        form.equations(region).stream()
            .map(
                e ->
                    new EquationOutput(
                        cells, e, inputs.basis(e.result().space().degree()), placeOf, workspace))
            .toArray(EquationOutput[]::new);
    integrands =
        form.integrals(region).stream()
            .map(WeakForm.Integral::integrand)
            .mapToInt(placeOf)
            .toArray();
    integralNumbers = form.integrals(region).stream().mapToInt(WeakForm.Integral::index).toArray();
    cellIntegrals = workspace.reserve(1);
    pointwise = new Pointwise(program, rule.size(), workspace);
    work = workspace.allocate();
  }

  void evaluate(Cells.Part part, Sums integrals) {
    pointwise.refresh();
    cells.forEachBatch(part, batch -> evaluate(batch, integrals));
  }

  private void evaluate(int batch, Sums integrals) {
    inputs.load(batch, work);
    pointwise.evaluate(work);
    for (EquationOutput output : outputs) {
      output.integrate(batch, work);
      output.scatter(batch, work);
    }
    for (int i = 0; i < integrands.length; i++) {
      Simd.weightedSum(work, integrands[i], rule.weights(), cellIntegrals);
      cells.scaleByVolume(batch, work, cellIntegrals, 1);
      integrals.add(integralNumbers[i], work, cellIntegrals);
    }
  }

  int flopsPerCell() {
    return inputs.flops()
        + rule.size() * program.flops()
        + Arrays.stream(outputs).mapToInt(EquationOutput::flops).sum();
  }

  /** See {@link Kernel#forEachCellMatrix}. */
  void forEachCellMatrix(List<Field> results, List<Field> trial, Kernel.CellMatrixSink sink) {
    int size = nodesIn(trial);
    int[] firstRows =
        Arrays.stream(outputs)
            .mapToInt(output -> nodesIn(results.subList(0, results.indexOf(output.result()))))
            .toArray();
    double[][] matrices = new double[LANES][nodesIn(results) * size];
    List<FieldInput> unknowns =
        trial.stream().flatMap(field -> inputs.reading(field).stream()).toList();
    pointwise.refresh();
    for (int batch = 0; batch < cells.batches(); batch++) {
      for (double[] matrix : matrices) {
        Arrays.fill(matrix, 0);
      }
      inputs.load(batch, work);
      for (FieldInput unknown : unknowns) {
        unknown.takeBasisFunction(-1, batch, work);
      }
      for (FieldInput unknown : unknowns) {
        int firstColumn = nodesIn(trial.subList(0, trial.indexOf(unknown.field())));
        for (int node = 0; node < unknown.field().space().nodesPerCell(); node++) {
          unknown.takeBasisFunction(node, batch, work);
          fillColumn(batch, matrices, firstRows, size, firstColumn + node);
        }
        unknown.takeBasisFunction(-1, batch, work);
      }
      for (int lane = 0; lane < cells.cellsIn(batch); lane++) {
        sink.accept(cells.cell(batch, lane), matrices[lane]);
      }
    }
  }

  /** Loads a batch, so that {@link #column} can be asked of it. */
  public void load(int batch) {
    pointwise.refresh();
    inputs.load(batch, work);
  }

  /** Copies one column of the matrices of a form with one equation, a row to a node. */
  public void column(int batch, Field trial, int node, double[] into, int at) {
    inputs.reading(trial).orElseThrow().takeBasisFunction(node, batch, work);
    pointwise.evaluate(work);
    System.arraycopy(
        work, outputs[0].integrate(batch, work), into, at, trial.space().nodesPerCell() * LANES);
  }

  private static int nodesIn(List<Field> fields) {
    int nodes = 0;
    for (int i = 0; i < fields.size(); i++) {
      nodes += fields.get(i).space().nodesPerCell();
    }
    return nodes;
  }

  private void fillColumn(int batch, double[][] matrices, int[] firstRows, int size, int column) {
    pointwise.evaluate(work);
    for (int i = 0; i < outputs.length; i++) {
      int at = outputs[i].integrate(batch, work);
      for (int node = 0; node < outputs[i].result().space().nodesPerCell(); node++) {
        for (int lane = 0; lane < LANES; lane++) {
          matrices[lane][(firstRows[i] + node) * size + column] = work[at + node * LANES + lane];
        }
      }
    }
  }
}
