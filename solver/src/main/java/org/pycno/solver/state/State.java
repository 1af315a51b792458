package org.pycno.solver.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.pycno.partition.mesh.NodalField;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Fields;
import org.pycno.solver.kernel.Nodal;

/**
 * A value for each unknown on this rank, ghosts included, in one array: ρ, u, P and, if used, θ.
 */
public final class State {
  /** Positions in {@link #blocks}. */
  public static final int DENSITY = 0;

  public static final int VELOCITY = 1;
  public static final int PRESSURE = 2;
  public static final int THETA = 3;

  private static final List<String> NAMES = List.of("density", "velocity", "pressure", "theta");

  private final List<Fields> blocks = new ArrayList<>();
  private double[] values;

  /** A state that is zero everywhere. */
  public State(Domain domain) {
    this(domain, new double[0]);
    Fields last = blocks.get(blocks.size() - 1);
    values = new double[last.start(last.count())];
  }

  private State(Domain domain, double[] values) {
    this.values = values;
    Supplier<double[]> storage = () -> this.values;
    Fields density = new Fields(domain.densitySpace(), storage, 0, 1);
    Fields velocity =
        new Fields(domain.velocitySpace(), storage, density.start(1), domain.dimension());
    Fields pressure =
        new Fields(domain.pressureSpace(), storage, velocity.start(velocity.count()), 1);
    blocks.addAll(List.of(density, velocity, pressure));
    if (domain.discretization().hasTheta()) {
      blocks.add(new Fields(domain.densitySpace(), storage, pressure.start(1), 1));
    }
  }

  /** A state without storage, through which one kernel can read any other; see {@link #show}. */
  public static State window(Domain domain) {
    return new State(domain, new double[0]);
  }

  /** Makes this window show another state's values. */
  public void show(State other) {
    values = other.values;
  }

  public List<Fields> blocks() {
    return blocks;
  }

  public Fields block(int index) {
    return blocks.get(index);
  }

  /** Every scalar field, in storage order. */
  public List<Field> fields() {
    return blocks.stream().flatMap(block -> block.list().stream()).toList();
  }

  public Field density() {
    return block(DENSITY).get(0);
  }

  public Fields velocity() {
    return block(VELOCITY);
  }

  /** The modified pressure P. */
  public Field pressure() {
    return block(PRESSURE).get(0);
  }

  public boolean hasTheta() {
    return blocks.size() > THETA;
  }

  public Field theta() {
    return block(THETA).get(0);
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
      Nodal.combine(a, x.block(i), b, y.block(i), block(i));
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
    for (int i = 0; i < blocks.size(); i++) {
      for (int c = 0; c < block(i).count(); c++) {
        String axis = i == VELOCITY ? "_" + "xyz".charAt(c) : "";
        action.accept(prefix + "_" + NAMES.get(i) + axis, block(i).get(c).nodal());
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
