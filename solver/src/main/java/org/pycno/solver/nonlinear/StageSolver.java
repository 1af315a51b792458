package org.pycno.solver.nonlinear;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.form.Field;
import org.pycno.solver.kernel.Nodal;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.SolverMethod;
import org.pycno.solver.model.SolverSettings;
import org.pycno.solver.petsc.Petsc;
import org.pycno.solver.physics.Equations;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.precondition.Preconditioners;
import org.pycno.solver.state.Domain;
import org.pycno.solver.state.State;
import org.pycno.solver.state.Walls;

/**
 * Solves stages with the cheapest method that works. When one struggles the next takes over, and
 * the cheap one is tried again at doubling intervals. The choice never depends on the clock.
 */
public final class StageSolver implements AutoCloseable {
  private static final Logger LOG = LogManager.getLogger();
  private static final int FIRST_RETRY = 8;

  /** A method, whose memory is claimed only when it is first used. */
  private static final class Method {
    private final String name;
    private final Supplier<Iteration> maker;
    private @Nullable Iteration iteration;

    Method(String name, Supplier<Iteration> maker) {
      this.name = name;
      this.maker = maker;
    }

    Iteration iteration() {
      if (iteration == null) {
        iteration = maker.get();
      }
      return iteration;
    }
  }

  private final Iteration.Shared shared;
  private final List<Method> methods = new ArrayList<>();
  private int current;
  private int retryInterval = FIRST_RETRY;
  private int solvesUntilRetry;
  private long iterations;
  private double error;

  /** Whether even the first residual was not finite, which no other method could mend. */
  private boolean cannotStart;

  /** {@code guess} is scratch. Collective. */
  public StageSolver(
      Domain domain,
      Problem problem,
      Stage stage,
      Walls walls,
      Equations equations,
      Preconditioners all,
      State guess) {
    Residual residual =
        new Residual(domain, walls, equations, stage.unknown(), all.update(), all.residual());
    Scales scales =
        new Scales(
            domain, stage, problem.physics().gravityMagnitude(), problem.solver().tolerance());
    shared =
        new Iteration.Shared(
            domain, residual, scales, guess, stage.unknown(), all.residual(), all.update());

    SolverMethod choice =
        Petsc.option("-snes_type")
            .map(type -> type.startsWith("newton") ? SolverMethod.NEWTON : SolverMethod.ANDERSON)
            .orElse(problem.solver().method());
    int depth = andersonDepth(problem.solver());
    // A factorisation pays sooner than the transport blocks do.
    double gain = choice == SolverMethod.ANDERSON ? 1.2 : all.canFactor() ? 20 : 3;
    Method anderson =
        new Method("Anderson acceleration", () -> new Anderson(shared, all.mass(), depth, gain));
    Method newton =
        new Method("Newton-Krylov", () -> new NewtonKrylov(shared, all.mass(), Integer.MAX_VALUE));
    Method direct =
        new Method(
            "Newton-Krylov with a factored Jacobian",
            () -> new NewtonKrylov(shared, all.direct(residual.jacobianForm()), 12));
    Method transport =
        new Method(
            "Newton-Krylov with convection-diffusion blocks",
            () -> new NewtonKrylov(shared, all.transport(equations.transport()), 30));
    Method strong = all.canFactor() ? direct : transport;
    methods.addAll(
        switch (choice) {
          case AUTO -> List.of(anderson, strong);
          case ANDERSON -> List.of(anderson);
          case NEWTON -> List.of(newton, strong);
          case DIRECT -> List.of(direct);
          case TRANSPORT -> List.of(transport);
        });
  }

  /** The earlier iterates that Anderson acceleration keeps. */
  public static int andersonDepth(SolverSettings settings) {
    return Integer.getInteger("depth", settings.lowMemory() ? 2 : 6);
  }

  /**
   * Solves from the stage's unknown, which must meet the boundary conditions. On success the
   * unknown is the solution, ghosts included. Collective.
   */
  public boolean solve() {
    shared.unknown().updateGhosts();
    shared.guess().set(shared.unknown());
    shared.scales().measure();
    if (current > 0 && --solvesUntilRetry == 0) {
      current = 0;
    }
    while (!attempt(methods.get(current))) {
      if (current == methods.size() - 1 || cannotStart) {
        return false;
      }
      shared.unknown().set(shared.guess());
      current++;
      if (retryInterval == FIRST_RETRY && shared.domain().communicator().isRoot()) {
        LOG.info(
            "{} is struggling; changing to {}",
            methods.get(current - 1).name,
            methods.get(current).name);
      }
      solvesUntilRetry = retryInterval;
      retryInterval = Math.min(2 * retryInterval, 1024);
    }
    removePressureLevel();
    shared.unknown().updateGhosts();
    return true;
  }

  /** The equations leave the pressure's constant free, and prediction would let it run away. */
  private void removePressureLevel() {
    Field pressure = shared.unknown().pressure();
    double level =
        shared.domain().communicator().sum(Nodal.sum(pressure))
            / (double) pressure.space().globalCount();
    double[] values = pressure.values();
    for (int i = pressure.offset(); i < pressure.offset() + pressure.space().ownedCount(); i++) {
      values[i] -= level;
    }
  }

  private boolean attempt(Method method) {
    Iteration iteration = method.iteration();
    boolean converged = iteration.solve();
    iterations += iteration.count;
    error = iteration.error;
    cannotStart = iteration.count <= 1 && !Double.isFinite(error);
    return converged;
  }

  /** How often a preconditioner has been applied, in all solves. */
  public long iterations() {
    return iterations;
  }

  /** Why the last solve failed. */
  public String failure() {
    return Double.isFinite(error)
        ? String.format(
            Locale.ROOT,
            "%s stopped at an error of %.1e, and the tolerance is %.1e",
            methods.get(current).name,
            error,
            shared.scales().tolerance())
        : "the equations gave NaN or infinity";
  }

  @Override
  public void close() {
    for (Method method : methods) {
      if (method.iteration != null) {
        method.iteration.close();
      }
    }
  }
}
