package org.pycno.solver.form;

import java.util.IdentityHashMap;

/**
 * Rewrites a form for cells under a map with the Jacobian F. With C = det F · F⁻ᵀ, the cofactors,
 *
 * <pre>∇ → C ∇ / det F,      dx → det F dx,      n dS → C n dS</pre>
 *
 * <p>The map must keep the orientation. Equations and integrals keep their order.
 */
final class Pullback {
  private final Vector position;
  private final Tensor cofactors;
  private final Expr determinant;
  private final Expr inverseDeterminant;
  private final Vector areaNormal;
  private final Expr area;
  private final IdentityHashMap<Expr, Expr> rewritten = new IdentityHashMap<>();

  Pullback(FieldGroup map) {
    position = map.value();
    Tensor jacobian = map.gradient();
    cofactors = cofactors(jacobian);
    determinant = jacobian.row(0).dot(cofactors.row(0));
    inverseDeterminant = Expr.ONE.over(determinant);
    areaNormal = cofactors.times(Vector.normal(map.count()));
    area = areaNormal.length();
  }

  private static Tensor cofactors(Tensor f) {
    return f.size() == 3
        ? Tensor.of(3, i -> f.row((i + 1) % 3).cross(f.row((i + 2) % 3)))
        : Tensor.of(2, i -> Vector.of(2, k -> f.row(1 - i).get(1 - k).times(i == k ? 1 : -1)));
  }

  WeakForm of(WeakForm form) {
    return form.rewritten(
        (region, integrand) -> of(integrand).times(measure(region)),
        (region, flux) ->
            cofactors
                .transposed()
                .times(flux.map(this::of))
                .times(
                    region instanceof Region.Surface ? area.times(inverseDeterminant) : Expr.ONE));
  }

  private Expr measure(Region region) {
    return region instanceof Region.Surface ? area : determinant;
  }

  private Expr of(Expr expression) {
    Expr known = rewritten.get(expression);
    if (known == null) {
      known =
          expression instanceof Expr.Operation operation
              ? Expr.of(operation.operator(), of(operation.left()), of(operation.right()))
              : ofLeaf(expression);
      rewritten.put(expression, known);
    }
    return known;
  }

  private Expr ofLeaf(Expr leaf) {
    if (leaf instanceof Expr.Derivative slope) {
      return cofactors.row(slope.axis()).dot(slope.field().gradient()).times(inverseDeterminant);
    } else if (leaf instanceof Expr.Coordinate coordinate) {
      return position.get(coordinate.axis());
    } else if (leaf instanceof Expr.Normal normal) {
      return areaNormal.get(normal.axis()).over(area);
    } else if (leaf instanceof Expr.Sampled
        || leaf instanceof Expr.Offset
        || leaf instanceof Expr.Moment) {
      throw new IllegalArgumentException(
          leaf.getClass().getSimpleName() + " is defined only on straight cells");
    }
    return leaf;
  }
}
