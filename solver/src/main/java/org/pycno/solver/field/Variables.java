package org.pycno.solver.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.pycno.solver.boundary.Boundaries;
import org.pycno.solver.field.Variable.Held;
import org.pycno.solver.field.Variable.Role;
import org.pycno.solver.field.Variable.Scale;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.Tracer;

/** The unknown fields of a problem, in the order in which a {@link State} stores them. */
public final class Variables {
  public static final String DENSITY = "density";
  public static final String VELOCITY = "velocity";
  public static final String PRESSURE = "pressure";
  public static final String THETA = "theta";

  private final List<Variable> all;
  private final List<String> settling;
  private final List<Account> accounts;
  private final Variable density;
  private final OptionalDouble uniformDensity;

  public Variables(Problem problem, int dimension) {
    Degrees k = problem.discretization().degrees();
    boolean levelIsFree = Boundaries.leavePressureLevelFree(problem.walls().values());
    List<Variable> list = new ArrayList<>();
    density = new Variable(DENSITY, k.density(), 1, Role.EVOLVING, Scale.OWN, Held.VALUE, false);
    uniformDensity = problem.uniformDensity();
    if (uniformDensity.isEmpty()) {
      list.add(density);
    }
    list.add(
        new Variable(
            VELOCITY, k.velocity(), dimension, Role.EVOLVING, Scale.SPEED, Held.VELOCITY, false));
    list.add(
        new Variable(
            PRESSURE, k.pressure(), 1, Role.CONSTRAINT, Scale.PRESSURE, Held.NOTHING, levelIsFree));
    if (problem.discretization().hasTheta() && uniformDensity.isEmpty()) {
      list.add(
          new Variable(
              THETA, k.density(), 1, Role.AUXILIARY, Scale.SPEED_SQUARED, Held.NOTHING, false));
    }
    for (Tracer tracer : problem.physics().tracers()) {
      list.add(
          new Variable(tracer.name(), k.density(), 1, Role.EVOLVING, Scale.OWN, Held.VALUE, false));
    }
    all = List.copyOf(list);
    accounts = Account.of(problem);
    settling =
        problem.physics().tracers().stream().filter(Tracer::settles).map(Tracer::name).toList();
  }

  public List<Variable> all() {
    return all;
  }

  /** It is among the unknowns unless it is uniform. */
  public Variable density() {
    return density;
  }

  /** The names of the scalars that leave a deposit. */
  public List<String> settling() {
    return settling;
  }

  /** The entries of {@link State#deposits}. */
  public List<Account> accounts() {
    return accounts;
  }

  public OptionalDouble uniformDensity() {
    return uniformDensity;
  }

  /** What outputs show: the density, solved for or not, and the other evolving variables. */
  public List<Variable> shown() {
    return Stream.concat(Stream.of(density), with(Role.EVOLVING).stream()).distinct().toList();
  }

  public List<Variable> with(Role role) {
    return all.stream().filter(variable -> variable.role() == role).toList();
  }

  public List<Variable> transported() {
    return all.stream().filter(Variable::isTransported).toList();
  }

  public Optional<Variable> named(String name) {
    return all.stream().filter(variable -> variable.name().equals(name)).findFirst();
  }

  public boolean pressureLevelIsFree() {
    return named(PRESSURE).orElseThrow().upToConstant();
  }

  /** The values of all variables, given the number of nodes for each degree. */
  public double values(IntToDoubleFunction nodes) {
    return count(all.stream(), nodes);
  }

  /** The same without the auxiliary variables, which is what users are told as "unknowns". */
  public double unknowns(IntToDoubleFunction nodes) {
    return count(all.stream().filter(variable -> variable.role() != Role.AUXILIARY), nodes);
  }

  private static double count(Stream<Variable> variables, IntToDoubleFunction nodes) {
    return variables.mapToDouble(v -> v.components() * nodes.applyAsDouble(v.degree())).sum();
  }
}
