package org.pycno.solver.precondition;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.box.BoxMass;
import org.pycno.solver.box.BoxProjection;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Range;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.kernel.CellMeans;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.physics.Stiffness;
import org.pycno.solver.physics.Transport;

/**
 * The exact inverse of a uniform inertia and the divergence constraint, on a box of bricks. It
 * costs a fraction of the cell blocks, and leaves no divergence, but knows nothing of diffusion or
 * of how the density varies.
 */
public final class BoxPreconditioner implements Preconditioner {
  /**
   * Beyond this density ratio, or this stiffness over the stage's rate, it leaves the stage to the
   * cell blocks. On a lock exchange it needs a seventh more iterations than they do at a ratio of
   * 2, no more at 5, and three fifths more at a stiffness of 4.
   */
  private static final double MOST_RATIO = 8;

  private static final double MOST_STIFFNESS = 4;

  /** The stiffness changes slowly, and is measured once in so many solves. */
  private static final int SOLVES_BETWEEN_SURVEYS = 16;

  private final Domain domain;
  private final Stage stage;
  private final Constraints constraints;
  private final State residual;
  private final State update;
  private final CellMeans stiffness;
  private @Nullable BoxProjection projection;
  private Map<Variable, BoxMass> masses = Map.of();
  private double stiffest;
  private int solves;
  private double density;

  BoxPreconditioner(
      Domain domain,
      Stage stage,
      Constraints constraints,
      Transport transport,
      State residual,
      State update) {
    this.domain = domain;
    this.stage = stage;
    this.constraints = constraints;
    this.residual = residual;
    this.update = update;
    stiffness =
        new CellMeans(
            domain.cells(),
            new Stiffness(domain, stage.unknown().rho(), transport).rate(),
            2 * domain.velocitySpace().degree());
  }

  /**
   * Whether it is likely to beat the cell blocks at the stage's unknown, whose ghosts must be
   * current. Ask before each solve. Collective.
   */
  public boolean suits() {
    if (solves++ % SOLVES_BETWEEN_SURVEYS == 0) {
      stiffest = domain.communicator().max(stiffness.largest());
    }
    Range range = stage.unknown().densityRange();
    density = range.middle();
    return range.most() <= MOST_RATIO * range.least() && stiffest <= MOST_STIFFNESS * stage.rate();
  }

  @Override
  public void prepare() {
    if (projection == null) {
      projection = new BoxProjection(domain);
      masses = BoxMass.ofScalars(domain, constraints);
    }
  }

  @Override
  public void renew() {}

  @Override
  public void apply() {
    masses.forEach(
        (variable, mass) ->
            mass.solve(
                variable.isTransported() ? stage.rate() : 1,
                residual.of(variable),
                update.of(variable)));
    requireNonNull(projection)
        .solve(
            density * stage.rate(),
            residual.velocity(),
            residual.pressure(),
            update.velocity(),
            update.pressure());
  }

  /** Only one method at a time holds memory. */
  @Override
  public void close() {
    projection = null;
    masses = Map.of();
  }
}
