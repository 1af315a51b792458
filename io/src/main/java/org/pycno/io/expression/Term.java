package org.pycno.io.expression;

import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.pycno.partition.InputException;
import org.pycno.solver.model.SpaceTimeFunction;

/**
 * A compiled part of an expression, with what it depends on. Combining terms folds constants.
 *
 * @param height the depth of calls that evaluating it needs
 */
record Term(SpaceTimeFunction code, boolean inSpace, boolean inTime, int height) {
  Term {
    if (height > Expressions.MAX_CHAIN) {
      throw new InputException(
          "the expression has too many operations in a row; the limit is " + Expressions.MAX_CHAIN);
    }
  }

  static Term constant(double value) {
    return new Term(SpaceTimeFunction.constant(value), false, false, 0);
  }

  static Term field(SpaceTimeFunction code) {
    return new Term(code, true, false, 0);
  }

  static Term variable(String name) {
    return switch (name) {
      case "x" -> field((x, y, z, t, site) -> x);
      case "y" -> field((x, y, z, t, site) -> y);
      case "z" -> field((x, y, z, t, site) -> z);
      default -> new Term((x, y, z, t, site) -> t, false, true, 0);
    };
  }

  // The four operators have code of their own, which saves a virtual call on each evaluation.
  Term plus(Term other) {
    return join(other, (a, b) -> (x, y, z, t, s) -> a.at(x, y, z, t, s) + b.at(x, y, z, t, s));
  }

  Term minus(Term other) {
    return join(other, (a, b) -> (x, y, z, t, s) -> a.at(x, y, z, t, s) - b.at(x, y, z, t, s));
  }

  Term times(Term other) {
    return join(other, (a, b) -> (x, y, z, t, s) -> a.at(x, y, z, t, s) * b.at(x, y, z, t, s));
  }

  Term over(Term other) {
    return join(other, (a, b) -> (x, y, z, t, s) -> a.at(x, y, z, t, s) / b.at(x, y, z, t, s));
  }

  Term toThe(Term exponent) {
    boolean square = exponent.code.constantValue().orElse(0) == 2;
    return square ? apply(value -> value * value) : apply(Math::pow, exponent);
  }

  Term apply(DoubleUnaryOperator f) {
    SpaceTimeFunction a = code;
    return folded((x, y, z, t, s) -> f.applyAsDouble(a.at(x, y, z, t, s)), this);
  }

  Term apply(DoubleBinaryOperator f, Term second) {
    return join(
        second,
        (a, b) -> (x, y, z, t, s) -> f.applyAsDouble(a.at(x, y, z, t, s), b.at(x, y, z, t, s)));
  }

  /** Returns the finished function, which knows whether it is constant or steady. */
  SpaceTimeFunction function() {
    return inSpace && !inTime ? new Steady(code) : remembered();
  }

  private Term join(Term other, BinaryOperator<SpaceTimeFunction> operation) {
    return folded(
        inSpace || other.inSpace
            ? operation.apply(remembered(), other.remembered())
            : operation.apply(code, other.code),
        other);
  }

  private Term folded(SpaceTimeFunction result, Term other) {
    boolean space = inSpace || other.inSpace;
    boolean time = inTime || other.inTime;
    return space || time
        ? new Term(result, space, time, 1 + Math.max(height, other.height))
        : constant(result.at(0, 0, 0, 0, 0));
  }

  private SpaceTimeFunction remembered() {
    return inTime && !inSpace && height > 0 ? new OncePerTime(code) : code;
  }

  private record Steady(SpaceTimeFunction code) implements SpaceTimeFunction {
    @Override
    public double at(double x, double y, double z, double t, long site) {
      return code.at(x, y, z, t, site);
    }

    @Override
    public boolean dependsOnTime() {
      return false;
    }
  }

  /** Keeps the last value of a function of time alone, since all points of a step share it. */
  private static final class OncePerTime implements SpaceTimeFunction {
    private record Sample(double time, double value) {}

    private final SpaceTimeFunction code;
    // Immutable, so another thread sees either a whole sample or an older one.
    private Sample last = new Sample(Double.NaN, Double.NaN);

    OncePerTime(SpaceTimeFunction code) {
      this.code = code;
    }

    @Override
    public double at(double x, double y, double z, double t, long site) {
      Sample sample = last;
      if (sample.time() != t) {
        sample = new Sample(t, code.at(x, y, z, t, site));
        last = sample;
      }
      return sample.value();
    }
  }
}
