package org.pycno.solver.form;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A square matrix expression at a quadrature point. In a gradient, entry (i, k) is ∂u_i/∂x_k. */
public record Tensor(List<Vector> rows) {
  public static Tensor of(int size, IntFunction<Vector> row) {
    return new Tensor(IntStream.range(0, size).mapToObj(row).toList());
  }

  /** The identity times a scalar. */
  public static Tensor isotropic(int size, Expr diagonal) {
    return of(size, i -> Vector.unit(size, i).times(diagonal));
  }

  public int size() {
    return rows.size();
  }

  public Vector row(int i) {
    return rows.get(i);
  }

  public Tensor transposed() {
    return of(size(), i -> Vector.of(size(), k -> row(k).get(i)));
  }

  public Tensor plus(Tensor other) {
    return of(size(), i -> row(i).plus(other.row(i)));
  }

  public Tensor minus(Tensor other) {
    return of(size(), i -> row(i).minus(other.row(i)));
  }

  public Tensor times(Expr factor) {
    return of(size(), i -> row(i).times(factor));
  }

  /** For the gradient of u, this is a·∇u. */
  public Vector times(Vector a) {
    return Vector.of(size(), i -> row(i).dot(a));
  }

  public Expr trace() {
    return contract(isotropic(size(), Expr.ONE));
  }

  /** The sum of the entries' products, A : B. */
  public Expr contract(Tensor other) {
    Expr sum = Expr.ZERO;
    for (int i = 0; i < size(); i++) {
      sum = sum.plus(row(i).dot(other.row(i)));
    }
    return sum;
  }
}
