package org.pycno.solver.diagnostics;

import java.util.Map;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.domain.CellValues;
import org.pycno.solver.element.CellShape;
import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.element.Quadrature;

/**
 * The background potential energy, which the fluid would have with its densest parcels lowest, and
 * the available rest. A histogram of the density is poured into one of the potential, so neither
 * the domain's shape nor gravity's direction matters.
 */
final class Mixing implements Diagnostic {
  private final Observed run;
  private final Weight weight;
  private final CellValues density;
  private final double[] weights;
  private final double[][] basis;
  private final double[] scales;
  private final Histogram densities = new Histogram();
  private final Histogram potentials = new Histogram();

  /** Collective. */
  Mixing(Observed run) {
    this.run = run;
    NodeSpace space = run.domain().densitySpace();
    weight = new Weight(run);
    density = new CellValues(weight.field());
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
    ReferenceCell reference = run.domain().mesh().referenceCell();
    double[][] linear = LagrangeBasis.of(reference, 1).values(rule.points());
    double[] corners = new double[reference.corners()];
    Potential potential = new Potential(run.domain().mesh(), run.problem().physics().gravity());
    potentials.reset(potential.least(), potential.span());
    for (int cell = 0; cell < scales.length; cell++) {
      for (int corner = 0; corner < corners.length; corner++) {
        corners[corner] = potential.at(cell, corner);
      }
      enter(cell, linear, corners, potentials);
    }
    run.domain().communicator().sum(potentials.sums());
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
    weight.update();
    densities.reset(weight.range().least(), weight.range().width());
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
