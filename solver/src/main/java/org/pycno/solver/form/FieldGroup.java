package org.pycno.solver.form;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pycno.partition.mesh.NodeSpace;

/** Several fields of one space, stored one after another: a velocity, say. */
public record FieldGroup(NodeSpace space, Supplier<double[]> storage, int offset, int count)
    implements Distributed {
  /** Fields with storage of their own, at first zero. */
  public static FieldGroup in(NodeSpace space, int count) {
    double[] values = new double[Math.multiplyExact(count, space.localCount())];
    return new FieldGroup(space, () -> values, 0, count);
  }

  public static FieldGroup of(Field field) {
    return new FieldGroup(field.space(), field.storage(), field.offset(), 1);
  }

  public double[] values() {
    return storage.get();
  }

  /** Where a component starts in {@link #values}. */
  public int start(int component) {
    return offset + component * space.localCount();
  }

  public Field get(int component) {
    return new Field(space, storage, start(component));
  }

  public List<Field> list() {
    return IntStream.range(0, count).mapToObj(this::get).toList();
  }

  /** Puts the owned values into a buffer, component by component. */
  public void writeOwned(DoubleBuffer buffer) {
    for (int c = 0; c < count; c++) {
      buffer.put(values(), start(c), space.ownedCount());
    }
  }

  /** Undoes {@link #writeOwned}. */
  public void readOwned(DoubleBuffer buffer) {
    for (int c = 0; c < count; c++) {
      buffer.get(values(), start(c), space.ownedCount());
    }
  }

  public Vector value() {
    return Vector.of(count, i -> get(i).value());
  }

  /** Row i is the gradient of component i. */
  public Tensor gradient() {
    return Tensor.of(count, i -> get(i).gradient());
  }

  @Override
  public void clear() {
    Arrays.fill(values(), offset, start(count), 0);
  }

  @Override
  public void startUpdate() {
    space.halo().startUpdate(values(), offset, count, space.localCount());
  }

  @Override
  public void finishUpdate() {
    space.halo().finishUpdate(values(), offset, count, space.localCount());
  }

  @Override
  public void startAccumulate() {
    space.halo().startAccumulate(values(), offset, count, space.localCount());
  }

  @Override
  public void finishAccumulate() {
    space.halo().finishAccumulate(values(), offset, count, space.localCount());
  }
}
