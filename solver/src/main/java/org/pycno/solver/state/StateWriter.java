package org.pycno.solver.state;

import org.pycno.partition.mesh.NodalField;

/** Takes what a simulation needs in order to go on later. Every call is collective. */
public interface StateWriter {
  /** The values are finite and the same on all ranks. */
  void numbers(String name, double[] values);

  void field(String name, NodalField field);
}
