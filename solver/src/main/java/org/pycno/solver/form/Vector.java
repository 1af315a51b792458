package org.pycno.solver.form;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A vector expression at a quadrature point. */
public record Vector(List<Expr> components) {
  public static Vector of(int size, IntFunction<Expr> component) {
    return new Vector(IntStream.range(0, size).mapToObj(component).toList());
  }

  public static Vector constant(List<Double> values) {
    return of(values.size(), i -> Expr.of(values.get(i)));
  }

  public static Vector zero(int size) {
    return of(size, i -> Expr.ZERO);
  }

  public static Vector unit(int size, int axis) {
    return of(size, i -> i == axis ? Expr.ONE : Expr.ZERO);
  }

  public static Vector position(int dimension) {
    return of(dimension, Expr.Coordinate::new);
  }

  public static Vector normal(int dimension) {
    return of(dimension, Expr.Normal::new);
  }

  public int size() {
    return components.size();
  }

  public Expr get(int i) {
    return components.get(i);
  }

  public boolean isZero() {
    return components.stream().allMatch(Expr::isZero);
  }

  public Vector plus(Vector other) {
    return of(size(), i -> get(i).plus(other.get(i)));
  }

  public Vector minus(Vector other) {
    return of(size(), i -> get(i).minus(other.get(i)));
  }

  public Vector times(Expr factor) {
    return of(size(), i -> factor.times(get(i)));
  }

  public Vector times(double factor) {
    return times(Expr.of(factor));
  }

  public Vector map(UnaryOperator<Expr> function) {
    return of(size(), i -> function.apply(get(i)));
  }

  public Expr length() {
    return dot(this).map(Arithmetic.SQRT);
  }

  public Expr dot(Vector other) {
    Expr sum = Expr.ZERO;
    for (int i = 0; i < size(); i++) {
      sum = sum.plus(get(i).times(other.get(i)));
    }
    return sum;
  }

  /** This, which has three components, crossed with a vector in space or in the xy plane. */
  public Vector cross(Vector other) {
    IntFunction<Expr> part = i -> i % 3 < other.size() ? other.get(i % 3) : Expr.ZERO;
    return of(
        other.size(),
        i ->
            get((i + 1) % 3)
                .times(part.apply(i + 2))
                .minus(get((i + 2) % 3).times(part.apply(i + 1))));
  }

  /** Entry (i, k) is this[i] other[k]. */
  public Tensor outer(Vector other) {
    return Tensor.of(size(), i -> other.times(get(i)));
  }
}
