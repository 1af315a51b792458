package org.pycno.solver.box;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pycno.partition.mesh.Box;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mpi.Shuffle;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.simd.Nodal;
import org.pycno.solver.simd.Workspace;

/**
 * The exact inverse of a scalar field's mass matrix on a box of bricks, which is a product of those
 * of the axes.
 */
public final class BoxMass {
  private final Block block;
  private final Shape shape;
  private final Shuffle inlet;
  private final List<LineMass> lines;

  /**
   * The field, and room to turn its lines. All scalars share it, since none keeps anything there.
   */
  private final double[] work;

  private BoxMass(Block block, int degree, Shuffle inlet, double[] work, IntPredicate heldOn) {
    this.block = block;
    this.inlet = inlet;
    this.work = work;
    shape = block.shape(degree);
    lines =
        IntStream.range(0, block.dimension())
            .mapToObj(axis -> new LineMass(block, axis, degree, block.axis(axis).held(heldOn)))
            .toList();
  }

  /** Those of the density, the scalars and θ. Collective. */
  public static Map<Variable, BoxMass> ofScalars(Domain domain, Constraints constraints) {
    List<Variable> scalars =
        domain.variables().all().stream()
            .filter(
                variable -> variable.isTransported() || variable.role() == Variable.Role.AUXILIARY)
            .toList();
    Map<Variable, BoxMass> masses = new LinkedHashMap<>();
    if (scalars.isEmpty()) {
      return masses;
    }
    NodeSpace space = domain.densitySpace();
    Block block = new Block(domain.communicator(), BoxAxis.allOf((Box) domain.mesh().source()));
    Shuffle inlet = block.inlet(space);
    Shape shape = block.shape(space.degree());
    double[] work =
        new double
            [Workspace.ALIGNED
                + shape.length()
                + LineOperator.turningRoom(shape.size(block.dimension() - 1))];
    for (Variable scalar : scalars) {
      masses.put(
          scalar,
          new BoxMass(
              block,
              space.degree(),
              inlet,
              work,
              end -> scalar.isTransported() && constraints.values(scalar).isHeldOn(end)));
    }
    return masses;
  }

  /**
   * Sets the owned values of c so that (inertia × c, ψ) is the load, with c zero where it is held.
   * Collective.
   */
  public void solve(double inertia, FieldGroup load, FieldGroup c) {
    Shuffle.Block values = new Shuffle.Block(work, Workspace.ALIGNED);
    Arrays.fill(work, 0);
    inlet.forward(1, new Shuffle.Block(load.values(), load.offset()), values);
    if (!block.isIdle()) {
      lines.forEach(
          line -> line.solve(work, shape, Workspace.ALIGNED, Workspace.ALIGNED + shape.length()));
    }
    inlet.backward(1, values, new Shuffle.Block(c.values(), c.offset()));
    Nodal.scale(1 / inertia, c, c);
  }
}
