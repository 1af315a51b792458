package org.pycno.solver.precondition;

import java.util.Arrays;
import org.pycno.solver.form.FieldGroup;

/**
 * Lends work space to the parts of a preconditioner. A loan belongs to the block that took it, and
 * ends with that block, so nothing in it outlives a {@code try}. Loans end in reverse order.
 */
final class Scratch {
  /** Grows to the most that is ever out at once. */
  private double[] values = {};

  private int used;

  /** Borrowed fields, which hold whatever the last borrower left in them. */
  final class Loan implements AutoCloseable {
    private final int start = used;

    /** Takes fields of the same shape as some others. */
    FieldGroup like(FieldGroup shape) {
      int length = shape.count() * shape.space().localCount();
      used = Math.addExact(used, length);
      if (used > values.length) {
        values = Arrays.copyOf(values, used);
      }
      return new FieldGroup(shape.space(), () -> values, used - length, shape.count());
    }

    @Override
    public void close() {
      used = start;
    }
  }

  Loan borrow() {
    return new Loan();
  }
}
