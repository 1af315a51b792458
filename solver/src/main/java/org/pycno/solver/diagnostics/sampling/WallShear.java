package org.pycno.solver.diagnostics.sampling;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.pycno.partition.mesh.NodalField;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.boundary.BoundaryCondition;
import org.pycno.solver.cellwise.Interpolation;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.model.Physics;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.terms.Viscosity;

/** The shear stress that the fluid exerts on walls, at their nodes. It is zero everywhere else. */
final class WallShear {
  private WallShear() {}

  /** A field for each component. Collective. */
  static List<NodalField> of(Domain domain, State current) {

    int d = domain.dimension();

    Physics physics = domain.problem().physics();

    Vector n = Vector.normal(d);
    Vector traction = new Viscosity(physics).stress(Flow.of(current, physics)).times(n).times(-1);
    Vector shear = traction.minus(traction.dot(n).times(n));
    // Linear functions are positive, and so can weigh the facets around a vertex.
    FieldGroup sums = FieldGroup.in(domain.mesh().space(1), d + 1);
    WeakForm form = new WeakForm();
    BitSet onWall = new BitSet();
    for (int boundary = 0; boundary < domain.boundaries().conditions().size(); boundary++) {
      if (sticks(domain, boundary)) {
        for (int c = 0; c <= d; c++) {
          form.on(domain.surface(boundary)).add(sums.get(c), c < d ? shear.get(c) : Expr.ONE);
        }
      }
    }
    domain.compile(form).evaluate();
    sums.accumulateGhosts();
    sums.updateGhosts();
    domain.velocitySpace().wallContacts().stream()
        .filter(contact -> sticks(domain, contact.boundary()))
        .forEach(contact -> onWall.set(contact.node()));
    return IntStream.range(0, d)
        .mapToObj(c -> onWalls(sums, c, domain.velocitySpace(), onWall))
        .toList();
  }

  private static boolean sticks(Domain domain, int boundary) {
    return domain.boundaries().get(boundary).hold().compareTo(BoundaryCondition.Hold.PRESCRIBED)
        >= 0;
  }

  private static NodalField onWalls(
      FieldGroup sums, int component, NodeSpace space, BitSet onWall) {
    Field atVertices = Field.in(sums.space());
    int areas = sums.start(sums.count() - 1);
    Arrays.setAll(
        atVertices.values(),
        v ->
            sums.values()[areas + v] > 0
                ? sums.values()[sums.start(component) + v] / sums.values()[areas + v]
                : 0);
    Field atNodes = Field.in(space);
    new Interpolation(sums.space(), space).apply(atVertices.nodal(), atNodes.nodal());
    Arrays.setAll(atNodes.values(), node -> onWall.get(node) ? atNodes.values()[node] : 0);
    return atNodes.nodal();
  }
}
