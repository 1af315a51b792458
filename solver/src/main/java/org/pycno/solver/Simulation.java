package org.pycno.solver;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pycno.partition.InputException;
import org.pycno.partition.Machine;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodalField;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.cellwise.Interpolation;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.diagnostics.layering.Profiles;
import org.pycno.solver.diagnostics.sampling.OutputFields;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.State;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.limiter.BoundedTransport;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.SolverMethod;
import org.pycno.solver.physics.ArtificialViscosity;
import org.pycno.solver.physics.FlowEquations;
import org.pycno.solver.physics.InitialValues;
import org.pycno.solver.stabilization.ResidualViscosity;
import org.pycno.solver.state.SolverException;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;
import org.pycno.solver.terms.Terms;
import org.pycno.solver.time.SchemeFamily;
import org.pycno.solver.time.Stepper;
import org.pycno.solver.time.TimeScheme;
import org.pycno.solver.transfer.Transfer;

/**
 * One problem on one mesh. Call {@link #initialize} or {@link #restore}, then {@link
 * #advanceToward} step by step. Every method that computes is collective.
 */
public final class Simulation implements AutoCloseable {
  private final Problem problem;
  private final Domain domain;
  private final Constraints constraints;
  private final State level;
  private final Bounds bounds = new Bounds();
  private final @Nullable ResidualViscosity stabilization;
  private final FlowEquations equations;
  private final Optional<BoundedTransport> limiter;
  private final TimeScheme scheme;
  private final Stepper stepper;
  private final Integrals integrals;

  public Simulation(Mesh mesh, Problem problem) {
    this.problem = problem;
    SchemeFamily family = Schemes.familyOf(problem.time().scheme());
    List<String> unmet = family.unmet(mesh.source(), problem);
    if (!unmet.isEmpty()) {
      throw new InputException("the time scheme needs " + String.join("; and ", unmet));
    }
    domain = new Domain(mesh, problem);
    constraints = new Constraints(domain);

    stabilization =
        problem.discretization().stabilization() > 0 ? new ResidualViscosity(domain, bounds) : null;
    ArtificialViscosity artificial =
        stabilization == null
            ? ArtificialViscosity.none(mesh.dimension())
            : stabilization.viscosity();
    equations =
        new FlowEquations(domain, constraints, Terms.of(mesh.source(), problem, artificial));
    level = equations.level().state();
    limiter =
        problem.discretization().bounded()
            ? Optional.of(
                new BoundedTransport(domain, constraints, bounds, problem.solver().tolerance()))
            : Optional.empty();
    scheme = family.create(domain, constraints, equations, bounds, this::hasRoomFor);
    stepper =
        new Stepper(
            domain, constraints, bounds, scheme, equations.paceOf(equations.flow()), limiter);
    integrals = new Integrals(domain, stepper, equations, constraints, bounds, limiter);
  }

  /** Whether every node has the memory for a solver, by the model. Collective. */
  private boolean hasRoomFor(SolverMethod method) {
    Mesh mesh = domain.mesh();
    Communicator ranks = mesh.communicator();
    Map<Integer, Integer> nodes = new HashMap<>();
    Stream.of(mesh.space(1), domain.densitySpace(), domain.velocitySpace(), domain.pressureSpace())
        .forEach(space -> nodes.put(space.degree(), space.localCount()));
    double bytes =
        new Footprint(
                problem,
                mesh.referenceCell(),
                ranks.size(),
                mesh.cellCount(),
                degree -> nodes.getOrDefault(degree, 0))
            .with(method)
            .bytesPerRank();
    return !ranks.any(bytes * ranks.ranksOnThisNode() > Machine.bytes());
  }

  /** Sets the state at time zero. */
  public void initialize() {
    InitialValues.interpolate(domain, constraints, level);
    bounds.measure(level);
    if (limiter.isPresent()) {
      limiter.get().limit(level);
      bounds.measure(level);
    }
    startAt(0, problem.initial().project());
  }

