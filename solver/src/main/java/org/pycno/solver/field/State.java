package org.pycno.solver.field;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pycno.partition.mesh.Halo;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodalField;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.form.Distributed;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.Vector;
import org.pycno.solver.simd.Nodal;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;

/** A value for each of the {@link Variables} on this rank, ghosts included, in one array. */
public final class State implements Distributed {
  private final Variables variables;
  private final List<FieldGroup> blocks = new ArrayList<>();
  private final Map<String, FieldGroup> byName = new HashMap<>();
  private final Halo halo;
  private final double[] deposits;
  private double[] values = {};

  /** A state without storage, through which one kernel can read any other; see {@link #show}. */
  public State(Mesh mesh, Variables variables) {
    this(mesh, variables, null);
  }

  private State(Mesh mesh, Variables variables, @Nullable State like) {
    this.variables = variables;
    deposits = new double[variables.accounts().size()];
    Supplier<double[]> storage = () -> values;
    int offset = 0;
    for (Variable variable : variables.all()) {
      FieldGroup block =
          new FieldGroup(mesh.space(variable.degree()), storage, offset, variable.components());
      blocks.add(block);
      byName.put(variable.name(), block);
      offset = block.start(block.count());
    }
    List<Field> all = fields();
    halo =
        like != null
            ? like.halo
            : Halo.joining(
                all.stream().map(Field::space).toList(), all.stream().map(Field::offset).toList());
    variables
        .uniformDensity()
        .ifPresent(
            rho ->
                byName.put(
                    Variables.DENSITY,
                    like != null
                        ? like.named(Variables.DENSITY)
                        : uniform(mesh.space(variables.density().degree()), rho)));
  }

  private static FieldGroup uniform(NodeSpace space, double value) {
    FieldGroup field = FieldGroup.in(space, 1);
    Arrays.fill(field.values(), value);
    return field;
  }

  /** Another state of the same shape, without storage. */
  public State window() {
    return new State(blocks.get(0).space().mesh(), variables, this);
  }

  /** Another state of the same shape, which is zero everywhere. */
  public State blank() {
    State state = window();
    FieldGroup last = blocks.get(blocks.size() - 1);
    state.values = new double[last.start(last.count())];
    return state;
  }

  /** Makes this window show another state's values. */
  public void show(State other) {
    values = other.values;
  }

  public Variables variables() {
    return variables;
  }

  public FieldGroup of(Variable variable) {
    return named(variable.name());
  }

  /** The one component of a scalar variable. */
  public Field scalar(Variable variable) {
    return of(variable).get(0);
  }

  /**
   * This rank's part of each of the {@link Variables#accounts}. It is part of the state so that
   * every time scheme integrates it just as it does the scalar, and their sum stays constant.
   */
  public double[] deposits() {
    return deposits;
  }

  public FieldGroup named(String name) {
    return requireNonNull(byName.get(name), name);
  }

  /** Every scalar field, in storage order. */
  public List<Field> fields() {
    return blocks.stream().flatMap(block -> block.list().stream()).toList();
  }

  /** A uniform density is one field that all states share, and must not be written. */
  public Field density() {
    return named(Variables.DENSITY).get(0);
  }

  /** The density in a form: a constant, if it is uniform. */
  public Expr rho() {
    OptionalDouble uniform = variables.uniformDensity();
    return uniform.isPresent() ? Expr.of(uniform.getAsDouble()) : density().value();
  }

  /** A uniform density is not searched. Collective. */
  public Range densityRange() {
    OptionalDouble uniform = variables.uniformDensity();
    return uniform.isPresent()
        ? new Range(uniform.getAsDouble(), uniform.getAsDouble())
        : Range.of(density());
  }

  public Vector gradRho() {
    return variables.uniformDensity().isPresent()
        ? Vector.zero(velocity().count())
        : density().gradient();
  }

  public FieldGroup velocity() {
    return named(Variables.VELOCITY);
  }

  /** The modified pressure P. */
  public Field pressure() {
    return named(Variables.PRESSURE).get(0);
  }

  public Optional<Field> theta() {
    return variables.named(Variables.THETA).map(this::scalar);
  }

  /** The unknowns that this rank owns. */
  public int ownedCount() {
    return blocks.stream().mapToInt(block -> block.count() * block.space().ownedCount()).sum();
  }

