package org.pycno.solver.kernel;

import static org.pycno.solver.simd.Simd.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pycno.solver.form.Field;
import org.pycno.solver.simd.BatchNodes;
import org.pycno.solver.simd.Workspace;

/** Brings a field, and those of its derivatives that a form reads, to the quadrature points. */
final class FieldInput implements Input {
  private final Field field;
  private final Tabulation basis;
  private final BatchNodes nodes;
  private final int count;
  private final int nodal;
  private final int[] derivatives;
  private final List<Input> derived = new ArrayList<>();
  private int value = Tabulation.ABSENT;

  FieldInput(Cells cells, Field field, Tabulation basis, Workspace workspace) {
    this.field = field;
    this.basis = basis;
    nodes = cells.nodes(field.space());
    count = field.space().nodesPerCell() * LANES;
    nodal = workspace.reserve(count / LANES);
    derivatives = new int[cells.mesh().dimension()];
    Arrays.fill(derivatives, Tabulation.ABSENT);
  }

  Field field() {
    return field;
  }

  /** The place of the cells' nodal values. */
  int nodal() {
    return nodal;
  }

  void requestValue(int place) {
    value = place;
  }

  void requestDerivative(int axis, int place) {
    derivatives[axis] = place;
  }

  /** Asks for something else that follows from the nodal values. */
  void requestDerived(Input input) {
    derived.add(input);
  }

  @Override
  public void load(int batch, double[] work) {
    nodes.gather(batch, field.values(), field.offset(), work, nodal);
    interpolate(batch, work);
  }

  /** Interpolates one basis function in place of the field; zero if {@code node} is negative. */
  void takeBasisFunction(int node, int batch, double[] work) {
    Arrays.fill(work, nodal, nodal + count, 0);
    if (node >= 0) {
      Arrays.fill(work, nodal + node * LANES, nodal + (node + 1) * LANES, 1);
    }
    interpolate(batch, work);
  }

  private void interpolate(int batch, double[] work) {
    basis.interpolate(batch, work, nodal, value, derivatives);
    for (int i = 0; i < derived.size(); i++) {
      derived.get(i).load(batch, work);
    }
  }

  int flops() {
    return basis.flops(value, derivatives);
  }
}
