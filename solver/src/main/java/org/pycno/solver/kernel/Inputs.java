package org.pycno.solver.kernel;

import static org.pycno.solver.kernel.Simd.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.element.Quadrature;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Scalar;

/** Everything that a form reads, brought to the quadrature points of a batch. */
final class Inputs {
  private final Cells cells;
  private final Quadrature rule;
  private final Workspace workspace;
  private final Map<Integer, Tables> tables = new HashMap<>();
  private final Map<Field, FieldInput> byField = new HashMap<>();
  private final List<FieldInput> fields = new ArrayList<>();
  private final List<Sample> samples = new ArrayList<>();
  private final Table linear;
  private final int corners;

  /** The places of x, y and z; empty until one is asked for. */
  private int[] coordinates = {};

  /** A user's function. One that is steady is called once at each point and then remembered. */
  private final class Sample {
    private final Scalar.Sampled leaf;
    private final int place = workspace.reserve(rule.size());
    private final int count = rule.size() * LANES;
    private final double[][] remembered;
    private int batchesRemembered;

    Sample(Scalar.Sampled leaf) {
      this.leaf = leaf;
      remembered = new double[leaf.function().dependsOnTime() ? 0 : cells.batches()][count];
    }

    void load(int batch, double[] work) {
      if (batch < batchesRemembered) {
        System.arraycopy(remembered[batch], 0, work, place, count);
        return;
      }
      double time = leaf.time().getAsDouble();
      for (int i = 0; i < count; i++) {
        double z = coordinates.length == 3 ? work[coordinates[2] + i] : 0;
        work[place + i] =
            leaf.function().at(work[coordinates[0] + i], work[coordinates[1] + i], z, time, 0);
      }
      if (batch == batchesRemembered && batch < remembered.length) {
        System.arraycopy(work, place, remembered[batchesRemembered++], 0, count);
      }
    }
  }

  Inputs(Cells cells, Quadrature rule, Workspace workspace) {
    this.cells = cells;
    this.rule = rule;
    this.workspace = workspace;
    int dimension = cells.mesh().dimension();
    linear = new Table(new LagrangeBasis(dimension, 1).values(rule.points()));
    corners = workspace.reserve(dimension + 1);
  }

  Tables tables(NodeSpace space) {
    return tables.computeIfAbsent(
        space.degree(), k -> Tables.of(LagrangeBasis.of(space), rule, workspace));
  }

  /** Asks for a leaf that varies in space, once, and returns its place. */
  int request(Scalar leaf) {
    if (leaf instanceof Scalar.Value value) {
      return of(value.field()).requestValue();
    } else if (leaf instanceof Scalar.Derivative derivative) {
      return of(derivative.field()).requestDerivative(derivative.axis());
    }
    if (coordinates.length == 0) {
      coordinates = new int[cells.mesh().dimension()];
      Arrays.setAll(coordinates, axis -> workspace.reserve(rule.size()));
    }
    if (leaf instanceof Scalar.Coordinate coordinate) {
      return coordinates[coordinate.axis()];
    }
    Sample sample = new Sample((Scalar.Sampled) leaf);
    samples.add(sample);
    return sample.place;
  }

  FieldInput of(Field field) {
    return byField.computeIfAbsent(
        field,
        unread -> {
          FieldInput input = new FieldInput(cells, field, tables(field.space()), workspace);
          fields.add(input);
          return input;
        });
  }

  void load(int batch, double[] work) {
    for (int i = 0; i < fields.size(); i++) {
      fields.get(i).gather(batch, work);
      fields.get(i).interpolate(batch, work);
    }
    for (int axis = 0; axis < coordinates.length; axis++) {
      cells.gatherCorners(batch, axis, work, corners);
      linear.multiply(work, corners, coordinates[axis]);
    }
    for (int i = 0; i < samples.size(); i++) {
      samples.get(i).load(batch, work);
    }
  }

  int flops() {
    return fields.stream().mapToInt(FieldInput::flops).sum();
  }
}
