package org.pycno.solver.kernel;

import static org.pycno.solver.kernel.Simd.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pycno.solver.element.Quadrature;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Scalar;

/** Everything that a form reads, brought to the quadrature points of a batch. */
final class Inputs {
  private final Cells cells;
  private final Quadrature rule;
  private final Workspace workspace;
  private final Map<Integer, Tabulation> bases = new HashMap<>();
  private final Map<Field, FieldInput> byField = new HashMap<>();
  private final List<FieldInput> fields = new ArrayList<>();
  private final List<Sample> samples = new ArrayList<>();
  private final Tabulation linear;
  private final int corners;

  /** The places of no derivatives, and of the components of the normal that were asked for. */
  private final int[] none;

  private final int[] normal;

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
    corners = workspace.reserve(cells.mesh().referenceCell().corners());
    linear = Tabulation.of(cells, 1, rule, workspace);
    none = new int[cells.mesh().dimension()];
    Arrays.fill(none, Tabulation.ABSENT);
    normal = none.clone();
  }

  Tabulation basis(int degree) {
    return bases.computeIfAbsent(degree, k -> Tabulation.of(cells, k, rule, workspace));
  }

  /** Asks for a leaf that varies in space, once, and returns its place. */
  int request(Scalar leaf) {
    if (leaf instanceof Scalar.Value value) {
      return of(value.field()).requestValue(workspace.reserve(rule.size()));
    } else if (leaf instanceof Scalar.Derivative derivative) {
      return of(derivative.field())
          .requestDerivative(derivative.axis(), workspace.reserve(rule.size()));
    } else if (leaf instanceof Scalar.Normal component) {
      normal[component.axis()] = workspace.reserve(rule.size());
      return normal[component.axis()];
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

  /** A field's input, if the form reads it. */
  Optional<FieldInput> reading(Field field) {
    return Optional.ofNullable(byField.get(field));
  }

  private FieldInput of(Field field) {
    return byField.computeIfAbsent(
        field,
        unread -> {
          FieldInput input = new FieldInput(cells, field, basis(field.space().degree()), workspace);
          fields.add(input);
          return input;
        });
  }

  void load(int batch, double[] work) {
    for (int i = 0; i < fields.size(); i++) {
      fields.get(i).load(batch, work);
    }
    for (int axis = 0; axis < normal.length; axis++) {
      if (normal[axis] != Tabulation.ABSENT) {
        cells.repeatNormal(batch, axis, work, normal[axis], rule.size());
      }
    }
    for (int axis = 0; axis < coordinates.length; axis++) {
      cells.gatherCorners(batch, axis, work, corners);
      linear.interpolate(batch, work, corners, coordinates[axis], none);
    }
    for (int i = 0; i < samples.size(); i++) {
      samples.get(i).load(batch, work);
    }
  }

  int flops() {
    return fields.stream().mapToInt(FieldInput::flops).sum();
  }
}
