package org.pycno.solver.precondition;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.cellwise.Interpolation;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.constraint.VelocityConstraint;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Range;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.field.Variables;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.physics.Transport;
import org.pycno.solver.simd.Nodal;

/**
 * The blocks of the unsteady Stokes problem, inverted closely. Matrices are assembled only where
 * diffusion matters, and the Schur complement is that of Cahouet and Chabard (1988).
 *
 * <p>Convection is left to the Krylov method on purpose. The conservative forms couple the
 * velocity's components as strongly as they convect them, so scalar convection blocks mislead it.
 * What it needs is an accurate projection, after which convection is nearly skew-symmetric.
 */
final class StokesBlocks implements Blocks {
  private static final int MASS_STEPS = 3;
  private static final double TOLERATED_RATE_CHANGE = 0.3;

  private final Stage stage;
  private final Blocks cellBlocks;
  private final VelocityConstraint walls;
  private final Map<Variable, DiffusionMatrix> transported = new LinkedHashMap<>();
  private final List<DiffusionMatrix> velocity = new ArrayList<>();
  private final Map<Variable, MassInverse> masses = new HashMap<>();
  private final Interpolation toVelocityNodes;

  /** (rate × ρ)^(−½) at the velocity nodes. */
  private final Field scaling;

  private final FieldGroup divergence;
  private final FieldGroup stress;
  private final MassInverse pressureMass;
  private final Kernel viscosity;
  private double assembledRate;

  /** {@code trial} is any state, and only lends its shape to forms. Collective. */
  StokesBlocks(
      Domain domain,
      Stage stage,
      Constraints constraints,
      Transport transport,
      State trial,
      Blocks cellBlocks) {
    this.stage = stage;
    this.cellBlocks = cellBlocks;
    Expr rate = stage.rateAtPoint();
    walls = constraints.velocity();
    for (Variable carried : domain.variables().transported()) {
      UnaryOperator<Vector> flux = slope -> transport.diffusion(carried, slope);
      if (DiffusionMatrix.isNeeded(domain, rate, flux)) {
        transported.put(
            carried,
            new DiffusionMatrix(
                domain,
                "density_",
                trial.scalar(carried),
                rate,
                flux,
                constraints.of(carried)::fixes));
      }
    }
    Expr inertia = rate.times(stage.unknown().density().value());
    if (DiffusionMatrix.isNeeded(domain, inertia, transport::friction)) {
      for (int i = 0; i < domain.dimension(); i++) {
        int axis = i;
        velocity.add(
            new DiffusionMatrix(
                domain,
                "velocity_",
                trial.velocity().get(axis),
                inertia,
                transport::friction,
                node -> walls.holds(node, axis)));
      }
    }
    Scratch scratch = new Scratch();
    for (Variable variable : domain.variables().all()) {
      masses.put(
          variable, new MassInverse(domain, trial.of(variable), constraints.of(variable), scratch));
    }
    toVelocityNodes = new Interpolation(domain.densitySpace(), domain.velocitySpace());
    scaling = Field.in(domain.velocitySpace());
    NodeSpace space = domain.pressureSpace();
    divergence = FieldGroup.in(space, 1);
    stress = FieldGroup.in(space, 1);
    pressureMass = mass(Variables.PRESSURE);
    viscosity =
        domain.compile(
            new WeakForm()
                .add(stress.get(0), transport.leastViscosity().times(divergence.get(0).value())));
  }

  private MassInverse mass(String name) {
    return requireNonNull(masses.get(stage.unknown().variables().named(name).orElseThrow()));
  }

  @Override
  public void prepare() {
    cellBlocks.prepare();
    toVelocityNodes.apply(stage.unknown().density().nodal(), scaling.nodal());
    double[] rho = scaling.values();
    double least = CellBlocks.LEAST_DENSITY * Range.localExtremes(scaling)[1];
    Arrays.setAll(rho, node -> 1 / Math.sqrt(stage.rate() * Math.max(Math.abs(rho[node]), least)));
    if (Math.abs(assembledRate / stage.rate() - 1) > TOLERATED_RATE_CHANGE) {
      renew();
    }
  }

  @Override
  public void renew() {
    assembledRate = stage.rate();
    transported.values().forEach(DiffusionMatrix::assemble);
    velocity.forEach(DiffusionMatrix::assemble);
  }

  @Override
  public void solveAll(State residual, State update) {
    for (Variable variable : residual.variables().all()) {
      FieldGroup rhs = residual.of(variable);
      FieldGroup solution = update.of(variable);
      DiffusionMatrix matrix = transported.get(variable);
      if (matrix != null) {
        matrix.solve(rhs.get(0), solution.get(0));
      } else if (variable.name().equals(Variables.VELOCITY)) {
        solveVelocity(rhs, solution);
      } else if (variable.role() != Variable.Role.CONSTRAINT) {
        mass(variable.name()).solve(MASS_STEPS, rhs, solution);
        Nodal.scale(variable.isTransported() ? 1 / stage.rate() : 1, solution, solution);
      }
    }
  }

  @Override
  public void solveVelocity(FieldGroup residual, FieldGroup update) {
    if (velocity.isEmpty()) {
      Nodal.multiply(scaling.values(), residual, residual);
      mass(Variables.VELOCITY).solve(MASS_STEPS, residual, update);
      Nodal.multiply(scaling.values(), update, update);
      return;
    }
    walls.restrict(residual);
    for (int axis = 0; axis < velocity.size(); axis++) {
      velocity.get(axis).solve(residual.get(axis), update.get(axis));
    }
    walls.restrict(update);
  }

  /** Adds μ times the divergence that is to be removed. */
  @Override
  public void solvePressure(FieldGroup residual, FieldGroup update) {
    cellBlocks.solvePressure(residual, update);
    if (!velocity.isEmpty()) {
      pressureMass.solve(MASS_STEPS, residual, divergence);
      viscosity.apply(divergence, stress);
      pressureMass.solve(MASS_STEPS, stress, divergence);
      Nodal.combine(1, update, 1, divergence, update);
    }
  }

  @Override
  public void release() {
    transported.values().forEach(DiffusionMatrix::close);
    velocity.forEach(DiffusionMatrix::close);
  }
}
