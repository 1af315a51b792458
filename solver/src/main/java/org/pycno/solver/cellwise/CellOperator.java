package org.pycno.solver.cellwise;

import org.pycno.solver.simd.Workspace;

/** A linear map that each cell applies to its own nodal values, in a work array of its own. */
public interface CellOperator {
  /** The array, with the places of the input's and the output's rows in it. */
  @SuppressWarnings("ArrayRecordComponent")
  record Rows(double[] work, int input, int output) {
    /** Reserves the rows, and then allocates the work space. */
    static Rows in(Workspace workspace, int inputs, int outputs) {
      int input = workspace.reserve(inputs);
      int output = workspace.reserve(outputs);
      return new Rows(workspace.allocate(), input, output);
    }
  }

  Rows rows();

  /** Sets the output from the input, which it may overwrite. */
  void apply(int batch);
}
