package org.pycno.solver.transfer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pycno.partition.InputException;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.constraint.Constraint;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.Range;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.simd.Nodal;

/**
 * Carries the fields of an earlier run to another mesh, by evaluating them at its nodes. A plane
 * flow is repeated across the span. Every method is collective.
 */
public final class Transfer {
  private final Domain from;
  private final State earlier;
  private final Bounds earlierBounds;
  private final Domain to;
  private final Constraints constraints;
  private final Overlap overlap;
  private final Map<NodeSpace, PointSampler> samplers = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();

  /** The most nodes of any field that lie well outside the earlier mesh. */
  private long outside;

  /**
   * @throws InputException if the earlier state cannot be one of the new problem
   */
  public Transfer(
      Domain from, State earlier, Bounds earlierBounds, Domain to, Constraints constraints) {
    this.from = from;
    this.earlier = earlier;
    this.earlierBounds = earlierBounds;
    this.to = to;
    this.constraints = constraints;
    overlap = new Overlap(from.mesh(), to.mesh());
    if (from.dimension() > to.dimension()) {
      throw new InputException("a 2D case cannot start from a 3D run");
    }
    if (to.variables().uniformDensity().isPresent()
        && !to.variables().uniformDensity().equals(from.variables().uniformDensity())) {
      throw new InputException(
          "initial.density is uniform, so this case cannot take another density from the earlier run; give it an initial.density that varies");
    }
  }

  /**
   * Overwrites the case's initial values wherever the earlier run has any, and sets the bounds.
   *
   * @return what the user should be told
   */
  public List<String> into(State state, Bounds bounds, double time) {
    for (int c = 0; c < from.dimension(); c++) {
      copy(
          earlier.velocity().get(c),
          state.velocity().get(c),
          new Range(-Double.MAX_VALUE, Double.MAX_VALUE));
    }
    Map<Variable, Field> sources = new LinkedHashMap<>();
    for (Variable carried : to.variables().transported()) {
      if (has(from, carried.name())) {
        Field source = earlier.named(carried.name()).get(0);
        sources.put(carried, source);
        copy(source, state.scalar(carried), Range.of(source));
      } else {
        warnings.add(
            "The earlier run has no " + carried.name() + ", which starts from its initial value.");
      }
    }
    from.variables().transported().stream()
        .map(Variable::name)
        .filter(name -> !has(to, name))
        .forEach(
            name ->
                warnings.add(
                    "This case has no " + name + ", so that of the earlier run is left behind."));
    constraints.impose(state, time);
    if (outside > 0) {
      warnings.add(
          outside
              + " nodes lie outside the earlier run's mesh, and take the case's initial values.");
    } else if (overlap.coversEarlier()) {
      sources.forEach(
          (carried, source) ->
              restoreMean(
                  state.scalar(carried),
                  constraints.of(carried),
                  meanThatKeepsTotal(source),
                  Range.of(source)));
    }
    state.updateGhosts();
    bounds.measure(state);
    sources
        .keySet()
        .forEach(
            carried ->
                bounds.replace(
                    carried.name(),
                    outside > 0
                        ? bounds.of(carried.name()).with(earlierBounds.of(carried.name()))
                        : earlierBounds.of(carried.name())));
    return warnings;
  }

  private static boolean has(Domain domain, String name) {
    return domain.variables().shown().stream().anyMatch(variable -> variable.name().equals(name));
  }

  private void copy(Field source, Field target, Range range) {
    double[] values =
        samplers.computeIfAbsent(target.space(), overlap::samplerAt).sample(source.nodal());
    for (int node = 0; node < values.length; node++) {
      if (!Double.isNaN(values[node])) {
        target.values()[target.offset() + node] = range.clip(values[node]);
      }
    }
    outside =
        Math.max(
            outside, to.communicator().sum(Arrays.stream(values).filter(Double::isNaN).count()));
  }

  /**
   * Two meshes of a curved domain differ a little in volume. That sliver counts as filled with the
   * field's value nearest to zero. Seawater's whole mass could only be kept by wiping out its small
   * differences of density.
   */
  private double meanThatKeepsTotal(Field source) {
    double ambient = Range.of(source).clip(0);
    return ambient + (from.mean(source).getAsDouble() - ambient) / overlap.volumeRatio();
  }

  /**
   * Gives the field a mean, within its earlier range. What interpolation lost or gained goes into
   * the interfaces, where it arose, and into the rest only if they have no room.
   */
  private void restoreMean(Field field, Constraint held, double mean, Range range) {
    Field volumes = to.basisIntegrals(field.space());
    double[] c = field.values();
    double[] room = new double[field.space().ownedCount()];
    for (double elsewhere : new double[] {0, 1}) {
      double missing =
          mean * to.mesh().volume()
              - to.communicator().sum(Nodal.dot(FieldGroup.of(volumes), FieldGroup.of(field)));
      double capacity = 0;
      for (int node = 0; node < room.length; node++) {
        double distance =
            (missing > 0 ? range.most() : range.least()) - range.clip(c[field.offset() + node]);
        boolean canTake = distance != 0 && volumes.values()[node] > 0 && !held.fixes(node);
        room[node] =
            canTake ? distance * Math.max(elsewhere, 1 - Math.abs(distance) / range.width()) : 0;
        capacity += room[node] * volumes.values()[node];
      }
      capacity = to.communicator().sum(capacity);
      double share = capacity == 0 ? 0 : Math.min(1, missing / capacity);
      for (int node = 0; node < room.length; node++) {
        c[field.offset() + node] += share * room[node];
      }
    }
  }
}
