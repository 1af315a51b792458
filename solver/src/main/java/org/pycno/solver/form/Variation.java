package org.pycno.solver.form;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;

/** A direction in which expressions are differentiated. What it does not name is held fixed. */
public final class Variation {
  private final Map<Scalar, Scalar> ofLeaves = new HashMap<>();
  private final IdentityHashMap<Scalar, Scalar> ofOperations = new IdentityHashMap<>();

  /** Lets a field vary in the direction of another. */
  public Variation vary(Field field, Field direction) {
    vary(field.value(), direction.value());
    for (int axis = 0; axis < field.gradient().size(); axis++) {
      vary(field.gradient().get(axis), direction.gradient().get(axis));
    }
    return this;
  }

  /** Lets a leaf of an expression vary. */
  Variation vary(Scalar leaf, Scalar direction) {
    ofLeaves.put(leaf, direction);
    return this;
  }

  Scalar of(Scalar scalar) {
    if (!(scalar instanceof Scalar.Operation operation)) {
      return ofLeaves.getOrDefault(scalar, Scalar.ZERO);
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
          };
      ofOperations.put(scalar, variation);
    }
    return variation;
  }
}
