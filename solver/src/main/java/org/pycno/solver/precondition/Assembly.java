package org.pycno.solver.precondition;

import java.util.List;
import java.util.Map;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.kernel.Kernel.CellMatrixSink;
import org.pycno.solver.petsc.SparseSystem;

/**
 * A linear form assembled into a PETSc matrix. A rank's rows are its owned nodes, field by field.
 */
final class Assembly implements AutoCloseable {
  private final List<Field> results;
  private final List<Field> trial;
  private final Kernel kernel;
  private final Field[] globalRows;
  private final long[] cellRows;
  private final SparseSystem system;

  /**
   * Each of the form's result fields is in the space of the trial field at its place. Collective.
   */
  Assembly(
      Domain domain,
      WeakForm form,
      List<Field> results,
      List<Field> trial,
      String prefix,
      Map<String, String> options) {
    this.results = results;
    this.trial = trial;
    kernel = domain.compile(form);
    cellRows = new long[trial.stream().mapToInt(field -> field.space().nodesPerCell()).sum()];
    int owned = trial.stream().mapToInt(field -> field.space().ownedCount()).sum();
    Communicator ranks = domain.communicator();
    long first = ranks.exclusiveSum(owned);
    globalRows = trial.stream().map(field -> Field.in(field.space())).toArray(Field[]::new);
    long next = first;
    for (Field rows : globalRows) {
      for (int node = 0; node < rows.space().ownedCount(); node++) {
        rows.values()[node] = (double) next++;
      }
      rows.updateGhosts();
    }
    long[] near = new long[owned];
    long[] far = new long[owned];
    boundRowLengths(domain, first, near, far, ranks.sum((long) owned) - owned);
    system = new SparseSystem(prefix, options, near, far, cellRows.length);
  }

  /** Counts each cell's columns as if the cell were alone, which is more than enough. */
  private void boundRowLengths(
      Domain domain, long first, long[] near, long[] far, long farColumns) {
    int row = 0;
    for (Field field : trial) {
      NodeSpace space = field.space();
      int stride = space.localCount();
      double[] counts = new double[2 * stride];
      for (int cell = 0; cell < domain.mesh().cellCount(); cell++) {
        int own = 0;
        for (long column : rowsOf(cell)) {
          own += column >= first && column < first + near.length ? 1 : 0;
        }
        for (int i = 0; i < space.nodesPerCell(); i++) {
          int node = space.cellNodes()[cell * space.nodesPerCell() + i];
          boolean ghost = node >= space.ownedCount();
          counts[node] += ghost ? cellRows.length - own : own;
          counts[stride + node] += ghost ? cellRows.length : cellRows.length - own;
        }
      }
      space.halo().accumulate(counts, 0, 2, stride);
      for (int node = 0; node < space.ownedCount(); node++, row++) {
        near[row] = Math.min((long) counts[node], near.length);
        far[row] = Math.min((long) counts[stride + node], farColumns);
      }
    }
  }

  private long[] rowsOf(int cell) {
    int row = 0;
    for (Field rows : globalRows) {
      int count = rows.space().nodesPerCell();
      for (int i = 0; i < count; i++) {
        cellRows[row++] = (long) rows.values()[rows.space().cellNodes()[cell * count + i]];
      }
    }
    return cellRows;
  }

  /** Assembles the matrix; {@code edit} sees each cell's part first. Collective. */
  void assemble(CellMatrixSink edit) {
    system.assemble(
        () ->
            kernel.forEachCellMatrix(
                results,
                trial,
                (cell, matrix) -> {
                  edit.accept(cell, matrix);
                  system.add(rowsOf(cell), matrix);
                }));
  }

  /** Collective. */
  void solve(List<Field> rhs, List<Field> solution) {
    system.solve(
        buffer ->
            rhs.forEach(
                field -> buffer.put(field.values(), field.offset(), field.space().ownedCount())),
        buffer ->
            solution.forEach(
                field -> buffer.get(field.values(), field.offset(), field.space().ownedCount())));
  }

  @Override
  public void close() {
    system.close();
  }
}
