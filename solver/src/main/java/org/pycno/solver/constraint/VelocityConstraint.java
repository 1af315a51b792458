package org.pycno.solver.constraint;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pycno.partition.mesh.BoundaryFacet;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mesh.WallContact;
import org.pycno.solver.boundary.BoundaryCondition;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.form.FieldGroup;

/** The boundary conditions, as constraints on the velocity at this rank's wall nodes. */
public final class VelocityConstraint implements Constraint {
  /** A velocity that leaves a facet at less than this angle does so by round-off. */
  private static final double TANGENTIAL = 1e-14;

  private record Driven(int node, double[] position, List<BoundaryCondition> drivers) {
    double at(int component, double time) {
      double sum = 0;
      for (int k = 0; k < drivers.size(); k++) {
        sum += drivers.get(k).velocity().get(component).at(position, time, 0);
      }
      return sum / drivers.size();
    }
  }

  private final NodeSpace space;
  private final int dimension;
  private final int[] nodes;
  private final double[] projectors;
  private final BitSet fixed = new BitSet();
  private final List<Driven> driven = new ArrayList<>();

  /** Collective. */
  VelocityConstraint(Domain domain) {
    dimension = domain.dimension();
    space = domain.velocitySpace();
    double[] coordinates =
        domain.boundaries().prescribeVelocity() ? space.coordinates() : new double[0];
    Map<Integer, List<WallContact>> byNode =
        space.wallContacts().stream()
            .collect(groupingBy(WallContact::node, TreeMap::new, toList()));
    nodes = byNode.keySet().stream().mapToInt(Integer::intValue).toArray();
    projectors = new double[nodes.length * dimension * dimension];
    int at = 0;
    for (List<WallContact> contacts : byNode.values()) {
      WallNode wall = WallNode.of(contacts, domain.boundaries(), dimension);
      System.arraycopy(wall.projector(), 0, projectors, at, dimension * dimension);
      at += dimension * dimension;
      fixed.set(
          contacts.get(0).node(), Arrays.stream(wall.projector()).allMatch(entry -> entry == 0));
      if (!wall.drivers().isEmpty()) {
        int node = contacts.get(0).node();
        double[] position =
            Arrays.copyOfRange(coordinates, node * dimension, (node + 1) * dimension);
        driven.add(new Driven(node, position, wall.drivers()));
      }
    }
  }

  /** The local nodes that have a prescribed velocity. */
  int[] drivenNodes() {
    return driven.stream().mapToInt(Driven::node).toArray();
  }

  @Override
  public void restrict(FieldGroup vector) {
    double[] values = vector.values();
    int offset = vector.offset();
    int stride = vector.space().localCount();
    for (int i = 0; i < nodes.length; i++) {
      project(i, values, offset + nodes[i], stride);
    }
  }

  private void project(int wallNode, double[] values, int at, int stride) {
    int p = wallNode * dimension * dimension;
    double x = values[at];
    double y = values[at + stride];
    if (dimension == 2) {
      values[at] = projectors[p] * x + projectors[p + 1] * y;
      values[at + stride] = projectors[p + 2] * x + projectors[p + 3] * y;
      return;
    }
    double z = values[at + 2 * stride];
    values[at] = projectors[p] * x + projectors[p + 1] * y + projectors[p + 2] * z;
    values[at + stride] = projectors[p + 3] * x + projectors[p + 4] * y + projectors[p + 5] * z;
    values[at + 2 * stride] = projectors[p + 6] * x + projectors[p + 7] * y + projectors[p + 8] * z;
  }

  @Override
  public void impose(FieldGroup velocity, double time, double weight, FieldGroup old) {
    restrict(velocity);
    for (int i = 0; i < driven.size(); i++) {
      Driven wall = driven.get(i);

      for (int c = 0; c < dimension; c++) {

        velocity.values()[velocity.start(c) + wall.node] =
            weight * wall.at(c, time) + (1 - weight) * old.values()[old.start(c) + wall.node];
      }
    }
  }

  @Override
  public void addHeld(FieldGroup velocity, double time, double weight) {
    for (int i = 0; i < driven.size(); i++) {
      for (int c = 0; c < dimension; c++) {
        velocity.values()[velocity.start(c) + driven.get(i).node] +=
            weight * driven.get(i).at(c, time);
      }
    }
  }

  /** Whether any of a facet's nodes is free to move with a component along the facet's normal. */
  boolean canCross(BoundaryFacet facet) {
    return facet
        .nodes(space)
        .anyMatch(
            node -> {
              double[] allowed = facet.areaNormal().clone();
              project(Arrays.binarySearch(nodes, node), allowed, 0, 1);
              return Arrays.stream(allowed)
                  .anyMatch(part -> Math.abs(part) > TANGENTIAL * facet.area());
            });
  }

  @Override
  public boolean fixes(int node) {
    return fixed.get(node);
  }

  /** Whether the walls mostly forbid motion along an axis at a local node. */
  public boolean holds(int node, int axis) {
    int i = Arrays.binarySearch(nodes, node);
    return i >= 0 && projectors[(i * dimension + axis) * dimension + axis] <= 0.5;
  }

  @Override
  public void restrict(int node, double[] matrix, int size, int first, int stride) {
    int i = Arrays.binarySearch(nodes, node);
    if (i < 0) {
      return;
    }
    double diagonal = 0;
    for (int c = 0; c < dimension; c++) {
      diagonal += Math.abs(matrix[(first + c * stride) * (size + 1)]);
    }
    for (int k = 0; k < size; k++) {
      project(i, matrix, first * size + k, stride * size);
    }
    for (int k = 0; k < size; k++) {
      project(i, matrix, k * size + first, stride);
    }
    for (int r = 0; r < dimension; r++) {
      for (int c = 0; c < dimension; c++) {
        double forbidden = (r == c ? 1 : 0) - projectors[(i * dimension + r) * dimension + c];
        matrix[(first + r * stride) * size + first + c * stride] += diagonal * forbidden;
      }
    }
  }
}
