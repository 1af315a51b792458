package org.pycno.solver.field;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodalField;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Fields;
import org.pycno.solver.kernel.Nodal;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;

/** A value for each of the {@link Variables} on this rank, ghosts included, in one array. */
public final class State {
  private final Variables variables;
  private final List<Fields> blocks = new ArrayList<>();
  private final Map<String, Fields> byName = new HashMap<>();
  private double[] values;

  private State(Mesh mesh, Variables variables) {
    this.variables = variables;
    values = new double[0];
    Supplier<double[]> storage = () -> values;
    int offset = 0;
    for (Variable variable : variables.all()) {
      Fields block =
          new Fields(mesh.space(variable.degree()), storage, offset, variable.components());
      blocks.add(block);
      byName.put(variable.name(), block);
      offset = block.start(block.count());
    }
  }

  /** A state that is zero everywhere. */
  public static State zero(Mesh mesh, Variables variables) {
    State state = new State(mesh, variables);
    Fields last = state.blocks.get(state.blocks.size() - 1);
    state.values = new double[last.start(last.count())];
    return state;
  }

  /** A state without storage, through which one kernel can read any other; see {@link #show}. */
  public static State window(Mesh mesh, Variables variables) {
    return new State(mesh, variables);
  }

  /** Makes this window show another state's values. */
  public void show(State other) {
    values = other.values;
  }

  public Variables variables() {
    return variables;
  }

  public Fields of(Variable variable) {
    return named(variable.name());
  }

  /** The one component of a scalar variable. */
  public Field scalar(Variable variable) {
    return of(variable).get(0);
  }

  private Fields named(String name) {
    return requireNonNull(byName.get(name), name);
  }

  /** Every scalar field, in storage order. */
  public List<Field> fields() {
    return blocks.stream().flatMap(block -> block.list().stream()).toList();
  }

  public Field density() {
    return named(Variables.DENSITY).get(0);
  }

  public Fields velocity() {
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

  public void clear() {
    Arrays.fill(values, 0);
  }

  /** Copies another state, ghosts included. */
  public void set(State other) {
    System.arraycopy(other.values, 0, values, 0, values.length);
  }

  /** Sets the owned values to a x + b y; this may be x or y. */
  public void set(double a, State x, double b, State y) {
    for (int i = 0; i < blocks.size(); i++) {
      Nodal.combine(a, x.blocks.get(i), b, y.blocks.get(i), blocks.get(i));
    }
  }

  /** The same for the evolving variables alone. */
  public void setEvolving(double a, State x, double b, State y) {
    for (Variable variable : variables.with(Variable.Role.EVOLVING)) {
      Nodal.combine(a, x.of(variable), b, y.of(variable), of(variable));
    }
  }

  /** Collective. */
  public void save(String name, StateWriter out) {
    forEachNamed(name, out::field);
  }

  /** Collective. */
  public void restore(String name, StateReader in) {
    forEachNamed(name, in::field);
  }

  private void forEachNamed(String prefix, BiConsumer<String, NodalField> action) {
    for (Variable variable : variables.all()) {
      for (int c = 0; c < variable.components(); c++) {
        action.accept(prefix + "_" + variable.componentName(c), of(variable).get(c).nodal());
      }
    }
  }

  /** Collective. */
  public void updateGhosts() {
    blocks.forEach(Fields::updateGhosts);
  }

  /** Collective. */
  public void accumulateGhosts() {
    blocks.forEach(Fields::accumulateGhosts);
  }
}
