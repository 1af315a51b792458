package org.pycno.solver.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pycno.partition.mesh.BoundaryFacet;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.boundary.Boundaries;
import org.pycno.solver.cellwise.CellwiseMatrix;
import org.pycno.solver.element.CellShape;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variables;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.Region;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Cells;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.model.Discretization;
import org.pycno.solver.model.Problem;
import org.pycno.solver.simd.Nodal;

/** A rank's part of the mesh, with the variables and the boundary conditions on it. */
public final class Domain {
  private final Mesh mesh;
  private final Cells cells;
  private final Problem problem;
  private final Discretization discretization;
  private final Variables variables;
  private final State shape;
  private final Boundaries boundaries;
  private final List<Region.Surface> surfaces = new ArrayList<>();
  private final Region.Surface openings;
  private final PhaseStopwatch stopwatch = new PhaseStopwatch();
  private final Map<NodeSpace, double[]> inversePatchSizes = new HashMap<>();

  /** Collective. */
  public Domain(Mesh mesh, Problem problem) {
    this.mesh = mesh;
    this.problem = problem;
    discretization = problem.discretization();
    variables = new Variables(problem, mesh.dimension());
    boundaries = Boundaries.of(mesh.source(), problem);
    shape = new State(mesh, variables);
    cells = new Cells(mesh);
    Map<Integer, List<BoundaryFacet>> facets =
        mesh.boundaryFacets().stream()
            .collect(Collectors.groupingBy(facet -> boundaries.governing(facet.boundaries())));
    for (int boundary = 0; boundary < boundaries.conditions().size(); boundary++) {
      surfaces.add(new Region.Surface(facets.getOrDefault(boundary, List.of())));
    }
    openings =
        new Region.Surface(
            IntStream.range(0, surfaces.size())
                .filter(boundary -> boundaries.get(boundary).fixesPressureLevel())
                .boxed()
                .flatMap(boundary -> surfaces.get(boundary).facets().stream())
                .toList());
  }

  public Problem problem() {
    return problem;
  }

  public Variables variables() {
    return variables;
  }

  public Boundaries boundaries() {
    return boundaries;
  }

  /** The facets on which a boundary's condition holds. */
  public Region.Surface surface(int boundary) {
    return surfaces.get(boundary);
  }

  /** The facets of the open boundaries, on which nothing of the velocity is held. */
  public Region.Surface openings() {
    return openings;
  }

  /** A state that is zero everywhere. */
  public State newState() {
    return shape.blank();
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

  /** The values of all but the auxiliary variables, on all ranks. */
  public long unknowns() {
    return Math.round(variables.unknowns(degree -> (double) mesh.space(degree).globalCount()));
  }

  public Kernel compile(WeakForm form) {
    return new Kernel(cells, form);
  }

  /** Prepares the mean of an expression over the domain. Asking for it is collective. */
  public DoubleSupplier mean(Expr expression) {
    Kernel integral = compile(new WeakForm().integrate(expression));
    return () -> communicator().sum(integral.evaluate()[0]) / mesh.volume();
  }

  /** Prepares the mean of a field, from its owned values alone. Asking for it is collective. */
  public DoubleSupplier mean(Field field) {
    FieldGroup weights = FieldGroup.of(basisIntegrals(field.space()));
    return () -> communicator().sum(Nodal.dot(weights, FieldGroup.of(field))) / mesh.volume();
  }

  /** The integral of each owned node's basis function. Collective. */
  public Field basisIntegrals(NodeSpace space) {
    FieldGroup integrals = FieldGroup.in(space, 1);
    compile(new WeakForm().add(integrals.get(0), Expr.ONE)).evaluate();
    integrals.accumulateGhosts();
    return integrals.get(0);
  }

  /** The diagonal of the bounding box. */
  public double diameter() {
    double square = 0;
    for (int axis = 0; axis < dimension(); axis++) {
      square += Math.pow(mesh.max()[axis] - mesh.min()[axis], 2);
    }
    return Math.sqrt(square);
  }

  /** The largest ratio of a cell's length to its least height. Collective. */
  public double largestAspectRatio() {
    CellShape cell = new CellShape(mesh);
    double largest = 0;
    for (int i = 0; i < mesh.cellCount(); i++) {
      cell.moveTo(i);
      largest = Math.max(largest, cell.aspectRatio());
    }
    return communicator().max(largest);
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
    double[][] firstCorner = new double[space.nodesPerCell()][one.space().nodesPerCell()];
    for (double[] row : firstCorner) {
      row[0] = 1;
    }
    new CellwiseMatrix(cells, one.space(), space, firstCorner)
        .multiply(FieldGroup.of(one), FieldGroup.of(patch));
    double[] values = patch.values();
    Arrays.setAll(values, node -> 1 / values[node]);
    return values;
  }
}
