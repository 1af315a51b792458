package org.pycno.solver.field;

import org.pycno.partition.cell.Axes;

/**
 * One unknown field of the equations.
 *
 * @param name what checkpoints and snapshots call it
 * @param degree that of its Lagrange space
 * @param upToConstant whether the equations leave a constant in it free: its null space
 */
public record Variable(
    String name,
    int degree,
    int components,
    Role role,
    Scale scale,
    Held held,
    boolean upToConstant) {

  /** What a variable is to a time scheme. */
  public enum Role {
    /** Has a time derivative, and is carried from step to step. */
    EVOLVING,
    /** Enforces a constraint, and belongs to a stage. */
    CONSTRAINT,
    /** Follows from the evolving variables of a stage. */
    AUXILIARY
  }

  /** What a variable's size is measured against. */
  public enum Scale {
    /** Its own root mean square. */
    OWN,
    SPEED,
    PRESSURE,
    SPEED_SQUARED
  }

  /** What boundary conditions can hold fixed of a variable. */
  public enum Held {
    NOTHING,
    /** The velocity, wholly or along the normal. */
    VELOCITY,
    /** Its value, where a boundary gives one. */
    VALUE
  }

  /** Whether it is a scalar that the flow carries along, as it does the density. */
  public boolean isTransported() {
    return role == Role.EVOLVING && components == 1;
  }

  /** The name of one component, such as velocity_x. */
  public String componentName(int component) {
    return components == 1 ? name : name + "_" + Axes.name(component);
  }
}
