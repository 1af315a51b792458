package org.pycno.solver.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.SolverMethod;
import org.pycno.solver.model.SolverSettings;
import org.pycno.solver.nonlinear.NewtonKrylov.Limits;
import org.pycno.solver.petsc.Petsc;
import org.pycno.solver.physics.Equations;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.precondition.BoxPreconditioner;
import org.pycno.solver.precondition.Preconditioner;
import org.pycno.solver.precondition.Preconditioners;
import org.pycno.solver.simd.Nodal;

/**
 * Solves stages with the cheapest method that works. When one struggles the next takes over, and
 * the cheap one is tried again at doubling intervals. The choice never depends on the clock.
 */
public final class StageSolver implements AutoCloseable {
  private static final Logger LOG = LogManager.getLogger();

  /** The solves after which the cheap method is tried again: at first, and at most. */
  private static final int FIRST_RETRY = 8;

  private static final int LONGEST_RETRY = 1024;

  /**
   * A strong method gains a digit for the price of about 25 cheap iterations. Anderson acceleration
   * is the better buy while twelve of its iterations divide the error by this much.
   */
  private static final double WORTHWHILE_REDUCTION = 3;

  /** Below this reduction, the iterations that a longer memory saves are worth its vectors. */
  private static final double BRISK_REDUCTION = 30;

  private static final int LONG_MEMORY = 12;

  /** With no other method to turn to, it goes on while they divide the error by this much. */
  private static final double LEAST_REDUCTION = 1.2;

  /** The Krylov steps in one linear solve after which the stage has failed. */
  private static final int MOST_KRYLOV_STEPS = 60;

  private static final int MOST_KRYLOV_STEPS_WITH_BLOCKS = 150;
  private static final int MOST_KRYLOV_STEPS_WITH_STOKES = 800;

  /** The Krylov steps after which a factorisation, or a Stokes solve, is out of date. */
  private static final int STALE_FACTORIZATION = 12;

  private static final int STALE_STOKES = 30;
  private static final int STALE_BLOCKS = 60;

  private record Method(String name, Supplier<Iteration> maker) {}

  private final Domain domain;
  private final Residual residual;
  private final Scales scales;
  private final State guess;
  private final Stage stage;

  private final List<Method> methods = new ArrayList<>();
  private int current;

  /** The first method's preconditioner, if that is the box's. */
  private final Optional<BoxPreconditioner> box;

  /** The current method, once it has been used. Only one at a time holds memory. */
  private @Nullable Iteration iteration;

  private int retryInterval = FIRST_RETRY;
  private int solvesUntilRetry;
  private long iterations;
  private double error;

  /** Whether even the first residual was not finite, which no other method could mend. */
  private boolean cannotStart;

  /**
   * Collective.
   *
   * @param fits whether there is memory for a method that the case did not ask for
   */
  public StageSolver(
      Domain domain,
      Stage stage,
      Constraints constraints,
      Bounds bounds,
      Equations equations,
      Preconditioners all,
      Predicate<SolverMethod> fits) {
    this.stage = stage;
    this.domain = domain;
    Problem problem = domain.problem();
    guess = domain.newState();
    residual =
        new Residual(domain, constraints, equations, stage.unknown(), all.update(), all.residual());
    scales = new Scales(domain, stage, bounds);

    SolverMethod choice =
        Petsc.option("-snes_type")
            .map(type -> type.startsWith("newton") ? SolverMethod.NEWTON : SolverMethod.ANDERSON)
            .orElse(problem.solver().method());
    int depth = andersonDepth(problem.solver());
    boolean mayGrow = choice == SolverMethod.AUTO && fits.test(SolverMethod.NEWTON);
    double reduction = mayGrow ? WORTHWHILE_REDUCTION : LEAST_REDUCTION;
    Method anderson =
        new Method("Anderson acceleration", () -> anderson(all.cheap(), depth, reduction));
    box = choice == SolverMethod.AUTO ? all.box() : Optional.empty();
    box.ifPresent(
        exact ->
            methods.add(
                new Method(
                    "Anderson acceleration of the box's inverse",
                    () -> anderson(exact, depth, BRISK_REDUCTION))));
    if (mayGrow && !problem.solver().lowMemory()) {
      methods.add(
          new Method("Anderson acceleration", () -> anderson(all.cheap(), depth, BRISK_REDUCTION)));
      anderson =
          new Method(
              "Anderson acceleration with a longer memory",
              () -> anderson(all.cheap(), LONG_MEMORY, reduction));
    }
    int restart = krylovDirections(problem.solver());
    Method newton =
        new Method(
            "Newton-Krylov",
            () ->
                newtonKrylov(
                    all.projecting(),
                    new Limits(STALE_BLOCKS, MOST_KRYLOV_STEPS_WITH_BLOCKS, restart, false)));
    Method direct =
        new Method(
            "Newton-Krylov with a factored Jacobian",
            () ->
                newtonKrylov(
                    all.direct(residual.jacobianForm()),
                    new Limits(STALE_FACTORIZATION, MOST_KRYLOV_STEPS, restart, true)));
    Method stokes =
        new Method(
            "Newton-Krylov with a Stokes solve",
            () ->
                newtonKrylov(
                    all.stokes(),
                    new Limits(STALE_STOKES, MOST_KRYLOV_STEPS_WITH_STOKES, restart, true)));
    boolean mayFactor = all.canFactor() && fits.test(SolverMethod.DIRECT);
    List<Method> strong =
        mayFactor ? List.of(direct) : fits.test(SolverMethod.STOKES) ? List.of(stokes) : List.of();
    methods.addAll(
        switch (choice) {
          // A factorisation is quick in 2D, but in 3D it costs thousands of cheap iterations.
          case AUTO ->
              !mayGrow
                  ? List.of(anderson)
                  : mayFactor && domain.dimension() == 2
                      ? List.of(anderson, direct)
                      : Stream.concat(Stream.of(anderson, newton), strong.stream()).toList();
          case ANDERSON -> List.of(anderson);
          case NEWTON -> Stream.concat(Stream.of(newton), strong.stream()).toList();
          case DIRECT -> List.of(direct);
          case STOKES -> List.of(stokes);
        });
  }

