package org.pycno.solver.form;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * The operations of forms and of case files, each with its derivative and its degree. One that
 * takes a single operand ignores the second.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
public enum Arithmetic {
  ADD((a, b) -> a + b),
  SUBTRACT((a, b) -> a - b),
  MULTIPLY((a, b) -> a * b),
  DIVIDE((a, b) -> a / b),
  POWER(Math::pow),
  MIN((a, b) -> Math.min(a, b)),
  MAX((a, b) -> Math.max(a, b)),
  ATAN2(Math::atan2),
  SQRT(Math::sqrt),
  ABS(a -> Math.abs(a)),
  SIGN(a -> Math.signum(a)),
  FLOOR(Math::floor),
  EXP(Math::exp),
  LOG(a -> Math.log(a)),
  LOG10(Math::log10),
  SIN(Math::sin),
  COS(Math::cos),
  TAN(Math::tan),
  ASIN(Math::asin),
  ACOS(Math::acos),
  ATAN(Math::atan),
  SINH(Math::sinh),
  COSH(Math::cosh),
  TANH(Math::tanh),
  ERF(a -> Erf.value(a)),
  ERFC(Erfc::value);

  /** A smooth function that is no polynomial is integrated as if it had at least this degree. */
  static final int SMOOTH_DEGREE = 3;

  private final DoubleBinaryOperator function;
  private final int operands;

  Arithmetic(DoubleBinaryOperator function) {
    this.function = function;
    operands = 2;
  }

  Arithmetic(DoubleUnaryOperator function) {
    this.function = (a, ignored) -> function.applyAsDouble(a);
    operands = 1;
  }

  /** Those that a case file calls by name, which is theirs in lower case. The others are signs. */
  public static Set<Arithmetic> named() {
    return EnumSet.complementOf(EnumSet.range(ADD, POWER));
  }

  public int operands() {
    return operands;
  }

  public double apply(double a, double b) {
    return function.applyAsDouble(a, b);
  }

  /**
   * The degree for which quadrature allows. It is exact for sums and products, and declared for the
   * rest.
   */
  int degree(int a, int b) {
    return switch (this) {
      case ADD, SUBTRACT, MIN, MAX, ABS -> Math.max(a, b);
      // To first order in its variation over a cell, 1/b is a polynomial like b.
      case MULTIPLY, DIVIDE -> a + b;
      case SQRT -> (a + 1) / 2;
      case SIGN, FLOOR -> 0;
      default -> a + b == 0 ? 0 : Math.max(SMOOTH_DEGREE, Math.max(a, b));
    };
  }

  /** The change of f, which is this operation of a and b, as they change by da and db. */
  Expr derivative(Expr f, Expr a, Expr da, Expr b, Expr db) {
    Expr one = Expr.ONE;
    return switch (this) {
      case ADD -> da.plus(db);
      case SUBTRACT -> da.minus(db);
      case MULTIPLY -> da.times(b).plus(a.times(db));
      case DIVIDE -> da.minus(f.times(db)).over(b);
      case POWER -> da.times(b).times(a.toThe(b.minus(one))).plus(db.times(f).times(a.map(LOG)));
      case MIN -> db.plus(isNegative(a.minus(b)).times(da.minus(db)));
      case MAX -> db.plus(isNegative(b.minus(a)).times(da.minus(db)));
      case ATAN2 -> b.times(da).minus(a.times(db)).over(a.squared().plus(b.squared()));
      // The floor gives |u| the derivative 0 at rest, in place of NaN.
      case SQRT -> da.over(Expr.of(MAX, f.times(2), Expr.of(Double.MIN_NORMAL)));
      case ABS -> da.times(one.minus(isNegative(a).times(2)));
      case SIGN, FLOOR -> Expr.ZERO;
      case EXP -> da.times(f);
      case LOG -> da.over(a);
      case LOG10 -> da.over(a.times(Math.log(10)));
      case SIN -> da.times(a.map(COS));
      case COS -> da.times(a.map(SIN)).times(-1);
      case TAN -> da.times(one.plus(f.squared()));
      case ASIN -> da.over(one.minus(a.squared()).map(SQRT));
      case ACOS -> da.over(one.minus(a.squared()).map(SQRT)).times(-1);
      case ATAN -> da.over(one.plus(a.squared()));
      case SINH -> da.times(a.map(COSH));
      case COSH -> da.times(a.map(SINH));
      case TANH -> da.times(one.minus(f.squared()));
      case ERF -> da.times(gaussian(a));
      case ERFC -> da.times(gaussian(a)).times(-1);
    };
  }

  private static Expr gaussian(Expr a) {
    return a.squared().times(-1).map(EXP).times(2 / Math.sqrt(Math.PI));
  }

  /** 1 where an expression is negative and otherwise 0: a ramp too steep to be met. */
  private static Expr isNegative(Expr a) {
    return Expr.of(MIN, a.negativePart().times(-1e200), Expr.ONE);
  }
}