  /**
   * Starts from the saved state of another simulation, at its time, in place of {@link
   * #initialize}. That may have had any mesh, degrees, time scheme and number of ranks.
   *
   * @return warnings for the user
   */
  public List<String> initializeFrom(Mesh earlierMesh, Problem earlierProblem, StateReader saved) {
    Domain from = new Domain(earlierMesh, earlierProblem);
    State earlier = from.newState();
    double time = Stepper.readSaved(saved, earlier);
    Bounds earlierBounds = new Bounds();
    earlierBounds.measure(earlier);
    earlierBounds.restore(saved);
    InitialValues.interpolate(domain, constraints, level);
    List<String> warnings =
        new Transfer(from, earlier, earlierBounds, domain, constraints).into(level, bounds, time);
    limiter.ifPresent(bounded -> bounded.limit(level));
    startAt(time, true);
    return warnings;
  }

  private void startAt(double time, boolean project) {
    constraints.widen(bounds, time);
    equations.widen(bounds);
    if (project) {
      project();
    }

    stepper.start(level, time);
    start();
  }

  private void start() {
    equations.updateMeans();
    stabilize();
    stepper.balance();
    integrals.start();
  }

  /** The artificial viscosity lags: a step uses that of the state it starts from. */
  private void stabilize() {
    ResidualViscosity viscosity = stabilization;
    if (viscosity != null) {
      domain.stopwatch().time("stabilization", () -> viscosity.update(stepper.current()));
    }
  }

  private void project() {
    if (!scheme.project()) {
      throw new SolverException(
          "the projection of the initial velocity failed: " + scheme.failure());
    }
    FieldGroup.of(level.pressure()).clear();
  }

  /** Writes all that the next step needs. */
  public void save(StateWriter out) {
    stepper.save(out);
    bounds.save(out);
    integrals.save(out);
  }

  /** Takes up a saved state, in place of {@link #initialize}. */
  public void restore(StateReader in) {
    stepper.restore(in);

    bounds.measure(stepper.current());
    bounds.restore(in);
    integrals.restore(in);
    start();
  }

  /** Takes one step. It never passes {@code target}, and on arriving the time is exactly that. */
  public void advanceToward(double target) {
    domain.stopwatch().time("iteration and exchange", () -> stepper.advanceToward(target));
    domain.stopwatch().time("integrals", integrals::stepped);
    stabilize();
  }

  public long step() {
    return stepper.count();
  }

  public double time() {
    return stepper.time();
  }

  /**
   * The values of the density, velocity, pressure and scalars that are solved for, on all ranks.
   */
  public long unknowns() {
    return domain.unknowns();
  }

  /** The current state's row of integrals, in column order. It is the same on all ranks. */
  public Map<String, Double> integrals() {
    Map<String, Double> row = new LinkedHashMap<>();
    domain.stopwatch().time("integrals", () -> row.putAll(integrals.row()));
    return row;
  }

  /**
   * The fields of a snapshot by name, with a field for each component. Their ghosts are current.
   */
  public Map<String, List<NodalField>> fields() {
    Map<String, List<NodalField>> fields = OutputFields.of(domain, stepper, equations);
    integrals.addFields(fields);
    return fields;
  }

  /** The numbers that describe a snapshot's fields, by name. They are the same on all ranks. */
  public Map<String, Double> attributes() {
    Map<String, Double> attributes = new LinkedHashMap<>();
    integrals.addAttributes(attributes);
    return attributes;
  }

  /** The profiles of a snapshot by name, as [row][column]. They are the same on all ranks. */
  public Map<String, double[][]> profiles() {
    Map<String, double[][]> tables =
        new LinkedHashMap<>(Profiles.of(domain, stepper.current(), bounds));
    integrals.addProfiles(tables);
    return tables;
  }

  /** Evaluates a field at all local nodes of another space on the same mesh. Not collective. */
  public static void interpolate(NodalField from, NodalField to) {
    new Interpolation(from.space(), to.space()).apply(from, to);
  }

  /** This rank's seconds in each phase. */
  public Map<String, Double> timers() {
    return domain.stopwatch().seconds();
  }

  @Override
  public void close() {
    scheme.close();
  }
}
