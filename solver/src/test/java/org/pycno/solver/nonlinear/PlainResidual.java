package org.pycno.solver.nonlinear;

import java.util.List;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.pycno.partition.mesh.BoundaryFacet;
import org.pycno.partition.mesh.Mesh;
import org.pycno.solver.Setup;
import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.element.Quadrature;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Field;
import org.pycno.solver.model.Formulation;
import org.pycno.solver.model.ViscousFlux;

/**
 * The Crank–Nicolson residual in plain scalar loops over old and new values, a cell and a point at
 * a time. It shares no form or kernel code with the solver. For one rank and ρ̄ given.
 */
record PlainResidual(Setup setup, State old, State next, double step, double rhoBar) {
  /** A function's value and gradient at a point. */
  private record Jet(double value, double[] gradient) {}

  /** A quadrature point in a cell. */
  private record Point(int cell, double[][] reference, RealMatrix inverseJacobian, double weight) {
    Jet[] basis(Field field) {
      LagrangeBasis basis = LagrangeBasis.of(field.space());
      int d = reference[0].length;
      double[] values = basis.values(reference)[0];
      double[][] derivatives = new double[d][];
      for (int k = 0; k < d; k++) {
        derivatives[k] = basis.derivatives(reference, k)[0];
      }
      RealMatrix gradients =
          inverseJacobian.transpose().multiply(MatrixUtils.createRealMatrix(derivatives));
      Jet[] jets = new Jet[values.length];
      for (int i = 0; i < jets.length; i++) {
        jets[i] = new Jet(values[i], gradients.getColumn(i));
      }
      return jets;
    }

    int index(Field field, int node) {
      return field.offset() + field.space().cellNodes()[cell * field.space().nodesPerCell() + node];
    }

    /** a x + b y. */
    Jet evaluate(double a, Field x, double b, Field y) {
      Jet[] basis = basis(x);
      double value = 0;
      double[] gradient = new double[reference[0].length];
      for (int i = 0; i < basis.length; i++) {
        double coefficient = a * x.values()[index(x, i)] + b * y.values()[index(y, i)];
        value += coefficient * basis[i].value;
        for (int k = 0; k < gradient.length; k++) {
          gradient[k] += coefficient * basis[i].gradient[k];
        }
      }
      return new Jet(value, gradient);
    }

    void test(Field result, double source, double[] flux) {
      Jet[] basis = basis(result);
      for (int i = 0; i < basis.length; i++) {
        result.values()[index(result, i)] +=
            weight * (source * basis[i].value + dot(flux, basis[i].gradient));
      }
    }
  }

