package org.pycno.solver.constraint;

import java.util.Arrays;
import java.util.Locale;
import org.pycno.partition.InputException;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.Tensor;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.simd.Nodal;

/** Refuses boundary velocities that would change the volume of an incompressible fluid. */
final class NetFlux {
  /** Of the flux in and out, what interpolation at the nodes may leave unbalanced. */
  private static final double TOLERATED_SHARE = 0.05;

  /** Of the flux that the wall speeds could carry, what is round-off. */
  private static final double ROUND_OFF = 1e-8;

  private final Domain domain;
  private final int[] nodes;
  private final FieldGroup pressureVolumes;

  /** The integral of each node's basis function times the outward normal, as [node][axis]. */
  private final double[][] normals;

  /** {@code drivenNodes} are local. Collective. */
  NetFlux(Domain domain, int[] drivenNodes) {
    this.domain = domain;
    pressureVolumes = FieldGroup.of(domain.basisIntegrals(domain.pressureSpace()));
    int d = domain.dimension();
    FieldGroup integrals = FieldGroup.in(domain.velocitySpace(), d);
    domain
        .compile(new WeakForm().add(integrals, Vector.zero(d), Tensor.isotropic(d, Expr.ONE)))
        .evaluate();
    integrals.accumulateGhosts();
    nodes =
        Arrays.stream(drivenNodes).filter(node -> node < integrals.space().ownedCount()).toArray();
    normals = new double[nodes.length][d];
    for (int i = 0; i < nodes.length; i++) {
      for (int axis = 0; axis < d; axis++) {
        normals[i][axis] = integrals.values()[integrals.start(axis) + nodes[i]];
      }
    }
  }

  /** See {@link Constraints#spreadNetFlux}. */
  void spread(Field continuity) {
    double mean = domain.communicator().sum(Nodal.sum(continuity)) / domain.mesh().volume();
    Nodal.combine(1, FieldGroup.of(continuity), -mean, pressureVolumes, FieldGroup.of(continuity));
  }

  /** Collective. */
  void requireBalance(FieldGroup velocity, double time) {
    double[] sums = new double[3];
    for (int i = 0; i < nodes.length; i++) {
      double flux = 0;
      double speedSquared = 0;
      double areaSquared = 0;
      for (int axis = 0; axis < velocity.count(); axis++) {
        double u = velocity.values()[velocity.start(axis) + nodes[i]];
        flux += u * normals[i][axis];
        speedSquared += u * u;
        areaSquared += normals[i][axis] * normals[i][axis];
      }
      sums[0] += flux;
      sums[1] += Math.abs(flux);
      sums[2] += Math.sqrt(speedSquared * areaSquared);
    }
    domain.communicator().sum(sums);
    if (Math.abs(sums[0]) > TOLERATED_SHARE * sums[1] + ROUND_OFF * sums[2]) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "boundary: at t = %.6g the prescribed velocity has a net %s of %.3g at the mesh's nodes, but as much fluid must leave as enters",
              time,
              sums[0] < 0 ? "inflow" : "outflow",
              Math.abs(sums[0])));
    }
  }
}
