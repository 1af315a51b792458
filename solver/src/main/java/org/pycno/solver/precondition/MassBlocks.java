package org.pycno.solver.precondition;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Variable;
import org.pycno.solver.field.Variables;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Fields;
import org.pycno.solver.kernel.Interpolation;
import org.pycno.solver.kernel.Nodal;
import org.pycno.solver.physics.Stage;

/** The blocks as they are for a small step, when the time derivative outweighs everything else. */
final class MassBlocks implements Blocks {
  private static final int STEPS = 2;

  /** Keeps the scaling finite where the density undershoots, as a share of the local largest. */
  private static final double LEAST_DENSITY = 1e-4;

  private final Stage stage;
  private final Map<Variable, MassInverse> masses = new HashMap<>();
  private final MassInverse velocityMass;
  private final PressureCycle pressure;
  private final Field scaling;
  private final Interpolation toVelocityNodes;

  MassBlocks(Domain domain, Stage stage, Constraints constraints, Scratch scratch) {
    this.stage = stage;
    for (Variable variable : domain.variables().all()) {
      if (variable.role() != Variable.Role.CONSTRAINT) {
        masses.put(
            variable,
            new MassInverse(
                domain, stage.unknown().of(variable), constraints.of(variable), scratch));
      }
    }
    velocityMass = mass(domain.variables().named(Variables.VELOCITY).orElseThrow());
    pressure =
        new PressureCycle(domain, stage.unknown().density(), constraints.velocity(), scratch);
    scaling = Field.in(domain.velocitySpace());
    toVelocityNodes = new Interpolation(domain.densitySpace(), domain.velocitySpace());
  }

  private MassInverse mass(Variable variable) {
    return requireNonNull(masses.get(variable));
  }

  @Override
  public void prepare() {
    toVelocityNodes.apply(stage.unknown().density().nodal(), scaling.nodal());
    double[] values = scaling.values();
    double least = LEAST_DENSITY * Arrays.stream(values).max().orElse(0);
    double rate = stage.rate();
    for (int node = 0; node < values.length; node++) {
      values[node] = 1 / Math.sqrt(rate * Math.max(Math.abs(values[node]), least));
    }
    pressure.prepare();
  }

  @Override
  public void renew() {
    prepare();
  }

  /** (rate × ρ)^(−½) at the velocity nodes. */
  double[] scaling() {
    return scaling.values();
  }

  /** Inverts a variable's mass matrix. */
  void solveMass(Variable variable, Fields residual, Fields update) {
    mass(variable).solve(STEPS, residual, update);
  }

  @Override
  public void solveTransported(Variable variable, Fields residual, Fields update) {
    solveMass(variable, residual, update);
    Nodal.scale(1 / stage.rate(), update, update);
  }

  @Override
  public void solveVelocity(Fields residual, Fields update) {
    solveVelocity(STEPS, residual, update);
  }

  void solveVelocity(int steps, Fields residual, Fields update) {
    Nodal.multiply(scaling(), residual, residual);
    velocityMass.solve(steps, residual, update);
    Nodal.multiply(scaling(), update, update);
  }

  @Override
  public void solvePressure(Fields residual, Fields update) {
    pressure.apply(residual, update);
    Nodal.scale(stage.rate(), update, update);
  }

  @Override
  public void close() {
    pressure.close();
  }
}
