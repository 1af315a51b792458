package org.pycno.solver.state;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Fields;
import org.pycno.solver.form.Scalar;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Cells;
import org.pycno.solver.kernel.CellwiseMatrix;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.model.Discretization;

/** A rank's part of the mesh, with the three finite-element spaces on it. */
public final class Domain {
  private final Mesh mesh;
  private final Cells cells;
  private final Discretization discretization;
  private final PhaseStopwatch stopwatch = new PhaseStopwatch();
  private final Map<NodeSpace, double[]> inversePatchSizes = new HashMap<>();

  /** Collective. */
  public Domain(Mesh mesh, Discretization discretization) {
    this.mesh = mesh;
    this.discretization = discretization;
    cells = new Cells(mesh);
  }

  public Mesh mesh() {
    return mesh;
  }

  public Cells cells() {
    return cells;
  }

  public Discretization discretization() {
    return discretization;
  }

  public Communicator communicator() {
    return mesh.communicator();
  }

  public PhaseStopwatch stopwatch() {
    return stopwatch;
  }

  public int dimension() {
    return mesh.dimension();
  }

  public NodeSpace densitySpace() {
    return mesh.space(discretization.degrees().density());
  }

  public NodeSpace velocitySpace() {
    return mesh.space(discretization.degrees().velocity());
  }

  public NodeSpace pressureSpace() {
    return mesh.space(discretization.degrees().pressure());
  }

  /** Density, velocity and pressure values on all ranks. */
  public long unknowns() {
    return densitySpace().globalCount()
        + dimension() * velocitySpace().globalCount()
        + pressureSpace().globalCount();
  }

  public Kernel compile(WeakForm form) {
    return new Kernel(cells, form);
  }

  /** Prepares the mean of an expression over the domain. Asking for it is collective. */
  public DoubleSupplier mean(Scalar expression) {
    Kernel integral = compile(new WeakForm().integrate(expression));
    return () -> communicator().sum(integral.evaluate()[0]) / mesh.volume();
  }

  /** The diagonal of the bounding box. */
  public double diameter() {
    double square = 0;
    for (int axis = 0; axis < dimension(); axis++) {
      square += Math.pow(mesh.max()[axis] - mesh.min()[axis], 2);
    }
    return Math.sqrt(square);
  }

  /** The typical distance between velocity nodes. */
  public double nodeSpacing() {
    return Math.pow(mesh.volume() / (double) velocitySpace().globalCount(), 1.0 / dimension());
  }

  /**
   * For each owned node, one over the sum of |det J| of the cells around it: what turns the sum in
   * a {@link CellwiseMatrix} into an average. Collective; the array is shared.
   */
  public double[] inversePatchSizes(NodeSpace space) {
    return inversePatchSizes.computeIfAbsent(space, this::measurePatches);
  }

  private double[] measurePatches(NodeSpace space) {
    Field patch = Field.in(space);
    Field one = Field.in(mesh.space(1));
    Arrays.fill(one.values(), 1);
    double[][] firstCorner = new double[space.nodesPerCell()][dimension() + 1];
    for (double[] row : firstCorner) {
      row[0] = 1;
    }
    new CellwiseMatrix(cells, one.space(), space, firstCorner)
        .multiply(Fields.of(one), Fields.of(patch));
    double[] values = patch.values();
    Arrays.setAll(values, node -> 1 / values[node]);
    return values;
  }
}