  @Override
  public void clear() {
    Arrays.fill(values, 0);
    Arrays.fill(deposits, 0);
  }

  /** Sets the ghosts to zero. */
  public void clearGhosts() {
    for (FieldGroup block : blocks) {
      for (int c = 0; c < block.count(); c++) {
        Arrays.fill(values, block.start(c) + block.space().ownedCount(), block.start(c + 1), 0);
      }
    }
  }

  /** Exchanges values with another state, without copying. */
  public void trade(State other) {
    double[] mine = values;
    values = other.values;
    other.values = mine;
    for (int i = 0; i < deposits.length; i++) {
      double deposit = deposits[i];
      deposits[i] = other.deposits[i];
      other.deposits[i] = deposit;
    }
  }

  /** Copies another state, ghosts included. */
  public void set(State other) {
    System.arraycopy(other.values, 0, values, 0, values.length);
    System.arraycopy(other.deposits, 0, deposits, 0, deposits.length);
  }

  /** Sets the owned values to a x + b y; this may be x or y. */
  public void set(double a, State x, double b, State y) {
    for (int i = 0; i < blocks.size(); i++) {
      Nodal.combine(a, x.blocks.get(i), b, y.blocks.get(i), blocks.get(i));
    }
    setDeposits(a, x, b, y);
  }

  /** The same for the evolving variables alone. */
  public void setEvolving(double a, State x, double b, State y) {
    for (Variable variable : variables.with(Variable.Role.EVOLVING)) {
      Nodal.combine(a, x.of(variable), b, y.of(variable), of(variable));
    }
    setDeposits(a, x, b, y);
  }

  /** The same for a weighted sum of any number of states. */
  public void setEvolving(double[] weights, List<State> terms) {
    for (Variable variable : variables.with(Variable.Role.EVOLVING)) {
      Nodal.sum(weights, terms.stream().map(term -> term.of(variable)).toList(), of(variable));
    }
    Arrays.setAll(
        deposits,
        i ->
            IntStream.range(0, weights.length)
                .mapToDouble(k -> weights[k] * terms.get(k).deposits[i])
                .sum());
  }

  private void setDeposits(double a, State x, double b, State y) {
    Arrays.setAll(deposits, i -> a * x.deposits[i] + b * y.deposits[i]);
  }

  /** Collective. */
  public void save(String name, StateWriter out) {
    forEachNamed(name, out::field);
    if (deposits.length > 0) {
      double[] totals = deposits.clone();
      ranks().sum(totals);
      int settling = variables.settling().size();
      if (settling > 0) {
        out.numbers("deposits_of_" + name, Arrays.copyOf(totals, settling));
      }
      for (int i = settling; i < totals.length; i++) {
        out.numbers(savedAs(i, name), new double[] {totals[i]});
      }
    }
  }

  /** Collective. */
  public void restore(String name, StateReader in) {
    forEachNamed(name, in::field);
    int settling = variables.settling().size();
    for (int i = 0; i < deposits.length; i++) {
      // An account that the saved run did not keep counts from now.
      double total =
          i < settling
              ? in.numbers("deposits_of_" + name)[i]
              : in.has(savedAs(i, name)) ? in.numbers(savedAs(i, name))[0] : 0;
      deposits[i] = ranks().isRoot() ? total : 0;
    }
  }

  private String savedAs(int account, String name) {
    return variables.accounts().get(account).column() + "_of_" + name;
  }

  private Communicator ranks() {
    return blocks.get(0).space().mesh().communicator();
  }

  private void forEachNamed(String prefix, BiConsumer<String, NodalField> action) {
    for (Variable variable : variables.all()) {
      for (int c = 0; c < variable.components(); c++) {
        action.accept(prefix + "_" + variable.componentName(c), of(variable).get(c).nodal());
      }
    }
  }

  @Override
  public void startUpdate() {
    halo.startUpdate(values, 0, 1, 0);
  }

  @Override
  public void finishUpdate() {
    halo.finishUpdate(values, 0, 1, 0);
  }

  @Override
  public void startAccumulate() {
    halo.startAccumulate(values, 0, 1, 0);
  }

  @Override
  public void finishAccumulate() {
    halo.finishAccumulate(values, 0, 1, 0);
  }
}
