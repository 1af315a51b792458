package org.pycno.solver.diagnostics.layering;

import java.util.Map;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.diagnostics.Diagnostic;
import org.pycno.solver.domain.CellValues;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.element.CellShape;
import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.element.Quadrature;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.Range;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Field;
import org.pycno.solver.terms.Weight;

/**
 * The background potential energy, which the fluid would have with its densest parcels lowest, and
 * the available rest. A histogram of the density is poured into one of the potential, so neither
 * the domain's shape nor gravity's direction matters.
 */
public final class Mixing implements Diagnostic {
  private final Domain domain;
  private final State current;
  private final Bounds bounds;
  private final Weight weight;
  private final Field weighed;
  private final CellValues density;
  private final double[] weights;
  private final double[][] basis;
  private final double[] scales;
  private final Histogram densities = new Histogram();
  private final Histogram potentials = new Histogram();

  /** Collective. */
  public Mixing(Domain domain, State current, Bounds bounds) {
    this.domain = domain;
    this.current = current;
    this.bounds = bounds;
    NodeSpace space = domain.densitySpace();
    weight = new Weight(domain.mesh().source(), domain.problem());
    weighed = Field.in(space);
    density = new CellValues(weighed);
    // The parcels are the points of the least rule that has the potential energy exactly. Both
    // histograms use them, so a stable stratification has no available energy.
    Quadrature rule = Quadrature.exactTo(space.mesh().referenceCell(), space.degree() + 1);
    weights = rule.weights();
    basis = LagrangeBasis.of(space).values(rule.points());
    scales = new double[space.mesh().cellCount()];
    CellShape shape = new CellShape(space.mesh());
    for (int cell = 0; cell < scales.length; cell++) {
      shape.moveTo(cell);
      scales[cell] = shape.scale();
    }
    surveyPotential(rule);
  }

  private void surveyPotential(Quadrature rule) {
    ReferenceCell reference = domain.mesh().referenceCell();
    double[][] linear = LagrangeBasis.of(reference, 1).values(rule.points());
    double[] corners = new double[reference.corners()];
    Potential potential = new Potential(domain.mesh(), domain.problem().physics().gravity());
    potentials.reset(potential.least(), potential.span());
    for (int cell = 0; cell < scales.length; cell++) {
      for (int corner = 0; corner < corners.length; corner++) {
        corners[corner] = potential.at(cell, corner);
      }
      enter(cell, linear, corners, potentials);
    }
    domain.communicator().sum(potentials.sums());
  }

  private void enter(int cell, double[][] table, double[] nodal, Histogram histogram) {
    for (int point = 0; point < weights.length; point++) {
      double[] row = table[point];
      double value = 0;
      for (int node = 0; node < nodal.length; node++) {
        value += row[node] * nodal[node];
      }
      histogram.add(value, weights[point] * scales[cell]);
    }
  }

  @Override
  public Tally measure() {
    weight.atNodes(current, weighed);
    Range range = weight.range(bounds);
    densities.reset(range.least(), range.width());
    for (int cell = 0; cell < scales.length; cell++) {
      enter(cell, basis, density.moveTo(cell), densities);
    }
    return new Tally(densities.sums(), new double[0]);
  }

  @Override
  public void report(Tally total, Map<String, Double> row) {
    double background = densities.leastProductWith(potentials);
    row.put(Columns.BACKGROUND_POTENTIAL_ENERGY, background);
    row.put(
        Columns.AVAILABLE_POTENTIAL_ENERGY,
        Diagnostic.column(row, Columns.POTENTIAL_ENERGY) - background);
  }
}