  /** {@code jumps} are the facets of the curved walls, on which each divergence has a part. */
  void addTo(State result, List<BoundaryFacet> jumps) {
    Mesh mesh = result.density().space().mesh();
    int d = mesh.dimension();
    int kRho = setup.degrees.density();
    int kU = setup.degrees.velocity();
    int degree = Math.max(kRho + 3 * kU, 2 * kRho + kU);
    Quadrature rule = Quadrature.exactTo(mesh.referenceCell(), degree - 1);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      RealMatrix jacobian = MatrixUtils.createRealMatrix(d, d);
      for (int axis = 0; axis < d; axis++) {
        for (int k = 0; k < d; k++) {
          jacobian.setEntry(
              axis,
              k,
              mesh.vertexCoordinate(cell, k + 1, axis) - mesh.vertexCoordinate(cell, 0, axis));
        }
      }
      double size = Math.abs(new LUDecomposition(jacobian).getDeterminant());
      for (int q = 0; q < rule.size(); q++) {
        add(
            new Point(
                cell,
                new double[][] {rule.points()[q]},
                MatrixUtils.inverse(jacobian),
                size * rule.weights()[q]),
            d,
            null,
            result);
      }
      for (BoundaryFacet facet : jumps) {
        if (facet.cell() == cell) {
          Quadrature onFacet = Quadrature.onFacet(mesh.referenceCell(), facet.facet(), degree);
          for (int q = 0; q < onFacet.size(); q++) {
            add(
                new Point(
                    cell,
                    new double[][] {onFacet.points()[q]},
                    MatrixUtils.inverse(jacobian),
                    onFacet.weights()[q]),
                d,
                facet.areaNormal(),
                result);
          }
        }
      }
    }
  }

  /** {@code normal} is a facet's, times its area, or null inside a cell. */
  private void add(Point at, int d, double[] normal, State result) {
    Jet density = at.evaluate(0.5, old.density(), 0.5, next.density());
    double rho = density.value;
    double dRho = at.evaluate(-1 / step, old.density(), 1 / step, next.density()).value;
    double[] before = new double[d];
    double[] after = new double[d];
    double[] u = new double[d];
    double[] j = new double[d];
    double[][] gradU = new double[d][];
    double div = 0;
    List<Field> from = old.velocity().list();
    List<Field> to = next.velocity().list();
    for (int i = 0; i < d; i++) {
      before[i] = at.evaluate(1, from.get(i), 0, to.get(i)).value;
      after[i] = at.evaluate(0, from.get(i), 1, to.get(i)).value;
      u[i] = (before[i] + after[i]) / 2;
      gradU[i] = at.evaluate(0.5, from.get(i), 0.5, to.get(i)).gradient;
      j[i] = setup.diffusivity * density.gradient[i];
      div += gradU[i][i];
    }
    Formulation alpha = setup.formulation;
    ViscousFlux a = setup.flux;
    double s = setup.form.s();
    double uu = dot(u, u);
    double theta =
        next.theta().isPresent()
            ? at.evaluate(0, old.theta().get(), 1, next.theta().get()).value
            : uu;
    double shifted = alpha.alphaRho() * (rho - rhoBar);
    double pi =
        at.evaluate(0, old.pressure(), 1, next.pressure()).value
            + alpha.alphaP() * rho * uu
            + alpha.alphaRho() * rhoBar * uu / 2
            - (s - 0.5) * shifted * (theta - uu);

    if (normal != null) {
      double jump = -dot(u, normal);
      at.test(result.density(), jump * shifted, new double[d]);
      at.test(result.pressure(), jump, new double[d]);
      for (int i = 0; i < d; i++) {
        at.test(
            result.velocity().get(i),
            (alpha.alphaM() * rho - (1 - s) * shifted) * jump * u[i]
                + (pi - a.a1() * dot(j, u)) * normal[i],
            new double[d]);
      }
      return;
    }
    at.test(result.density(), dRho + dot(u, density.gradient) + div * shifted, j);
    at.test(result.pressure(), div, new double[d]);
    if (next.theta().isPresent()) {
      at.test(
          result.theta().get(),
          theta - (s == 1 ? dot(before, after) : (dot(before, before) + dot(after, after)) / 2),
          new double[d]);
    }
    for (int i = 0; i < d; i++) {
      double source =
          rho * (after[i] - before[i]) / step
              + s * u[i] * dRho
              + rho * dot(u, gradU[i])
              + s * dot(u, density.gradient) * u[i]
              + (alpha.alphaM() * rho - (1 - s) * shifted) * div * u[i]
              + (s - 0.5) * (theta - uu) * density.gradient[i]
              - rho * setup.gravity.get(i)
              - (1 - s + a.a4() - a.a5()) * dot(j, gradU[i]);
      double[] flux = new double[d];
      for (int k = 0; k < d; k++) {
        source -= (a.a3() - a.a1()) * gradU[k][i] * j[k];
        flux[k] =
            setup.viscosity * rho * (gradU[i][k] + gradU[k][i])
                + (a.a5() - (1 - s)) * j[k] * u[i]
                + a.a2() * u[k] * j[i];
      }
      flux[i] += a.a1() * dot(j, u) - pi;
      at.test(result.velocity().get(i), source, flux);
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
