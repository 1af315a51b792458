package org.pycno.solver.box;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pycno.partition.mesh.Box;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.partition.mpi.Shuffle;
import org.pycno.solver.boundary.Boundaries;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.simd.Nodal;
import org.pycno.solver.simd.Workspace;

/**
 * The exact inverse of a uniform inertia and the divergence constraint, on a box of bricks. With
 * the mass matrix M and the divergence B,
 *
 * <pre>inertia M a − Bᵀπ = load,      B a = divergence.</pre>
 *
 * <p>M and B are products of banded matrices, one along each axis. So the velocity stays in its
 * blocks, and only the pressure is taken to modes.
 */
public final class BoxProjection {
  /**
   * The modes of each axis but the longest are full matrices, which take minutes to find at this
   * size.
   */
  private static final int MOST_CELLS_ACROSS = 1000;

  private final Block block;
  private final Shape velocityShape;
  private final Shape pressureShape;
  private final Shuffle velocityInlet;
  private final Shuffle pressureInlet;
  private final PressureModes modes;

  /** For each axis, what acts on the component along it, and on those across it. */
  private final List<Factors> along;

  private final List<Factors> across;

  /**
   * Places in the work array: the components, one after another; the pressure; two of a component's
   * size; and room to turn lines.
   */
  private final int velocity = Workspace.ALIGNED;

  private final int pressure;
  private final int[] between;
  private final int room;
  private final double[] work;

  /** One axis's factors of M⁻¹, B and Bᵀ. */
  private record Factors(LineMass mass, LineOperator toPressure, LineOperator fromPressure) {}

  /** Collective. */
  public BoxProjection(Domain domain) {
    block = new Block(domain.communicator(), BoxAxis.allOf((Box) domain.mesh().source()));
    Degrees k = domain.discretization().degrees();
    velocityShape = block.shape(k.velocity());
    pressureShape = block.shape(k.pressure());
    velocityInlet = block.inlet(domain.velocitySpace());
    pressureInlet = block.inlet(domain.pressureSpace());
    modes = new PressureModes(block, k, domain.boundaries());
    along = factors(domain.boundaries(), BoxAxis.Product.ofSlopes(k.pressure(), k.velocity()));
    across = factors(domain.boundaries(), BoxAxis.Product.ofValues(k.pressure(), k.velocity()));
    int length = velocityShape.length();
    pressure = Math.addExact(velocity, Math.multiplyExact(block.dimension(), length));
    between =
        new int[] {pressure + pressureShape.length(), pressure + pressureShape.length() + length};
    room = Math.addExact(between[1], length);
    work = new double[room + LineOperator.turningRoom(velocityShape.size(block.dimension() - 1))];
  }

  /** What it needs of a mesh and does not have. */
  public static List<String> unmet(MeshSource mesh) {
    if (!(mesh instanceof Box box) || box.isSplit()) {
      return List.of("a box with mesh.split = \"none\"");
    }
    return Arrays.stream(box.cells()).filter(cells -> cells > MOST_CELLS_ACROSS).count() > 1
        ? List.of("at most " + MOST_CELLS_ACROSS + " mesh.cells along each axis but the longest")
        : List.of();
  }

  /**
   * What it holds on a rank with so many values of the velocity and of the pressure: the work array
   * with its two indices, and the pencils with theirs and the factors.
   */
  public static double bytes(double velocities, double pressures) {
    return 17 * velocities + 170 * pressures;
  }

  private List<Factors> factors(Boundaries boundaries, BoxAxis.Product product) {
    List<Factors> all = new ArrayList<>();
    for (int axis = 0; axis < block.dimension(); axis++) {
      BoxAxis line = block.axis(axis);
      int from = block.firstCell(axis);
      int to = block.endCell(axis);
      all.add(
          new Factors(
              new LineMass(
                  block, axis, product.degree(), line.heldVelocity(boundaries, product.ofSlopes())),
              LineOperator.multiplying(
                  pressureShape.size(axis), entries -> line.assemble(product, from, to, entries)),
              LineOperator.multiplying(
                  velocityShape.size(axis),
                  entries ->
                      line.assemble(
                          product, from, to, (i, j, value) -> entries.add(j, i, value)))));
    }
    return all;
  }

  /**
   * Sets the owned values of a and π. The velocity is zero wherever it is held, and may be stored
   * over the load. Collective.
   *
   * @param divergence against the pressure's basis; absent for none
   */
  public void solve(
      double inertia, FieldGroup load, @Nullable Field divergence, FieldGroup a, Field pi) {
    Shuffle.Block components = new Shuffle.Block(work, velocity, velocityShape.length());
    Shuffle.Block pressures = new Shuffle.Block(work, pressure);
    Arrays.fill(work, velocity, between[0], 0);
    velocityInlet.forward(load.count(), owned(load), components);
    if (divergence != null) {
      pressureInlet.forward(1, owned(FieldGroup.of(divergence)), pressures);
      Nodal.combine(
          -inertia, work, pressure, 0, work, pressure, work, pressure, pressureShape.length());
    }
    for (int c = 0; c < load.count() && !block.isIdle(); c++) {
      accelerate(c);
    }
    modes.solve(pressures);
    for (int c = 0; c < load.count() && !block.isIdle(); c++) {
      correct(c, inertia);
    }
    velocityInlet.backward(a.count(), components, owned(a));
    pressureInlet.backward(1, pressures, owned(FieldGroup.of(pi)));
  }

  private static Shuffle.Block owned(FieldGroup x) {
    return new Shuffle.Block(x.values(), x.offset(), x.space().localCount());
  }

  private Factors factors(int component, int axis) {
    return (axis == component ? along : across).get(axis);
  }

  /** Applies M⁻¹ to a component, and adds its divergence to the pressure's place. */
  private void accelerate(int c) {
    int from = velocity + c * velocityShape.length();
    for (int axis = 0; axis < block.dimension(); axis++) {
      factors(c, axis).mass.solve(work, velocityShape, from, room);
    }
    Shape shape = velocityShape;
    for (int axis = 0; axis < block.dimension(); axis++) {
      shape = factors(c, axis).toPressure.apply(work, shape, axis, from, between[axis % 2], room);
      from = between[axis % 2];
    }
    Nodal.combine(1, work, from, 1, work, pressure, work, pressure, shape.length());
  }

  /**
   * Adds M⁻¹Bᵀπ to a component. The axis whose lines must be turned comes first, while the array is
   * small.
   */
  private void correct(int c, double inertia) {
    int from = pressure;
    Shape shape = pressureShape;
    for (int axis = block.dimension() - 1; axis >= 0; axis--) {
      shape = factors(c, axis).fromPressure.apply(work, shape, axis, from, between[axis % 2], room);
      from = between[axis % 2];
      factors(c, axis).mass.solve(work, shape, from, room);
    }
    int component = velocity + c * shape.length();
    Nodal.combine(
        1 / inertia, work, from, 1 / inertia, work, component, work, component, shape.length());
  }
}
