package org.pycno.solver.physics;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.pycno.partition.InputException;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.cellwise.Interpolation;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.model.InitialState;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.model.Tracer;
import org.pycno.solver.simd.Nodal;

/** Interpolates the user's initial density, velocity and scalars at the nodes. */
public final class InitialValues {
  private InitialValues() {}

  /** Fills {@code state} with the user's values alone, ghosts included. Collective. */
  public static void interpolate(Domain domain, State state) {
    InitialState initial = domain.problem().initial();
    state.clear();
    interpolate(
        List.of(initial.density()),
        FieldGroup.of(state.density()),
        "initial.density",
        Double.MIN_VALUE);
    interpolate(initial.velocity(), state.velocity(), "initial.velocity", -Double.MAX_VALUE);
    for (Tracer tracer : domain.problem().physics().tracers()) {
      interpolate(
          List.of(tracer.initial()),
          state.named(tracer.name()),
          "scalars." + tracer.name() + ".initial",
          -Double.MAX_VALUE);
    }
    state.updateGhosts();
  }

  /** The same with the boundary values, and a first guess of θ. Collective. */
  public static void interpolate(Domain domain, Constraints constraints, State state) {
    interpolate(domain, state);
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
      List<SpaceTimeFunction> functions, FieldGroup fields, String name, double least) {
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
                        "%s is %s at %s, but must be %s everywhere",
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
