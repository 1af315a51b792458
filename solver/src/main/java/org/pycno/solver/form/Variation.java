package org.pycno.solver.form;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;

/** A direction in which expressions are differentiated. What it does not name is held fixed. */
public final class Variation {
  private final Map<Field, Field> directions = new HashMap<>();
  private final IdentityHashMap<Expr, Expr> ofOperations = new IdentityHashMap<>();

  /** Lets a field vary in the direction of another. */
  public Variation vary(Field field, Field direction) {
    directions.put(field, direction);
    return this;
  }

  /**
   * Lets one part of an expression vary, wherever that very object occurs, as if it were a leaf.
   */
  public Variation vary(Expr.Operation part, Expr direction) {
    ofOperations.put(part, direction);
    return this;
  }

  private Expr ofLeaf(Expr leaf) {
    Optional<Expr> varied = Optional.empty();
    if (leaf instanceof Expr.Value value) {
      varied = directionOf(value.field()).map(Field::value);
    } else if (leaf instanceof Expr.Derivative slope) {
      varied = directionOf(slope.field()).map(direction -> direction.gradient().get(slope.axis()));
    } else if (leaf instanceof Expr.Moment moment) {
      varied =
          directionOf(moment.field())
              .map(direction -> new Expr.Moment(direction, moment.offset(), moment.degree()));
    }
    return varied.orElse(Expr.ZERO);
  }

  private Optional<Field> directionOf(Field field) {
    return Optional.ofNullable(directions.get(field));
  }

  /** An expression's derivative in this direction. */
  public Expr of(Expr scalar) {
    if (!(scalar instanceof Expr.Operation operation)) {
      return ofLeaf(scalar);
    }
    Expr variation = ofOperations.get(scalar);
    if (variation == null) {
      Expr a = operation.left();
      Expr b = operation.right();
      variation = operation.operator().derivative(operation, a, of(a), b, of(b));
      ofOperations.put(scalar, variation);
    }
    return variation;
  }
}
