package org.pycno.solver.constraint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pycno.partition.InputException;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mesh.WallContact;
import org.pycno.solver.boundary.Boundaries;
import org.pycno.solver.boundary.BoundaryCondition;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.Range;
import org.pycno.solver.field.Variable;
import org.pycno.solver.field.Variables;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.model.SpaceTimeFunction;

/**
 * The values that boundaries give to the density or to one scalar, at this rank's nodes. Where
 * several meet, the node takes the mean of those whose velocity condition wins.
 */
public final class ValueConstraint implements Constraint {
  private record Given(int node, double[] position, List<SpaceTimeFunction> values) {
    double at(double time) {
      double sum = 0;
      for (int i = 0; i < values.size(); i++) {
        sum += values.get(i).at(position, time, 0);
      }
      return sum / values.size();
    }
  }

  private final NodeSpace space;
  private final String name;
  private final BitSet holding = new BitSet();
  private final BitSet fixed = new BitSet();
  private final List<Given> held = new ArrayList<>();

  /**
   * The fluid beyond the boundaries that it may leave through, which is not held but widens the
   * bounds.
   */
  private final List<Given> outside = new ArrayList<>();

  private final boolean isGiven;

  /** Collective. */
  ValueConstraint(Domain domain, Variable variable) {
    name = variable.name();
    space = domain.mesh().space(variable.degree());
    List<Optional<SpaceTimeFunction>> values =
        domain.mesh().boundaryNames().stream()
            .map(boundary -> domain.problem().boundaryValue(boundary, name))
            .toList();
    isGiven = values.stream().anyMatch(Optional::isPresent);
    if (!isGiven) {
      return;
    }
    Boundaries boundaries = domain.boundaries();
    IntStream.range(0, values.size())
        .forEach(b -> holding.set(b, values.get(b).isPresent() && boundaries.get(b).holdsValues()));
    int d = domain.dimension();
    double[] x = space.coordinates();
    space.wallContacts().stream()
        .filter(contact -> values.get(contact.boundary()).isPresent())
        .collect(
            Collectors.groupingBy(
                WallContact::node,
                TreeMap::new,
                Collectors.mapping(WallContact::boundary, Collectors.toList())))
        .forEach(
            (node, giving) -> {
              List<Integer> touching =
                  giving.stream().anyMatch(holding::get)
                      ? giving.stream().filter(holding::get).toList()
                      : giving;
              BoundaryCondition winner = boundaries.get(boundaries.governing(touching));
              List<SpaceTimeFunction> winning =
                  touching.stream()
                      .distinct()
                      .filter(b -> boundaries.get(b).hold() == winner.hold())
                      .map(b -> values.get(b).orElseThrow())
                      .toList();
              (winner.holdsValues() ? held : outside)
                  .add(new Given(node, Arrays.copyOfRange(x, d * node, d * node + d), winning));
              fixed.set(node, winner.holdsValues());
            });
  }

  /** Whether a boundary holds the field at its nodes. */
  public boolean isHeldOn(int boundary) {
    return holding.get(boundary);
  }

  /**
   * Widens the field's bounds to what the boundaries give at a time. Collective.
   *
   * @throws InputException if a value is not finite, or a density not positive
   */
  void widen(Bounds bounds, double time) {
    if (!isGiven) {
      return;
    }
    double[] extremes = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (List<Given> nodes : List.of(held, outside)) {
      for (int i = 0; i < nodes.size(); i++) {
        double value = nodes.get(i).at(time);
        extremes[0] =
            Math.max(extremes[0], Double.isFinite(value) ? -value : Double.POSITIVE_INFINITY);
        extremes[1] =
            Math.max(extremes[1], Double.isFinite(value) ? value : Double.POSITIVE_INFINITY);
      }
    }
    space.mesh().communicator().sumAndMax(extremes, 0);
    boolean mustBePositive = name.equals(Variables.DENSITY);
    if (extremes[0] == Double.POSITIVE_INFINITY || (mustBePositive && extremes[0] >= 0)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "boundary: the value of %s must be %s, but at t = %.6g it is not",
              name,
              mustBePositive ? "positive and finite" : "finite",
              time));
    }
    bounds.widen(name, new Range(-extremes[0], extremes[1]));
  }

  @Override
  public void restrict(FieldGroup change) {
    for (int i = 0; i < held.size(); i++) {
      change.values()[change.offset() + held.get(i).node] = 0;
    }
  }

  @Override
  public boolean fixes(int node) {
    return fixed.get(node);
  }

  @Override
  public void impose(FieldGroup values, double time, double weight, FieldGroup old) {
    for (int i = 0; i < held.size(); i++) {
      int node = held.get(i).node;
      values.values()[values.offset() + node] =
          weight * held.get(i).at(time) + (1 - weight) * old.values()[old.offset() + node];
    }
  }

  @Override
  public void addHeld(FieldGroup values, double time, double weight) {
    for (int i = 0; i < held.size(); i++) {
      values.values()[values.offset() + held.get(i).node] += weight * held.get(i).at(time);
    }
  }

  @Override
  public void restrict(int node, double[] matrix, int size, int first, int stride) {
    if (fixed.get(node)) {
      double diagonal = Math.abs(matrix[first * (size + 1)]);
      for (int k = 0; k < size; k++) {
        matrix[first * size + k] = 0;
        matrix[k * size + first] = 0;
      }
      matrix[first * (size + 1)] = diagonal;
    }
  }
}
