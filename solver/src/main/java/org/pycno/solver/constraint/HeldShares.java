package org.pycno.solver.constraint;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pycno.partition.cell.Simplices;
import org.pycno.partition.mesh.WallContact;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Account;
import org.pycno.solver.form.Field;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.Tracer;

/** Says to which account each node belongs, of those at which a scalar is held. */
public final class HeldShares {
  private HeldShares() {}

  /**
   * A field that is one at the account's nodes and zero at the others, if any boundary holds the
   * scalar. Where the bed meets another boundary they share a node by area. Collective.
   */
  public static Optional<Field> of(Domain domain, Constraints constraints, Account account) {
    ValueConstraint held =
        constraints.values(domain.variables().named(account.scalar()).orElseThrow());
    if (account.kind() == Account.Kind.ABSORBED
        || IntStream.range(0, domain.boundaries().conditions().size()).noneMatch(held::isHeldOn)) {
      return Optional.empty();
    }
    Field share = Field.in(domain.densitySpace());
    double[] areas = new double[share.values().length];
    for (WallContact contact : share.space().wallContacts()) {
      double[] normal = contact.areaNormal();
      if (held.isHeldOn(contact.boundary())) {
        double area = Simplices.distance(normal, new double[normal.length]);
        areas[contact.node()] += area;
        if (isBed(domain, account.scalar(), contact.boundary(), normal)
            == (account.kind() == Account.Kind.DEPOSITED)) {
          share.values()[contact.node()] += area;
        }
      }
    }
    Arrays.setAll(
        share.values(), node -> areas[node] == 0 ? 0 : share.values()[node] / areas[node]);
    return domain.communicator().any(Arrays.stream(share.values()).anyMatch(part -> part > 0))
        ? Optional.of(share)
        : Optional.empty();
  }

  /** Whether a scalar settles towards a facet, and no fluid enters through its boundary. */
  public static boolean isBed(Domain domain, String scalar, int boundary, double[] areaNormal) {
    Physics physics = domain.problem().physics();
    Tracer tracer =
        physics.tracers().stream().filter(t -> t.name().equals(scalar)).findFirst().orElseThrow();
    List<Double> w = physics.settlingVelocity(tracer);
    double flow = IntStream.range(0, w.size()).mapToDouble(i -> w.get(i) * areaNormal[i]).sum();
    double area = Simplices.distance(areaNormal, new double[areaNormal.length]);
    // Round-off must not make a bed of an upright wall.
    return flow > 1e-12 * Math.abs(tracer.settlingSpeed()) * area
        && !domain.boundaries().get(boundary).isInlet();
  }
}
