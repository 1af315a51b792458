package org.pycno.solver.precondition;

import java.util.function.Supplier;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.form.Fields;

/**
 * Lends work space to the parts of a preconditioner. A loan belongs to the block that took it, and
 * ends with that block, so nothing in it outlives a {@code try}. Loans end in reverse order.
 */
final class Scratch {
  /** A Chebyshev iteration on the velocity takes two, and nothing within a step takes more. */
  private static final int VELOCITIES = 2;

  private final double[] values;
  private final Supplier<double[]> storage;
  private int used;

  /** Borrowed fields, which hold whatever the last borrower left in them. */
  final class Loan implements AutoCloseable {
    private final int start = used;

    /**
     * Takes fields of the same shape as some others. Set-up may take more than there is room for.
     */
    Fields like(Fields shape) {
      int length = shape.count() * shape.space().localCount();
      if (length > values.length - used) {
        return Fields.in(shape.space(), shape.count());
      }
      used += length;
      return new Fields(shape.space(), storage, used - length, shape.count());
    }

    @Override
    public void close() {
      used = start;
    }
  }

  Scratch(Domain domain) {
    int largest =
        domain.variables().all().stream()
            .mapToInt(v -> v.components() * domain.mesh().space(v.degree()).localCount())
            .max()
            .orElseThrow();
    double[] array = new double[Math.multiplyExact(VELOCITIES, largest)];
    values = array;
    storage = () -> array;
  }

  Loan borrow() {
    return new Loan();
  }
}
