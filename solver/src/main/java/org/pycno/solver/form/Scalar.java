package org.pycno.solver.form;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.pycno.solver.model.SpaceTimeFunction;

/**
 * A scalar expression at a quadrature point. Constants are folded as it is built, so a term with a
 * zero coefficient costs nothing, and neither do the fields that only it would read.
 */
@SuppressWarnings("ClassInitializationDeadlock") // Forms are built on one thread.
public sealed interface Scalar {
  Scalar ZERO = new Constant(0);
  Scalar ONE = new Constant(1);

  /** A number known when the form is built. */
  record Constant(double value) implements Scalar {}

  /** A number that is the same everywhere and is asked for at each evaluation: the step, say. */
  record Uniform(DoubleSupplier value) implements Scalar {}

  /** One of x, y and z. */
  record Coordinate(int axis) implements Scalar {}

  /** A component of the outward unit normal. Only an integral over facets has one. */
  record Normal(int axis) implements Scalar {}

  /** A field's value. */
  record Value(Field field) implements Scalar {}

  /** A field's derivative along x, y or z. */
  record Derivative(Field field, int axis) implements Scalar {}

  /** A number for each of this rank's cells. */
  record PerCell(double[] values) implements Scalar {}

  /** a·(x − x₀), where x₀ is the first corner of the cell. */
  record Offset(List<Double> a) implements Scalar {}

  /** The nodal interpolant, of a degree, of a field times an {@link Offset}. */
  record Moment(Field field, Offset offset, int degree) implements Scalar {}

  /** A user's function, called at each quadrature point. */
  record Sampled(SpaceTimeFunction function, DoubleSupplier time) implements Scalar {}

  /** Arithmetic. Expressions share their parts, so walk them with an identity map. */
  record Operation(Operator operator, Scalar left, Scalar right) implements Scalar {}

  /** The arithmetic that forms may use. */
  enum Operator {
    ADD,
    SUBTRACT,
    MULTIPLY,
    MIN
  }

  static Scalar of(double value) {
    return new Constant(value);
  }

  static Scalar of(SpaceTimeFunction function, DoubleSupplier time) {
    return function.constantValue().isPresent()
        ? of(function.constantValue().getAsDouble())
        : new Sampled(function, time);
  }

  default boolean isZero() {
    return this instanceof Constant constant && constant.value == 0;
  }

  default Scalar plus(Scalar other) {
    if (this instanceof Constant a && other instanceof Constant b) {
      return of(a.value + b.value);
    }
    return isZero() ? other : other.isZero() ? this : new Operation(Operator.ADD, this, other);
  }

  default Scalar minus(Scalar other) {
    if (isZero() || other instanceof Constant) {
      return plus(other.times(-1));
    }
    return other == this ? ZERO : new Operation(Operator.SUBTRACT, this, other);
  }

  default Scalar times(Scalar other) {
    if (other instanceof Constant constant) {
      return times(constant.value);
    }
    return this instanceof Constant constant
        ? other.times(constant.value)
        : new Operation(Operator.MULTIPLY, this, other);
  }

  default Scalar times(double factor) {
    if (factor == 0 || factor == 1) {
      return factor == 0 ? ZERO : this;
    }
    if (this instanceof Constant constant) {
      return of(factor * constant.value);
    }
    if (this instanceof Operation product
        && product.operator == Operator.MULTIPLY
        && product.left instanceof Constant constant) {
      return product.right.times(factor * constant.value);
    }
    return new Operation(Operator.MULTIPLY, of(factor), this);
  }

  default Vector times(Vector vector) {
    return vector.times(this);
  }

  /** min(this, 0). */
  default Scalar negativePart() {
    return this instanceof Constant constant
        ? of(Math.min(constant.value, 0))
        : new Operation(Operator.MIN, this, ZERO);
  }

  /** max(this, 0). */
  default Scalar positivePart() {
    return minus(negativePart());
  }

  default Scalar squared() {
    return times(this);
  }
}
