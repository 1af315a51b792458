package org.pycno.solver.form;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.pycno.solver.model.SpaceTimeFunction;

/**
 * A scalar expression at a quadrature point. Constants are folded as it is built, so a term with a
 * zero coefficient costs nothing, and neither do the fields that only it would read.
 */
@SuppressWarnings("ClassInitializationDeadlock") // Forms are built on one thread.
public sealed interface Expr {
  Expr ZERO = new Constant(0);
  Expr ONE = new Constant(1);

  /** A number known when the form is built. */
  record Constant(double value) implements Expr {}

  /** A number that is the same everywhere and is asked for at each evaluation: the step, say. */
  record Uniform(DoubleSupplier value) implements Expr {}

  /** One of x, y and z. */
  record Coordinate(int axis) implements Expr {}

  /** A component of the outward unit normal. Only an integral over facets has one. */
  record Normal(int axis) implements Expr {}

  /** A field's value. */
  record Value(Field field) implements Expr {}

  /** A field's derivative along x, y or z. */
  record Derivative(Field field, int axis) implements Expr {}

  /** A number for each of this rank's cells. */
  record PerCell(double[] values) implements Expr {}

  /** a·(x − x₀), where x₀ is the first corner of the cell. */
  record Offset(List<Double> a) implements Expr {}

  /** The nodal interpolant, of a degree, of a field times an {@link Offset}. */
  record Moment(Field field, Offset offset, int degree) implements Expr {}

  /** A user's function, called at each quadrature point. */
  record Sampled(SpaceTimeFunction function, DoubleSupplier time) implements Expr {}

  /** Arithmetic. Expressions share their parts, so walk them with an identity map. */
  record Operation(Arithmetic operator, Expr left, Expr right) implements Expr {}

  static Expr of(double value) {
    return new Constant(value);
  }

  static Expr of(SpaceTimeFunction function, DoubleSupplier time) {
    return function.constantValue().isPresent()
        ? of(function.constantValue().getAsDouble())
        : new Sampled(function, time);
  }

  /** Any operation. One that takes a single operand ignores the second. */
  static Expr of(Arithmetic operator, Expr left, Expr right) {
    Expr second = operator.operands() == 1 ? ZERO : right;
    if (left instanceof Constant a && second instanceof Constant b) {
      return of(operator.apply(a.value, b.value));
    }
    return switch (operator) {
      case ADD -> left.plus(right);
      case SUBTRACT -> left.minus(right);
      case MULTIPLY -> left.times(right);
      case DIVIDE -> left.over(right);
      case POWER -> left.toThe(right);
      default -> new Operation(operator, left, second);
    };
  }

  default boolean isZero() {
    return this instanceof Constant constant && constant.value == 0;
  }

  private boolean isNegated() {
    return this instanceof Operation product
        && product.operator == Arithmetic.MULTIPLY
        && product.left instanceof Constant factor
        && factor.value == -1;
  }

  default Expr plus(Expr other) {
    if (this instanceof Constant a && other instanceof Constant b) {
      return of(a.value + b.value);
    }
    // A sign is not worth a multiplication.
    if (other.isNegated() && !isZero()) {
      return new Operation(Arithmetic.SUBTRACT, this, other.times(-1));
    }
    return isZero() ? other : other.isZero() ? this : new Operation(Arithmetic.ADD, this, other);
  }

  default Expr minus(Expr other) {
    if (other.isNegated()) {
      return plus(other.times(-1));
    }
    if (isZero() || other instanceof Constant) {
      return plus(other.times(-1));
    }
    return other == this ? ZERO : new Operation(Arithmetic.SUBTRACT, this, other);
  }

  default Expr times(Expr other) {
    if (other instanceof Constant constant) {
      return times(constant.value);
    }
    return this instanceof Constant constant
        ? other.times(constant.value)
        : new Operation(Arithmetic.MULTIPLY, this, other);
  }

  default Expr times(double factor) {
    if (factor == -1
        && this instanceof Operation difference
        && difference.operator == Arithmetic.SUBTRACT) {
      return new Operation(
          Arithmetic.SUBTRACT, /* left= */ difference.right, /* right= */ difference.left);
    }
    if (factor == 0 || factor == 1) {
      return factor == 0 ? ZERO : this;
    }
    if (this instanceof Constant constant) {
      return of(factor * constant.value);
    }
    if (this instanceof Operation product
        && product.operator == Arithmetic.MULTIPLY
        && product.left instanceof Constant constant) {
      return product.right.times(factor * constant.value);
    }
    return new Operation(Arithmetic.MULTIPLY, of(factor), this);
  }

  default Vector times(Vector vector) {
    return vector.times(this);
  }

  default Expr over(Expr divisor) {
    if (divisor instanceof Constant constant) {
      return times(1 / constant.value);
    }
    return isZero() ? ZERO : new Operation(Arithmetic.DIVIDE, this, divisor);
  }

  /** A small whole power stays a polynomial, so that its quadrature is exact. */
  default Expr toThe(Expr exponent) {
    if (exponent instanceof Constant n
        && n.value == Math.rint(n.value)
        && n.value >= 0
        && n.value <= 8) {
      return n.value == 0 ? ONE : times(toThe(of(n.value - 1)));
    }
    return new Operation(Arithmetic.POWER, this, exponent);
  }

  /** A function of one operand, such as a root. */
  default Expr map(Arithmetic function) {
    return of(function, this, ZERO);
  }

  /** min(this, 0). */
  default Expr negativePart() {
    return of(Arithmetic.MIN, this, ZERO);
  }

  /** max(this, 0). */
  default Expr positivePart() {
    return minus(negativePart());
  }

  default Expr squared() {
    return times(this);
  }
}
