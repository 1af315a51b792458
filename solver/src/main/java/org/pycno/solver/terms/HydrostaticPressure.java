package org.pycno.solver.terms;

import java.util.OptionalDouble;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.SpaceTimeFunction;

/**
 * The weight of the initial fluid above a point, up to the level of the domain's highest corner.
 */
public final class HydrostaticPressure implements SpaceTimeFunction {
  /** Simpson's rule on so many intervals follows a pycnocline of a hundredth of the depth. */
  private static final int INTERVALS = 512;

  private final SpaceTimeFunction weight;
  private final double referenceDensity;
  private final double gravity;
  private final double[] up = new double[3];
  private final double top;

  public HydrostaticPressure(MeshSource mesh, Problem problem) {
    weight = problem.initialWeight();
    referenceDensity = problem.physics().referenceDensity();
    gravity = problem.physics().gravityMagnitude();
    double highest = 0;
    for (int axis = 0; axis < mesh.dimension() && gravity > 0; axis++) {
      up[axis] = -problem.physics().gravity().get(axis) / gravity;
      highest += Math.max(up[axis] * mesh.min()[axis], up[axis] * mesh.max()[axis]);
    }
    top = highest;
  }

  @Override
  public double at(double x, double y, double z, double t, long site) {
    double height = (top - up[0] * x - up[1] * y - up[2] * z) / INTERVALS;
    double sum = 0;
    double b = referenceDensity;
    for (int i = 0; i <= INTERVALS; i++) {
      double above =
          weight.at(x + i * height * up[0], y + i * height * up[1], z + i * height * up[2], 0, 0);
      // Under tilted gravity the column leaves the domain, where the expression may have no value.
      b = Double.isFinite(above) ? above : b;
      sum += (i % INTERVALS == 0 ? 1 : 2 + 2 * (i % 2)) * (b - referenceDensity);
    }
    return gravity * sum * height / 3;
  }

  @Override
  public OptionalDouble constantValue() {
    return gravity == 0 ? OptionalDouble.of(0) : OptionalDouble.empty();
  }

  @Override
  public boolean dependsOnTime() {
    return false;
  }
}
