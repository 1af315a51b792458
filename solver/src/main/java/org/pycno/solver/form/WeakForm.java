package org.pycno.solver.form;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pycno.partition.cell.ReferenceCell;

/**
 * Equations in weak form, and plain integrals, that are evaluated together. Terms are integrated
 * over the cells, unless they are added through {@link #on}.
 */
public final class WeakForm {
  /** (source, w) + (flux, ∇w) for each basis function w, to be added to that node of result. */
  public record Equation(Region region, Field result, Expr source, Vector flux) {}

  /** An expression whose integral is added to the form's integral number {@code index}. */
  public record Integral(Region region, Expr integrand, int index) {}

  private final Region region;
  private final List<Equation> equations;
  private final List<Integral> integrals;
  private int leastDegree;
  private int mostDegree = Integer.MAX_VALUE;

  public WeakForm() {
    this(Region.Cells.ALL, new ArrayList<>(), new ArrayList<>());
  }

  private WeakForm(Region region, List<Equation> equations, List<Integral> integrals) {
    this.region = region;
    this.equations = equations;
    this.integrals = integrals;
  }

  /** The same form, seen so that what is added to it is integrated over another region. */
  public WeakForm on(Region other) {
    return new WeakForm(other, equations, integrals);
  }

  /** Adds (source, w) + (flux, ∇w). */
  public WeakForm add(Field result, Expr source, Vector flux) {
    for (int i = 0; i < equations.size(); i++) {
      Equation known = equations.get(i);
      if (known.region.equals(region) && known.result.equals(result)) {
        equations.set(
            i, new Equation(region, result, known.source.plus(source), known.flux.plus(flux)));
        return this;
      }
    }
    if (!source.isZero() || !flux.isZero()) {
      equations.add(new Equation(region, result, source, flux));
    }
    return this;
  }

  /** Adds (source, w). */
  public WeakForm add(Field result, Expr source) {
    return add(result, source, Vector.zero(result.space().mesh().dimension()));
  }

  /** Adds (source, v) + (flux, ∇v). */
  public WeakForm add(FieldGroup result, Vector source, Tensor flux) {
    for (int i = 0; i < result.count(); i++) {
      add(result.get(i), source.get(i), flux.row(i));
    }
    return this;
  }

  /** Adds (source, v). */
  public WeakForm add(FieldGroup result, Vector source) {
    for (int i = 0; i < result.count(); i++) {
      add(result.get(i), source.get(i));
    }
    return this;
  }

  /** Adds another form's equations, each over its own region. */
  public WeakForm add(WeakForm other) {
    other.equations.forEach(e -> on(e.region).add(e.result, e.source, e.flux));
    return this;
  }

  /** Adds an integral. Integrals come back in the order they were added. */
  public WeakForm integrate(Expr integrand) {
    integrals.add(new Integral(region, integrand, integralCount()));
    return this;
  }

  /** Adds a part to the integral that was added last. */
  public WeakForm andIntegrate(Expr integrand) {
    if (!integrand.isZero()) {
      integrals.add(new Integral(region, integrand, integralCount() - 1));
    }
    return this;
  }

  public int integralCount() {
    return integrals.isEmpty() ? 0 : integrals.get(integrals.size() - 1).index + 1;
  }

  /** Asks for a finer rule than the integrands need, for those that are not polynomials. */
  public WeakForm atLeastDegree(int degree) {
    leastDegree = degree;
    return this;
  }

  /** The same equations with a coarser rule, which makes them cheaper and no longer exact. */
  public WeakForm roughly(int degree) {
    WeakForm rough = new WeakForm(region, equations, integrals);
    rough.leastDegree = leastDegree;
    rough.mostDegree = degree;
    return rough;
  }

  /** The same form with other sources and integrands, and other fluxes. */
  WeakForm rewritten(
      BiFunction<Region, Expr, Expr> scalars, BiFunction<Region, Vector, Vector> fluxes) {
    WeakForm form = new WeakForm().atLeastDegree(leastDegree).roughly(mostDegree);
    equations.forEach(
        e ->
            form.on(e.region)
                .add(e.result, scalars.apply(e.region, e.source), fluxes.apply(e.region, e.flux)));
    integrals.forEach(
        i ->
            form.integrals.add(
                new Integral(i.region, scalars.apply(i.region, i.integrand), i.index)));
    return form;
  }

  /** The equations for some of the results alone. */
  public WeakForm only(Predicate<Field> results) {
    WeakForm part = new WeakForm();
    equations.stream().filter(e -> results.test(e.result)).forEach(part.equations::add);
    return part;
  }

  public List<Equation> equations(Region over) {
    return equations.stream().filter(equation -> equation.region.equals(over)).toList();
  }

  public List<Integral> integrals(Region over) {
    return integrals.stream().filter(integral -> integral.region.equals(over)).toList();
  }

  /** The regions over which there is anything to integrate. */
  public List<Region> regions() {
    return Stream.concat(
            equations.stream().map(Equation::region),
            integrals.stream()
                .filter(integral -> !integral.integrand.isZero())
                .map(Integral::region))
        .distinct()
        .toList();
  }

  /** The degree at which quadrature is exact. Every conservation property depends on that. */
  public int degree(Region over, ReferenceCell cell) {
    PolynomialDegree of = new PolynomialDegree(cell);
    int degree = leastDegree;
    for (Equation equation : equations(over)) {
      int testDegree = equation.result.space().degree();
      if (!equation.source.isZero()) {
        degree = Math.max(degree, of.expression(equation.source) + testDegree);
      }
      for (Expr flux : equation.flux.components()) {
        if (!flux.isZero()) {
          degree = Math.max(degree, of.expression(flux) + cell.derivativeDegree(testDegree));
        }
      }
    }
    for (Integral integral : integrals(over)) {
      degree = Math.max(degree, of.expression(integral.integrand));
    }
    return Math.min(degree, mostDegree);
  }

  /** The equations' exact derivative in a direction: the action of their Jacobian. */
  public WeakForm derivative(Variation variation) {
    WeakForm derivative = new WeakForm();
    for (Equation equation : equations) {
      Vector flux = equation.flux.map(variation::of);
      derivative.on(equation.region).add(equation.result, variation.of(equation.source), flux);
    }
    return derivative;
  }
}
