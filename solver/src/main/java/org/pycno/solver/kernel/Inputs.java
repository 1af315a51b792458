package org.pycno.solver.kernel;

import static org.pycno.solver.simd.Simd.LANES;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pycno.solver.element.Quadrature;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.simd.Simd;
import org.pycno.solver.simd.Workspace;

/** Everything that a form reads, brought to the quadrature points of a batch. */
final class Inputs {
  private final Cells cells;
  private final Quadrature rule;
  private final Workspace workspace;
  private final Map<Integer, Tabulation> bases = new HashMap<>();
  private final Map<Field, FieldInput> byField = new LinkedHashMap<>();

  /** In the order in which they are loaded. */
  private final List<Input> inputs = new ArrayList<>();

  /** The places of x, y and z; empty until one is asked for. */
  private int[] coordinates = {};

  Inputs(Cells cells, Quadrature rule, Workspace workspace) {
    this.cells = cells;
    this.rule = rule;
    this.workspace = workspace;
  }

  Tabulation basis(int degree) {
    return bases.computeIfAbsent(degree, k -> Tabulation.of(cells, k, rule, workspace));
  }

  /** Asks for a leaf that varies in space, once, and returns its place. */
  int request(Expr leaf) {
    if (leaf instanceof Expr.Coordinate coordinate) {
      return coordinates()[coordinate.axis()];
    }
    int points = rule.size();
    int place = workspace.reserve(points);
    if (leaf instanceof Expr.Value value) {
      of(value.field()).requestValue(place);
    } else if (leaf instanceof Expr.Derivative derivative) {
      of(derivative.field()).requestDerivative(derivative.axis(), place);
    } else if (leaf instanceof Expr.Moment moment) {
      of(moment.field()).requestDerived(moment(moment, place));
    } else if (leaf instanceof Expr.Offset offset) {
      inputs.add(linear(offsets(offset), basis(1), place));
    } else if (leaf instanceof Expr.Normal normal) {
      inputs.add((batch, work) -> cells.repeatNormal(batch, normal.axis(), work, place, points));
    } else if (leaf instanceof Expr.PerCell perCell) {
      inputs.add(
          (batch, work) -> cells.repeatPerCell(batch, perCell.values(), work, place, points));
    } else {
      inputs.add(
          new SampledInput((Expr.Sampled) leaf, cells.batches(), points, coordinates(), place));
    }
    return place;
  }

  /** Writes a row for each corner of a batch's cells. */
  private interface AtCorners {
    void gather(int batch, double[] work, int at);
  }

  private AtCorners offsets(Expr.Offset offset) {
    double[] values = cells.cornerOffsets(offset.a());
    int count = cells.mesh().referenceCell().corners() * LANES;
    return (batch, work, at) -> System.arraycopy(values, batch * count, work, at, count);
  }

  /** A function that is linear in each cell, at the points of a tabulation of degree 1. */
  private Input linear(AtCorners function, Tabulation atPoints, int place) {
    int corners = workspace.reserve(cells.mesh().referenceCell().corners());
    return (batch, work) -> {
      function.gather(batch, work, corners);
      atPoints.interpolate(batch, work, corners, place, Tabulation.NO_DERIVATIVES);
    };
  }

  private int[] coordinates() {
    if (coordinates.length == 0) {
      coordinates = new int[cells.mesh().dimension()];
      for (int i = 0; i < coordinates.length; i++) {
        int axis = i;
        coordinates[axis] = workspace.reserve(rule.size());
        inputs.add(
            linear(
                (batch, work, at) -> cells.gatherCorners(batch, axis, work, at),
                basis(1),
                coordinates[axis]));
      }
    }
    return coordinates;
  }

  private Input moment(Expr.Moment moment, int place) {
    Quadrature nodes = Quadrature.atNodes(cells.mesh().referenceCell().nodes(moment.degree()));
    int degree = moment.field().space().degree();
    int nodal = of(moment.field()).nodal();
    int factor = degree == moment.degree() ? nodal : workspace.reserve(nodes.size());
    int product = workspace.reserve(nodes.size());
    Input offset =
        linear(offsets(moment.offset()), Tabulation.of(cells, 1, nodes, workspace), product);
    Tabulation raised = Tabulation.of(cells, degree, nodes, workspace);
    Tabulation atPoints = basis(moment.degree());
    return (batch, work) -> {
      offset.load(batch, work);
      if (factor != nodal) {
        raised.interpolate(batch, work, nodal, factor, Tabulation.NO_DERIVATIVES);
      }
      Simd.multiply(work, factor, product, nodes.size() * LANES);
      atPoints.interpolate(batch, work, product, place, Tabulation.NO_DERIVATIVES);
    };
  }

  /** A field's input, if the form reads it. */
  Optional<FieldInput> reading(Field field) {
    return Optional.ofNullable(byField.get(field));
  }

  private FieldInput of(Field field) {
    return byField.computeIfAbsent(
        field,
        unread -> {
          FieldInput input = new FieldInput(cells, field, basis(field.space().degree()), workspace);
          inputs.add(input);
          return input;
        });
  }

  void load(int batch, double[] work) {
    for (int i = 0; i < inputs.size(); i++) {
      inputs.get(i).load(batch, work);
    }
  }

  int flops() {
    return byField.values().stream().mapToInt(FieldInput::flops).sum();
  }
}
