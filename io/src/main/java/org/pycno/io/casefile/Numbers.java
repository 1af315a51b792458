package org.pycno.io.casefile;

import java.util.Collections;
import java.util.List;
import java.util.function.DoublePredicate;
import org.pycno.io.expression.Expressions;
import org.pycno.io.expression.Expressions.Scope;
import org.pycno.io.text.Figures;
import org.pycno.io.text.Typography;
import org.pycno.partition.InputException;
import org.pycno.solver.model.SpaceTimeFunction;

/**
 * Reads values as numbers, functions and vectors of them. Each may be written as an expression. A
 * value with a mistake reads as NaN.
 */
final class Numbers {
  /** The dimension while the mesh has not given one. */
  static final int UNKNOWN = 0;

  private static final SpaceTimeFunction WRONG = SpaceTimeFunction.constant(Double.NaN);

  private final Parameters parameters;
  private final int dimension;

  Numbers(Parameters parameters, int dimension) {
    this.parameters = parameters;
    this.dimension = dimension;
  }

  Numbers inDimension(int known) {
    return new Numbers(parameters, known);
  }

  double real(Value value) {
    return function(value, Scope.of(parameters.values(), "")).constantValue().orElseThrow();
  }

  double real(Value value, DoublePredicate allowed, String expected) {
    if (!value.isPresent()) {
      value.rejectAsNot(expected);
    }
    double number = real(value);
    if (value.isSound() && !allowed.test(number)) {
      String computed =
          value.content() instanceof String ? ", which is " + Figures.brief(number) : "";
      value.rejectAsNot(expected, computed);
    }
    return value.isSound() ? number : Double.NaN;
  }

  double positive(Value value) {
    return real(value, number -> number > 0, "a positive number");
  }

  double notNegative(Value value) {
    return real(value, number -> number >= 0, "0 or a positive number");
  }

  /** Returns a whole number within bounds, or the lower bound after a mistake. */
  long whole(Value value, long least, long most) {
    if (value.content() instanceof Long exact && exact >= least && exact <= most) {
      return exact;
    }
    double number =
        real(
            value,
            real ->
                Math.abs(real - Math.rint(real)) < 1e-9
                    && Math.rint(real) >= least
                    && Math.rint(real) <= most,
            least == Long.MIN_VALUE
                ? "a whole number"
                : "a whole number from " + least + " to " + most);
    return value.isSound() ? Math.round(number) : least;
  }

  /** Returns the scope of a function of position. */
  Scope space() {
    return Scope.of(parameters.values(), dimension == 2 ? "xy" : "xyz");
  }

  /** Returns the scope of a function of position and time. */
  Scope spaceTime() {
    return Scope.of(parameters.values(), space().variables() + "t");
  }

  SpaceTimeFunction function(Value value, Scope scope) {
    SpaceTimeFunction function = WRONG;
    if (value.content() instanceof Number number) {
      function = SpaceTimeFunction.constant(number.doubleValue());
    } else if (value.content() instanceof String text) {
      function = compile(value, text, scope);
    } else {
      value.rejectAsNot("a number, or an expression in quotes");
    }
    double constant = function.constantValue().orElse(0);
    if (!Double.isFinite(constant)) {
      value.rejectAsNot(
          "a finite number", value.content() instanceof String ? ", which is " + constant : "");
    }
    return value.isSound() ? function : WRONG;
  }

  private SpaceTimeFunction compile(Value value, String text, Scope scope) {
    SpaceTimeFunction function = WRONG;
    try {
      function = Expressions.compile(text, scope);
    } catch (InputException e) {
      value.reject(e);
    }
    if (!parameters.use(text)) {
      value.excuse();
    }
    return function;
  }

  /** Returns the default of a vector. */
  List<Long> zeros() {
    return Collections.nCopies(dimension, 0L);
  }

  /** Returns the items of a list with one entry per dimension. */
  List<Value> components(Value value) {
    return dimension == UNKNOWN
        ? value.items("a list with one entry per dimension")
        : exactly(
            value, dimension, "a list of " + dimension + ", since the mesh is " + dimension + "D");
  }

  /** Returns the items of a list, rejecting it if there are not as many as expected. */
  static List<Value> exactly(Value value, int length, String expected) {
    List<Value> items = value.items(expected);
    if (items.size() != length) {
      String written = items.size() > length ? value.origin().text() : "";
      value.rejectAsNot(
          expected, Typography.decimalComma(written).map(text -> "; " + text).orElse(""));
    }
    return items;
  }

  List<Double> point(Value value) {
    return components(value).stream().map(this::real).toList();
  }

  /** Returns a vector of functions of position and time. */
  List<SpaceTimeFunction> field(Value value) {
    return components(value).stream().map(item -> function(item, spaceTime())).toList();
  }
}
