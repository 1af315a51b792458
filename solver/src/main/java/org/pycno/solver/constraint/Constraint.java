package org.pycno.solver.constraint;

import org.pycno.solver.form.FieldGroup;

/** What the boundary conditions hold fixed of one variable, at this rank's nodes. */
public interface Constraint {
  /** That of a variable of which nothing is held. */
  Constraint NONE = new Constraint() {};

  /** Removes from a change of the variable, or from its residual, all that is held. */
  default void restrict(FieldGroup change) {}

  /** Whether all of the variable is held at a local node. */
  default boolean fixes(int node) {
    return false;
  }

  /** Gives the boundary values to a field that stands for weight × new + (1 − weight) × old. */
  default void impose(FieldGroup values, double time, double weight, FieldGroup old) {}

  /** Adds a multiple of the boundary values at a time, at the nodes that are held. */
  default void addHeld(FieldGroup values, double time, double weight) {}

  /**
   * Restricts one node in a cell's square matrix: what is held there is cut off from the rest, and
   * gets a diagonal entry of its own.
   *
   * @param first the row of the node's first component
   * @param stride the rows from one component to the next
   */
  default void restrict(int node, double[] matrix, int size, int first, int stride) {}
}
