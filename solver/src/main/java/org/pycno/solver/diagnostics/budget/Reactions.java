package org.pycno.solver.diagnostics.budget;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pycno.partition.cell.Simplices;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mesh.WallContact;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Region;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.physics.Equations;

/**
 * What the boundaries exert on the last stage's solution, from its residual before anything is
 * held. That is far more accurate than a gradient at the wall, and makes the budgets close.
 *
 * <p>For the velocity it keeps only what the plain surface integral of the stress misses, so that a
 * corner's node has little to share between two boundaries.
 */
public final class Reactions {
  private final Equations posed;
  private final State residual;
  private final Kernel kernel;
  private final Vector traction;
  private final int facetDegree;
  private final Map<NodeSpace, List<WallContact>> contacts = new HashMap<>();

  /** Weights for some of a space's local nodes. */
  record Share(int[] nodes, double[] weights) {
    /** This rank's part of the weighted sum. Ghosts count, since they are not accumulated. */
    double of(Field field) {
      double sum = 0;
      for (int i = 0; i < nodes.length; i++) {
        sum += weights[i] * field.values()[field.offset() + nodes[i]];
      }
      return sum;
    }
  }

  public Reactions(Domain domain, Equations posed) {
    this.posed = posed;

    residual = domain.newState();
    WeakForm all = posed.form(residual);
    List<Field> momentum = residual.velocity().list();
    List<Field> carried = domain.variables().transported().stream().map(residual::scalar).toList();
    Vector n = Vector.normal(domain.dimension());
    traction =
        Vector.of(
            n.size(),
            i ->
                all.equations(Region.Cells.ALL).stream()
                    .filter(e -> e.result().equals(momentum.get(i)))
                    .findFirst()
                    .orElseThrow()
                    .flux()
                    .dot(n));
    facetDegree =
        IntStream.range(0, domain.boundaries().conditions().size())
            .filter(boundary -> !domain.boundaries().get(boundary).holdsValues())
            .map(boundary -> all.degree(domain.surface(boundary), domain.mesh().referenceCell()))
            .max()
            .orElse(0);
    WeakForm form = newForm();
    for (Region region : all.regions()) {
      all.equations(region).stream()
          .filter(
              e ->
                  carried.contains(e.result())
                      || (momentum.contains(e.result()) && region.equals(Region.Cells.ALL)))
          .forEach(e -> form.on(region).add(e.result(), e.source(), e.flux()));
    }
    for (int boundary = 0; boundary < domain.boundaries().conditions().size(); boundary++) {
      form.on(domain.surface(boundary)).add(residual.velocity(), traction.times(-1));
    }
    kernel = domain.compile(form);
  }

  /**
   * A form with the equations' rule on open facets. No rule is exact there once fluid flows back
   * in.
   */
  WeakForm newForm() {
    return new WeakForm().atLeastDegree(facetDegree);
  }

  /** σn at a point of a facet: the stress that the boundary exerts on the fluid. */
  Vector traction() {
    return traction;
  }

  /** This rank's cells' parts, in storage that the next call reuses. It does not communicate. */
  public State evaluate() {
    posed.begin(residual);
    kernel.evaluate();
    return residual;
  }

  /**
   * The share that some boundaries have in each node, by area, among others that include them.
   * Collective.
   */
  Share share(NodeSpace space, IntPredicate own, IntPredicate among) {
    Map<Integer, double[]> areas = new TreeMap<>();
    for (WallContact contact : contacts.computeIfAbsent(space, NodeSpace::wallContacts)) {
      if (among.test(contact.boundary())) {
        double area =
            Simplices.distance(contact.areaNormal(), new double[contact.areaNormal().length]);
        double[] sums = areas.computeIfAbsent(contact.node(), node -> new double[2]);
        sums[0] += own.test(contact.boundary()) ? area : 0;
        sums[1] += area;
      }
    }
    areas.values().removeIf(sums -> sums[0] == 0);
    return new Share(
        areas.keySet().stream().mapToInt(node -> node).toArray(),
        areas.values().stream().mapToDouble(sums -> sums[0] / sums[1]).toArray());
  }
}
