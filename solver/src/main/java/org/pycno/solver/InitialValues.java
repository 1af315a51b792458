package org.pycno.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.pycno.partition.InputException;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Fields;
import org.pycno.solver.kernel.Interpolation;
import org.pycno.solver.kernel.Nodal;
import org.pycno.solver.model.InitialState;
import org.pycno.solver.model.SpaceTimeFunction;

/** Interpolates the user's initial density and velocity at the nodes. */
final class InitialValues {
  private InitialValues() {}

  /** Fills {@code state}, ghosts included. Collective. */
  static void interpolate(
      Domain domain, InitialState initial, Constraints constraints, State state) {
    state.clear();
    interpolate(
        List.of(initial.density()), Fields.of(state.density()), "density", Double.MIN_VALUE);
    interpolate(initial.velocity(), state.velocity(), "velocity", -Double.MAX_VALUE);
    constraints.impose(state, 0);
    if (state.theta().isPresent()) {
      Field speedSquared = Field.in(domain.velocitySpace());
      Nodal.contract(state.velocity(), state.velocity(), speedSquared);
      speedSquared.updateGhosts();
      new Interpolation(domain.velocitySpace(), domain.densitySpace())
          .apply(speedSquared.nodal(), state.theta().get().nodal());
    }
    state.updateGhosts();
  }

  private static void interpolate(
      List<SpaceTimeFunction> functions, Fields fields, String name, double least) {
    NodeSpace space = fields.space();
    int d = space.mesh().dimension();
    double[] x = space.coordinates();
    long[] sites = space.canonicalNumbers();
    Runnable fill =
        () -> {
          for (int c = 0; c < functions.size(); c++) {
            for (int node = 0; node < space.ownedCount(); node++) {
              double value =
                  functions
                      .get(c)
                      .at(
                          x[d * node],
                          x[d * node + 1],
                          d == 3 ? x[d * node + 2] : 0,
                          0,
                          sites[node]);
              if (!(value >= least && Double.isFinite(value))) {
                throw new InputException(
                    String.format(
                        Locale.ROOT,
                        "initial.%s is %s at %s, but must be %s everywhere",
                        name,
                        value,
                        Arrays.toString(Arrays.copyOfRange(x, d * node, d * node + d)),
                        least > 0 ? "positive and finite" : "finite"));
              }
              fields.values()[fields.start(c) + node] = value;
            }
          }
        };
    space.mesh().communicator().together(fill);
  }
}
