package org.pycno.solver.form;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import org.pycno.solver.element.Quadrature;

/** Equations in weak form, and plain integrals, that are evaluated in one pass over the cells. */
public final class WeakForm {
  /** A user's function is integrated as if it were a polynomial of this degree. */
  private static final int SAMPLED_DEGREE = 3;

  /** (source, w) + (flux, ∇w) for each basis function w, to be added to that node of result. */
  public record Equation(Field result, Scalar source, Vector flux) {}

  private final List<Equation> equations = new ArrayList<>();
  private final List<Scalar> integrands = new ArrayList<>();
  private int leastDegree;

  /** Adds (source, w) + (flux, ∇w). */
  public WeakForm add(Field result, Scalar source, Vector flux) {
    if (!source.isZero() || !flux.isZero()) {
      equations.add(new Equation(result, source, flux));
    }
    return this;
  }

  /** Adds (source, w). */
  public WeakForm add(Field result, Scalar source) {
    return add(result, source, Vector.zero(result.space().mesh().dimension()));
  }

  /** Adds (source, v) + (flux, ∇v). */
  public WeakForm add(Fields result, Vector source, Tensor flux) {
    for (int i = 0; i < result.count(); i++) {
      add(result.get(i), source.get(i), flux.row(i));
    }
    return this;
  }

  /** Adds (source, v). */
  public WeakForm add(Fields result, Vector source) {
    for (int i = 0; i < result.count(); i++) {
      add(result.get(i), source.get(i));
    }
    return this;
  }

  /** Adds an integral over the domain. Integrals come back in the order they were added. */
  public WeakForm integrate(Scalar integrand) {
    integrands.add(integrand);
    return this;
  }

  /** Asks for a finer rule than the integrands need, for those that are not polynomials. */
  public WeakForm atLeastDegree(int degree) {
    leastDegree = degree;
    return this;
  }

  public List<Equation> equations() {
    return equations;
  }

  public List<Scalar> integrands() {
    return integrands;
  }

  /** The degree at which quadrature is exact. Every conservation property depends on that. */
  public int degree() {
    IdentityHashMap<Scalar, Integer> known = new IdentityHashMap<>();
    int degree = leastDegree;
    for (Equation equation : equations) {
      int testDegree = equation.result.space().degree();
      if (!equation.source.isZero()) {
        degree = Math.max(degree, degree(equation.source, known) + testDegree);
      }
      for (Scalar flux : equation.flux.components()) {
        degree = Math.max(degree, degree(flux, known) + testDegree - 1);
      }
    }
    for (Scalar integrand : integrands) {
      degree = Math.max(degree, degree(integrand, known));
    }
    // The flow equations reach this bound at degree 4; only a user's function can pass it.
    return Math.min(degree, Quadrature.HIGHEST_DEGREE);
  }

  private static int degree(Scalar scalar, IdentityHashMap<Scalar, Integer> known) {
    if (scalar instanceof Scalar.Operation operation) {
      Integer degree = known.get(scalar);
      if (degree == null) {
        int left = degree(operation.left(), known);
        int right = degree(operation.right(), known);
        degree =
            operation.operator() == Scalar.Operator.MULTIPLY ? left + right : Math.max(left, right);
        known.put(scalar, degree);
      }
      return degree;
    } else if (scalar instanceof Scalar.Value value) {
      return value.field().space().degree();
    } else if (scalar instanceof Scalar.Derivative derivative) {
      return derivative.field().space().degree() - 1;
    } else if (scalar instanceof Scalar.Coordinate) {
      return 1;
    }
    return scalar instanceof Scalar.Sampled ? SAMPLED_DEGREE : 0;
  }

  /** The equations' exact derivative in a direction: the action of their Jacobian. */
  public WeakForm derivative(Variation variation) {
    UnaryOperator<Scalar> vary = variation::of;
    WeakForm derivative = new WeakForm();
    for (Equation equation : equations) {
      Vector flux = new Vector(equation.flux.components().stream().map(vary).toList());
      derivative.add(equation.result, vary.apply(equation.source), flux);
    }
    return derivative;
  }
}
