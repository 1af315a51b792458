package org.pycno.solver.diagnostics.layering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pycno.partition.mesh.BoundaryFacet;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.constraint.HeldShares;
import org.pycno.solver.constraint.ValueConstraint;
import org.pycno.solver.diagnostics.budget.Reactions;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.simd.Nodal;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;
import org.pycno.solver.time.Stepper;

/** Where a bed that holds a scalar's value has taken it out of the fluid. */
final class HeldBed {
  private final Stepper stepper;
  private final Reactions reactions;
  private final String name;
  private final List<BoundaryFacet> facets = new ArrayList<>();
  private final Field share;
  private final int[] nodes;

  /** The area of the bed's facets around each node. */
  private final FieldGroup areas;

  /** This rank's cells' part of what each node has taken, and of its rate at the last stage. */
  private final FieldGroup taken;

  private final FieldGroup lastRates;
  private boolean hasRates;

  /** Collective. */
  HeldBed(Domain domain, Stepper stepper, ValueConstraint held, String name, Field share) {
    this.stepper = stepper;
    this.name = name;
    this.share = share;
    reactions = new Reactions(domain, stepper.posed());
    NodeSpace space = share.space();
    nodes = IntStream.range(0, space.localCount()).filter(i -> share.values()[i] > 0).toArray();
    areas = FieldGroup.in(space, 1);
    taken = FieldGroup.in(space, 1);
    lastRates = FieldGroup.in(space, 1);
    for (BoundaryFacet facet : domain.mesh().boundaryFacets()) {
      if (facet.boundaries().stream()
          .anyMatch(
              b -> held.isHeldOn(b) && HeldShares.isBed(domain, name, b, facet.areaNormal()))) {
        facets.add(facet);
        facet.nodes(space).forEach(node -> areas.values()[node] += facet.area());
      }
    }
    areas.accumulateGhosts();
    areas.updateGhosts();
  }

  void stepped() {
    FieldGroup residual = reactions.evaluate().named(name);
    for (int node : nodes) {
      double rate = -share.values()[node] * residual.values()[residual.offset() + node];
      taken.values()[node] +=
          stepper.integrateOverStep(hasRates ? lastRates.values()[node] : rate, rate);
      lastRates.values()[node] = rate;
    }
    hasRates = true;
  }

  /**
   * Moves what has been taken into a map of the deposit per area. It goes by way of the facets'
   * means, because a node's basis function may have no area of its own. Collective.
   */
  void emptyInto(Field map) {
    NodeSpace space = map.space();
    taken.accumulateGhosts();
    taken.updateGhosts();
    FieldGroup spread = FieldGroup.in(space, 1);
    for (BoundaryFacet facet : facets) {
      double mean =
          facet.nodes(space).mapToDouble(i -> taken.values()[i] / areas.values()[i]).sum();
      facet
          .nodes(space)
          .forEach(i -> spread.values()[i] += mean * facet.area() / areas.values()[i]);
    }
    spread.accumulateGhosts();
    Nodal.combine(1, FieldGroup.of(map), 1, spread, FieldGroup.of(map));
    map.updateGhosts();
    taken.clear();
  }

  /** Collective. */
  void save(StateWriter out) {
    if (hasRates) {
      lastRates.accumulateGhosts();
      out.field("bed_rate_of_" + name, lastRates.get(0).nodal());
      clearGhostRates();
    }
  }

  /** Collective. */
  void restore(StateReader in) {
    hasRates = in.has("bed_rate_of_" + name);
    if (hasRates) {
      in.field("bed_rate_of_" + name, lastRates.get(0).nodal());
      clearGhostRates();
    }
  }

  private void clearGhostRates() {
    Arrays.fill(lastRates.values(), share.space().ownedCount(), share.space().localCount(), 0);
  }
}