  private Iteration anderson(Preconditioner preconditioner, int depth, double reduction) {
    return new Anderson(domain, residual, scales, guess, preconditioner, depth, reduction);
  }

  private Iteration newtonKrylov(Preconditioner preconditioner, Limits limits) {
    return new NewtonKrylov(domain, residual, scales, guess, preconditioner, limits);
  }

  /** The earlier iterates that Anderson acceleration keeps. */
  public static int andersonDepth(SolverSettings settings) {
    return settings.lowMemory() ? 1 : 4;
  }

  /** The directions that GMRES keeps before it restarts. */
  public static int krylovDirections(SolverSettings settings) {
    return settings.lowMemory() ? 2 : 25;
  }

  /**
   * Solves from the stage's unknown, which must meet the boundary conditions. On success the
   * unknown is the solution, ghosts included. Collective.
   */
  public boolean solve() {
    stage.unknown().updateGhosts();
    guess.set(stage.unknown());
    scales.measure();
    int cheapest = box.isPresent() && !box.get().suits() ? 1 : 0;
    if (current < cheapest || (current > cheapest && --solvesUntilRetry <= 0)) {
      changeTo(cheapest);
    }
    while (!attempt()) {
      if (current == methods.size() - 1 || cannotStart) {
        // The preconditioner was built for the failed iterates, so the next try gets a new one.
        changeTo(current);
        return false;
      }
      stage.unknown().set(guess);
      changeTo(current + 1);
      if (retryInterval == FIRST_RETRY && domain.communicator().isRoot()) {
        LOG.info(
            "{} is struggling; changing to {}",
            methods.get(current - 1).name,
            methods.get(current).name);
      }
      solvesUntilRetry = retryInterval;
      retryInterval = Math.min(2 * retryInterval, LONGEST_RETRY);
    }
    for (Variable variable : domain.variables().all()) {
      // Prediction would let a constant that the equations leave free run away.
      if (variable.upToConstant()) {
        Nodal.removeMean(stage.unknown().scalar(variable));
      }
    }
    stage.unknown().updateGhosts();
    double[] rates = residual.deposition();
    Arrays.setAll(
        stage.unknown().deposits(), i -> stage.anchor().deposits()[i] + rates[i] / stage.rate());
    return true;
  }

  private void changeTo(int method) {
    if (iteration != null) {
      iteration.close();
    }
    iteration = null;
    current = method;
  }

  private boolean attempt() {
    if (iteration == null) {
      // A preconditioner reads the equations' means, which a failed solve may have left far off.
      residual.begin();
      iteration = methods.get(current).maker.get();
    }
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

  /** The velocity that round-off alone could leave in the last solution. */
  public double roundOffSpeed() {
    return scales.roundOffSpeed();
  }

  /** The size below which a transported field is as good as absent. */
  public double leastSize(Variable carried) {
    return scales.leastSize(carried);
  }

  /** Why the last solve failed. */
  public String failure() {
    return Double.isFinite(error)
        ? String.format(
            Locale.ROOT,
            "%s stopped at an error of %.1e, and the tolerance is %.1e",
            methods.get(current).name,
            error,
            scales.tolerance())
        : methods.get(current).name + " met NaN or infinity";
  }

  @Override
  public void close() {
    changeTo(0);
  }
}
