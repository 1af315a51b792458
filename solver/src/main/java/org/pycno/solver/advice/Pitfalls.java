package org.pycno.solver.advice;

import java.util.List;
import java.util.stream.IntStream;
import org.pycno.partition.InputException;
import org.pycno.partition.cell.Axes;
import org.pycno.partition.mesh.Box;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.boundary.NetInflow;
import org.pycno.solver.field.Variables;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.model.Formulation;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.model.Tracer;
import org.pycno.solver.model.Wall;

/** Looks at a problem for what is known to go wrong. It needs no MPI, and takes a moment. */
public record Pitfalls(MeshSource mesh, Problem problem) {
  private static final int SAMPLES = 4000;
  private static final int MANY_CELLS = 5000;

  /**
   * Whether the formulation makes the initial stratification unstable. The culprit is the source
   * α_ρ (div u)(ρ − ρ̄), which vanishes if the pressure space holds the density's square.
   */
  public boolean hasUnstableStratification() {
    Formulation formulation = problem.discretization().formulation();
    Degrees k = problem.discretization().degrees();
    return formulation.alphaRho() != 0
        && !formulation.totalEnergy()
        && 2 * k.density() > k.pressure()
        && isStratified();
  }

  /** Whether most of the initial density's variation is a stable one, along gravity. */
  private boolean isStratified() {
    double g = problem.physics().gravityMagnitude();
    double reach =
        Math.pow(
            mesh.volume() / Math.min(SAMPLES, (double) mesh.cellCount()), 1.0 / mesh.dimension());
    double[] stableAndAll = new double[2];
    mesh.forEachSamplePoint(
        SAMPLES,
        point -> {
          double downwards = 0;
          double square = 0;
          for (int axis = 0; axis < point.length; axis++) {
            double slope = densitySlope(point, axis, reach);
            downwards += slope * problem.physics().gravity().get(axis) / g;
            square += slope * slope;
          }
          if (Double.isFinite(downwards)) {
            stableAndAll[0] += Math.max(0, downwards);
            stableAndAll[1] += Math.sqrt(square);
          }
        });
    return stableAndAll[0] > stableAndAll[1] / 2;
  }

  private double densitySlope(double[] point, int axis, double reach) {
    double[] low = point.clone();
    double[] high = point.clone();
    low[axis] = Math.max(mesh.min()[axis], point[axis] - reach);
    high[axis] = Math.min(mesh.max()[axis], point[axis] + reach);
    SpaceTimeFunction density = problem.initialWeight();
    return (density.at(high, 0, 0) - density.at(low, 0, 0)) / (high[axis] - low[axis]);
  }

  /** The boundaries through which fluid enters with no density of its own, where that matters. */
  public List<String> inletsWithoutDensity() {
    return inletsWithout(Variables.DENSITY, problem.initial().density().constantValue().isEmpty());
  }

  /** The same for a scalar. */
  public List<String> inletsWithout(Tracer scalar) {
    return inletsWithout(
        scalar.name(), scalar.initial().constantValue().isEmpty() || leavesClearFluid(scalar));
  }

  /** Particles that are uniform at first fall away from the lid, unless there is none. */
  private boolean leavesClearFluid(Tracer scalar) {
    return scalar.settles()
        && !scalar.initial().isZero()
        && IntStream.range(0, mesh.dimension())
            .anyMatch(axis -> !mesh.periodic(axis) && problem.physics().gravity().get(axis) != 0);
  }

  private List<String> inletsWithout(String field, boolean variesByItself) {
    if (!variesByItself
        && problem.walls().keySet().stream()
            .allMatch(name -> problem.boundaryValue(name, field).isEmpty())) {
      return List.of();
    }
    return NetInflow.inlets(mesh, problem.walls(), problem.time().end()).stream()
        .filter(inlet -> problem.boundaryValue(inlet, field).isEmpty())
        .toList();
  }

  /**
   * Whether the pressure takes up the whole Coriolis force on a fluid of uniform density. In 2D
   * that force is the gradient of the stream function. So it does, unless a boundary sets the
   * pressure, or a net flow across a periodic axis or out of a hole makes that function
   * many-valued.
   */
  public boolean pressureAbsorbsRotation() {
    if (mesh.dimension() > 2 || problem.physics().rotation().get(2) == 0) {
      return false;
    }
    long periodic = IntStream.range(0, 2).filter(mesh::periodic).count();
    boolean setsNoPressure =
        problem.walls().values().stream()
            .allMatch(
                wall ->
                    wall instanceof Wall.Slip
                        || wall instanceof Wall.NoSlip
                        || wall instanceof Wall.Moving);
    return setsNoPressure
        && periodic < 2
        && ((mesh instanceof Box && periodic == 0)
            || NetInflow.inlets(mesh, problem.walls(), problem.time().end()).isEmpty());
  }

  /** The periodic axes along which nothing holds up the weight of the fluid. */
  public List<String> axesOfFreeFall() {
    Physics physics = problem.physics();
    return IntStream.range(0, mesh.dimension())
        .filter(axis -> mesh.periodic(axis) && physics.gravity().get(axis) != 0)
        .filter(axis -> physics.referenceDensity() == 0 && physics.force().get(axis).isZero())
        .mapToObj(Axes::name)
        .toList();
  }

  /**
   * Whether the time scheme amplifies the shortest waves, as BDF4 does unless the step is small.
   */
  public boolean hasUnstableStep() {
    return problem.time().cfl() > problem.time().scheme().stableCfl();
  }

  /**
   * Whether the mesh is a large box of tetrahedra, which bricks would solve several times as fast.
   */
  public boolean wouldBeFasterOnBricks() {
    if (!(mesh instanceof Box box)
        || box.dimension() < 3
        || !box.isSplit()
        || box.cellCount() < MANY_CELLS) {
      return false;
    }
    try {
      return !box.asBricks().isSplit();
    } catch (InputException topography) {
      return false;
    }
  }

  /** The likeliest reason why the density has left its bounds, and what to do, as a sentence. */
  public String strayDensityAdvice() {
    List<String> inlets = inletsWithoutDensity();
    if (!inlets.isEmpty()) {
      return "Fluid enters through "
          + String.join(", ", inlets)
          + " with no density of its own, so nothing holds the density there; give it values = { density = ... }.";
    }
    if (hasUnstableStratification()) {
      return "This formulation makes a stratification unstable; set discretization.formulation = \"te-medmac\".";
    }
    return "The flow is under-resolved; refine the mesh, or set discretization.bounded = true.";
  }
}
