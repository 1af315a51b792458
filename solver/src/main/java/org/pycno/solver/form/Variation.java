package org.pycno.solver.form;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;

/** A direction in which expressions are differentiated. What it does not name is held fixed. */
public final class Variation {
  private final Map<Field, Field> directions = new HashMap<>();
  private final IdentityHashMap<Scalar, Scalar> ofOperations = new IdentityHashMap<>();

  /** Lets a field vary in the direction of another. */
  public Variation vary(Field field, Field direction) {
    directions.put(field, direction);
    return this;
  }

  /**
   * Lets one part of an expression vary, wherever that very object occurs, as if it were a leaf.
   */
  public Variation vary(Scalar.Operation part, Scalar direction) {
    ofOperations.put(part, direction);
    return this;
  }

  private Scalar ofLeaf(Scalar leaf) {
    Optional<Scalar> varied = Optional.empty();
    if (leaf instanceof Scalar.Value value) {
      varied = directionOf(value.field()).map(Field::value);
    } else if (leaf instanceof Scalar.Derivative slope) {
      varied = directionOf(slope.field()).map(direction -> direction.gradient().get(slope.axis()));
    } else if (leaf instanceof Scalar.Moment moment) {
      varied =
          directionOf(moment.field())
              .map(direction -> new Scalar.Moment(direction, moment.offset(), moment.degree()));
    }
    return varied.orElse(Scalar.ZERO);
  }

  /** 1 where an expression is negative and otherwise 0: a ramp too steep to be met. */
  private static Scalar isNegative(Scalar scalar) {
    return new Scalar.Operation(
        Scalar.Operator.MIN, scalar.negativePart().times(-1e200), Scalar.ONE);
  }

  private Optional<Field> directionOf(Field field) {
    return Optional.ofNullable(directions.get(field));
  }

  /** An expression's derivative in this direction. */
  public Scalar of(Scalar scalar) {
    if (!(scalar instanceof Scalar.Operation operation)) {
      return ofLeaf(scalar);
    }
    Scalar variation = ofOperations.get(scalar);
    if (variation == null) {
      Scalar a = operation.left();
      Scalar b = operation.right();
      variation =
          switch (operation.operator()) {
            case ADD -> of(a).plus(of(b));
            case SUBTRACT -> of(a).minus(of(b));
            case MULTIPLY -> of(a).times(b).plus(a.times(of(b)));
            case MIN -> of(b).plus(isNegative(a.minus(b)).times(of(a).minus(of(b))));
          };
      ofOperations.put(scalar, variation);
    }
    return variation;
  }
}
