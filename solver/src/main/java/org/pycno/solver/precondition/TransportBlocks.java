package org.pycno.solver.precondition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Fields;
import org.pycno.solver.form.Scalar;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.kernel.Nodal;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.Transport;
import org.pycno.solver.state.Domain;

/**
 * The blocks for large steps and viscous flows. Density and each velocity component get an
 * assembled convection–diffusion matrix and a few Krylov steps. The Schur complement is that of
 * Cahouet and Chabard (1988), with the convective term of Kay, Loghin and Wathen (2002).
 */
final class TransportBlocks implements Blocks {
  private static final double TOLERATED_RATE_CHANGE = 0.3;

  /** Above this νΔt/h², multigrid does better than incomplete factorisation. */
  private static final double DIFFUSIVE = 3;

  private final Preconditioners shared;
  private final Assembly density;
  private final List<Assembly> velocity = new ArrayList<>();
  private final Fields divergence;
  private final Fields potential;
  private final Fields rest;
  private final MassInverse pressureMass;
  private final Kernel convectionAndViscosity;
  private double assembledRate;

  TransportBlocks(Preconditioners shared, Transport transport) {
    this.shared = shared;
    Domain domain = shared.domain;
    Flow flow = Flow.of(shared.stage.unknown());
    double meanDensity = domain.mean(flow.rho()).getAsDouble();
    density = block("density_", shared.update.density(), Scalar.ONE, transport.kappa(), 1);
    for (Field component : shared.update.velocity().list()) {
      velocity.add(block("velocity_", component, flow.rho(), transport.mu(), meanDensity));
    }
    NodeSpace space = domain.pressureSpace();
    divergence = Fields.in(space, 1);
    potential = Fields.in(space, 1);
    rest = Fields.in(space, 1);
    pressureMass =
        new MassInverse(
            domain,
            free -> {},
            shared.innerScratch[0].as(space, 1),
            shared.innerScratch[1].as(space, 1),
            divergence,
            rest);
    Scalar convected = flow.u().dot(potential.get(0).gradient());
    convectionAndViscosity =
        domain.compile(
            new WeakForm()
                .add(rest.get(0), convected.plus(transport.mu().times(divergence.value().get(0)))));
  }

  /** weight (rate c + u·∇c) − div (diffusivity ∇c). */
  private Assembly block(
      String prefix, Field c, Scalar weight, Scalar diffusivity, double meanWeight) {
    Domain domain = shared.domain;
    Scalar carried =
        shared
            .stage
            .rateAtPoint()
            .times(c.value())
            .plus(shared.stage.unknown().velocity().value().dot(c.gradient()));
    WeakForm form = new WeakForm().add(c, weight.times(carried), diffusivity.times(c.gradient()));
    double inertia = meanWeight * shared.stage.rate() * Math.pow(domain.nodeSpacing(), 2);
    boolean diffusive = domain.mean(diffusivity).getAsDouble() > DIFFUSIVE * inertia;
    Map<String, String> options =
        new HashMap<>(diffusive ? Multigrid.options() : Map.of("pc_type", "asm"));
    options.putAll(
        Map.of(
            "ksp_type", "gmres", "ksp_pc_side", "right", "ksp_rtol", "0.03", "ksp_max_it", "30"));
    return new Assembly(domain, form, List.of(c), prefix, options);
  }

  @Override
  public void prepare() {
    shared.mass.prepare();
    if (Math.abs(assembledRate / shared.stage.rate() - 1) > TOLERATED_RATE_CHANGE) {
      renew();
    }
  }

  @Override
  public void renew() {
    assembledRate = shared.stage.rate();
    density.assemble((cell, matrix) -> {});
    for (int axis = 0; axis < velocity.size(); axis++) {
      int component = axis;
      velocity.get(axis).assemble((cell, matrix) -> cutOffHeldNodes(cell, component, matrix));
    }
  }

  private void cutOffHeldNodes(int cell, int axis, double[] matrix) {
    NodeSpace space = shared.domain.velocitySpace();
    int count = space.nodesPerCell();
    for (int i = 0; i < count; i++) {
      if (shared.walls.holds(space.cellNodes()[cell * count + i], axis)) {
        double diagonal = Math.abs(matrix[i * count + i]);
        for (int k = 0; k < count; k++) {
          matrix[i * count + k] = 0;
          matrix[k * count + i] = 0;
        }
        matrix[i * count + i] = diagonal;
      }
    }
  }

  @Override
  public void solveDensity(Fields residual, Fields update) {
    density.solve(residual.list(), update.list());
  }

  @Override
  public void solveVelocity(Fields residual, Fields update) {
    shared.walls.constrain(residual);
    for (int axis = 0; axis < velocity.size(); axis++) {
      velocity.get(axis).solve(List.of(residual.get(axis)), List.of(update.get(axis)));
    }
    shared.walls.constrain(update);
  }

  /** rate φ + u·∇φ + μ d, where d is the divergence to be removed and φ its potential. */
  @Override
  public void solvePressure(Fields residual, Fields update) {
    pressureMass.apply(residual, divergence);
    shared.mass.solvePressure(residual, update);
    Nodal.scale(1 / shared.stage.rate(), update, potential);
    divergence.updateGhosts();
    potential.updateGhosts();
    rest.clear();
    convectionAndViscosity.evaluate();
    rest.accumulateGhosts();
    pressureMass.apply(rest, potential);
    Nodal.combine(1, update, 1, potential, update);
  }

  @Override
  public void close() {
    density.close();
    velocity.forEach(Assembly::close);
  }
}
