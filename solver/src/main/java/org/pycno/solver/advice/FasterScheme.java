package org.pycno.solver.advice;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pycno.partition.mesh.Box;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.box.BoxProjection;
import org.pycno.solver.model.Conserve;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.Scheme;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.model.TimeStepping;
import org.pycno.solver.model.Tracer;

/** Whether the explicit scheme would be quicker than a problem's implicit one. It needs no MPI. */
public record FasterScheme(MeshSource mesh, Problem problem) {
  private static final int SAMPLES = 2000;

  /**
   * An implicit step costs as much as a few explicit ones, whose CFL number is about 0.35, so only
   * a longer one can win.
   */
  private static final double WINNING_CFL = 1;

  /** Beyond this density ratio, the explicit scheme's inner iteration costs more than it saves. */
  private static final double MOST_RATIO = 10;

  /**
   * The explicit scheme is stable while κΔt/h², for the nodes' spacing h in the thinnest cell, is
   * below about this.
   */
  private static final double DIFFUSION_NUMBER = 0.05;

  /** Whether {@code scheme = "rk4"} is allowed, and likely to be faster. */
  public boolean isRungeKutta() {
    TimeStepping time = problem.time();
    if (time.scheme() == Scheme.RK4
        || !BoxProjection.unmet(mesh).isEmpty()
        || problem.discretization().conserve() == Conserve.BOTH) {
      return false;
    }
    DoubleSummaryStatistics density = sample(problem.initial().density());
    double spacing = thinnestCell() / problem.discretization().degrees().velocity();
    double crossing = spacing / speed(density.getMax());
    double step = Math.min(time.maxStep(), time.isAdaptive() ? time.cfl() * crossing : time.step());
    return density.getMax() <= MOST_RATIO * density.getMin()
        && step <= WINNING_CFL * crossing
        && step * diffusivity(density.getMin()) <= 3 * DIFFUSION_NUMBER * spacing * spacing;
  }

  /**
   * The initial speed, or that of a lock exchange with the initial contrast over the least extent.
   */
  private double speed(double density) {
    DoubleSummaryStatistics weight = sample(problem.initialWeight());
    double depth =
        IntStream.range(0, mesh.dimension())
            .mapToDouble(axis -> mesh.max()[axis] - mesh.min()[axis])
            .min()
            .orElseThrow();
    double falling =
        Math.sqrt(
            problem.physics().gravityMagnitude()
                * (weight.getMax() - weight.getMin())
                / density
                * depth);
    return problem.initial().velocity().stream()
        .map(this::sample)
        .mapToDouble(u -> Math.max(u.getMax(), -u.getMin()))
        .reduce(falling, Math::max);
  }

  private double diffusivity(double leastDensity) {
    Physics physics = problem.physics();
    double viscosity =
        sample(physics.kinematicViscosity()).getMax()
            + sample(physics.dynamicViscosity()).getMax() / leastDensity;
    return Stream.concat(
            Stream.of(physics.diffusivity()), physics.tracers().stream().map(Tracer::diffusivity))
        .mapToDouble(kappa -> sample(kappa).getMax())
        .reduce(viscosity, Math::max);
  }

  private double thinnestCell() {
    return IntStream.range(0, mesh.dimension())
        .mapToObj(((Box) mesh)::planes)
        .flatMapToDouble(
            planes ->
                IntStream.range(1, planes.length)
                    .mapToDouble(i -> Math.abs(planes[i] - planes[i - 1])))
        .min()
        .orElseThrow();
  }

  private DoubleSummaryStatistics sample(SpaceTimeFunction function) {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    mesh.forEachSamplePoint(SAMPLES, point -> values.accept(function.at(point, 0, 0)));
    return values;
  }
}
