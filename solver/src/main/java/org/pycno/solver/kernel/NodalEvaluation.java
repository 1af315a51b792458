package org.pycno.solver.kernel;

import static org.pycno.solver.simd.Simd.LANES;

import java.util.Arrays;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.codegen.Pointwise;
import org.pycno.solver.codegen.Program;
import org.pycno.solver.element.Quadrature;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.simd.Workspace;

/** Evaluates an expression at a space's nodes, in place of quadrature points. */
public final class NodalEvaluation {
  private NodalEvaluation() {}

  /**
   * Sets a field, ghosts included. Where the expression jumps, as a gradient does, a node gets the
   * mean of the cells around it, weighted by volume. Collective.
   */
  public static void average(Cells cells, Expr expression, Field result) {
    NodeSpace space = result.space();
    int count = space.nodesPerCell() * LANES;
    Quadrature points = Quadrature.atNodes(space.layout());
    Workspace workspace = new Workspace();
    Inputs inputs = new Inputs(cells, points, workspace);
    Program program = new Program(inputs::request);
    int values = program.place(expression, () -> workspace.reserve(points.size()));
    int volumes = workspace.reserve(points.size());
    Pointwise pointwise = new Pointwise(program, points.size(), workspace);
    double[] work = workspace.allocate();

    int stride = space.localCount();
    double[] sums = new double[2 * stride];
    pointwise.refresh();
    for (int batch = 0; batch < cells.batches(); batch++) {
      inputs.load(batch, work);
      pointwise.evaluate(work);
      Arrays.fill(work, volumes, volumes + count, 1);
      cells.scaleByVolume(batch, work, values, points.size());
      cells.scaleByVolume(batch, work, volumes, points.size());
      cells.nodes(space).scatter(batch, work, values, sums, 0);
      cells.nodes(space).scatter(batch, work, volumes, sums, stride);
    }
    space.halo().accumulate(sums, 0, 2, stride);
    for (int node = 0; node < space.ownedCount(); node++) {
      result.values()[result.offset() + node] = sums[node] / sums[stride + node];
    }
    result.updateGhosts();
  }
}
