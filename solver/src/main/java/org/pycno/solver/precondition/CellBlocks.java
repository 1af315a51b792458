package org.pycno.solver.precondition;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import org.pycno.solver.cellwise.Interpolation;
import org.pycno.solver.constraint.Constraint;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Range;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.field.Variables;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.physics.Transport;

/**
 * The blocks, inverted cell by cell. They know the time derivative, viscosity and diffusion, and
 * serve while diffusion does not reach far beyond a cell in one step.
 */
final class CellBlocks implements Blocks, AutoCloseable {
  /** Keeps the scaling finite where the density undershoots, as a share of the local largest. */
  static final double LEAST_DENSITY = 1e-4;

  private static final double TOLERATED_RATE_CHANGE = 0.2;

  private final Stage stage;
  private final Map<Variable, AveragedInverse> blocks = new LinkedHashMap<>();
  private final AveragedInverse velocity;
  private final PressureCycle pressure;
  private final Interpolation toVelocityNodes;

  /** The density at the velocity nodes. */
  private final Field density;

  private double renewedRate;

  /** {@code trial} is any state, and only lends its shape to forms. Collective. */
  CellBlocks(
      Domain domain, Stage stage, Constraints constraints, Transport transport, State trial) {
    this.stage = stage;
    Expr rho = stage.unknown().rho();
    Expr rate = stage.rateAtPoint();
    for (Variable variable : domain.variables().all()) {
      Field shape = trial.scalar(variable);
      Constraint constraint = constraints.of(variable);
      if (variable.isTransported()) {
        blocks.put(
            variable,
            new AveragedInverse(
                domain, shape, constraint, rate, slope -> transport.diffusion(variable, slope)));
      } else if (variable.role() == Variable.Role.EVOLVING) {
        blocks.put(
            variable,
            new AveragedInverse(domain, shape, constraint, rate.times(rho), transport::friction));
      } else if (variable.role() == Variable.Role.AUXILIARY) {
        blocks.put(
            variable,
            new AveragedInverse(domain, shape, constraint, Expr.ONE, slope -> slope.times(0)));
      }
    }
    velocity =
        requireNonNull(blocks.get(domain.variables().named(Variables.VELOCITY).orElseThrow()));
    pressure = new PressureCycle(domain, rho, transport, constraints.velocity());
    density = Field.in(domain.velocitySpace());
    toVelocityNodes = new Interpolation(domain.densitySpace(), domain.velocitySpace());
  }

  @Override
  public void prepare() {
    boolean rebuilt = pressure.prepare();
    follow(rebuilt || Math.abs(renewedRate / stage.rate() - 1) > TOLERATED_RATE_CHANGE);
  }

  @Override
  public void renew() {
    pressure.prepare();
    follow(true);
  }

  private void follow(boolean renewCells) {
    double rate = stage.rate();
    renewedRate = renewCells ? rate : renewedRate;
    toVelocityNodes.apply(stage.unknown().density().nodal(), density.nodal());
    double[] rho = density.values();
    double least = LEAST_DENSITY * Range.localExtremes(density)[1];
    blocks.forEach(
        (variable, block) -> {
          if (block.equals(velocity)) {
            block.scaleBy(node -> rate * Math.max(Math.abs(rho[node]), least), renewCells);
          } else {
            block.scaleBy(
                node -> variable.isTransported() ? rate : 1,
                renewCells && variable.isTransported());
          }
        });
  }

  @Override
  public void solveAll(State residual, State update) {
    AveragedInverse.apply(blocks, residual, update);
  }

  @Override
  public void solveVelocity(FieldGroup residual, FieldGroup update) {
    velocity.apply(residual, update);
  }

  @Override
  public void solvePressure(FieldGroup residual, FieldGroup update) {
    pressure.apply(stage.rate(), residual, update);
  }

  @Override
  public void close() {
    pressure.close();
  }
}
