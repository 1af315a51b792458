package org.pycno.solver.state;

import org.pycno.partition.mesh.NodalField;

/** Gives back what a {@link StateWriter} took, on any partition. Every call is collective. */
public interface StateReader {
  boolean has(String name);

  double[] numbers(String name);

  /** Fills ghosts too. */
  void field(String name, NodalField into);
}
