package org.pycno.solver.terms;

import java.util.Arrays;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.element.Quadrature;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.SpaceTimeFunction;

/**
 * The pressure that balances the fluid beyond an open boundary. It integrates the force on that
 * fluid from the {@link Datum}, first along a level and then up or down the point's own column.
 */
final class OutsidePressure {
  /** So many panels follow a pycnocline of a hundredth of the depth. */
  private static final int FINE = 128;

  /** What changes with time is integrated again at every evaluation, so it gets fewer. */
  private static final int COARSE = 4;

  /** Gauss's rule of four points, on each panel. */
  private static final Quadrature RULE = Quadrature.gauss(7);

  private final OutsideFluid fluid;
  private final Datum datum;
  private final double[] up;

  /** Zero along a periodic axis, where no pressure can balance a uniform force, and otherwise 1. */
  private final double[] bounded = new double[3];

  private final double level;

  OutsidePressure(MeshSource mesh, Problem problem, int boundary) {
    fluid = new OutsideFluid(problem, mesh.boundaryNames().get(boundary));
    datum = Datum.of(mesh, problem);
    up = Heights.up(problem.physics());
    Arrays.setAll(bounded, axis -> axis < mesh.dimension() && !mesh.periodic(axis) ? 1 : 0);
    double[] p = datum.point();
    double rise = datum.top() - Heights.along(up, p);
    level =
        inColumn(
            new OutsideFluid(problem, mesh.boundaryNames().get(datum.boundary())),
            p[0] + rise * up[0],
            p[1] + rise * up[1],
            p[2] + rise * up[2],
            0,
            FINE);
  }

  /** The pressure at time zero. */
  SpaceTimeFunction atStart() {
    if (!fluid.feelsForce()) {
      return SpaceTimeFunction.constant(0);
    }
    return new SpaceTimeFunction() {
      @Override
      public double at(double x, double y, double z, double t, long site) {
        return pressure(x, y, z, 0, FINE) - level;
      }

      @Override
      public boolean dependsOnTime() {
        return false;
      }
    };
  }

  /** What it has gained since then. */
  SpaceTimeFunction change() {
    return fluid.feelsForce() && fluid.changes()
        ? (x, y, z, t, site) -> pressure(x, y, z, t, COARSE) - pressure(x, y, z, 0, COARSE)
        : SpaceTimeFunction.constant(0);
  }

  private double pressure(double x, double y, double z, double t, int panels) {
    return inColumn(fluid, x, y, z, t, panels)
        + (fluid.feelsRotation() ? acrossLevels(x, y, z, t, Math.max(1, panels / 4)) : 0);
  }

  /** The pressure at a point, less the mean of its column over the datum's heights. */
  private double inColumn(OutsideFluid in, double x, double y, double z, double t, int panels) {
    double height = up[0] * x + up[1] * y + up[2] * z;
    Heights shared = datum.heights();
    double sum = 0;
    double toDatum = 0;
    double withinDatum = 0;
    for (int i = 0; i < RULE.size() * panels; i++) {
      double s = point(i, panels);
      toDatum = lift(in, x, y, z, t, s * (shared.high() - height), toDatum);
      withinDatum = lift(in, x, y, z, t, shared.low() + s * shared.depth() - height, withinDatum);
      sum +=
          weight(i, panels)
              * ((height - shared.high()) * toDatum + s * shared.depth() * withinDatum);
    }
    return sum;
  }

  /** The upward force above a point. Outside the domain an expression may have no value. */
  private double lift(
      OutsideFluid in, double x, double y, double z, double t, double rise, double otherwise) {
    double force =
        in.force(x + rise * up[0], y + rise * up[1], z + rise * up[2], t, up[0], up[1], up[2]);
    return Double.isFinite(force) ? force : otherwise;
  }

  /** The mean difference between a point's column and the datum's. */
  private double acrossLevels(double x, double y, double z, double t, int panels) {
    double[] p = datum.point();
    double height = up[0] * x + up[1] * y + up[2] * z;
    double above = height - (up[0] * p[0] + up[1] * p[1] + up[2] * p[2]);
    double dx = bounded[0] * (x - p[0] - above * up[0]);
    double dy = bounded[1] * (y - p[1] - above * up[1]);
    double dz = bounded[2] * (z - p[2] - above * up[2]);
    int layers = Math.max(1, panels / 8);
    double sum = 0;
    for (int k = 0; k < RULE.size() * layers; k++) {
      double rise = datum.heights().low() + point(k, layers) * datum.heights().depth() - height;
      for (int i = 0; i < RULE.size() * panels; i++) {
        double s = point(i, panels);
        double force =
            fluid.force(
                x + rise * up[0] - s * dx,
                y + rise * up[1] - s * dy,
                z + rise * up[2] - s * dz,
                t,
                dx,
                dy,
                dz);
        sum += Double.isFinite(force) ? weight(k, layers) * weight(i, panels) * force : 0;
      }
    }
    return sum;
  }

  private static double point(int i, int panels) {
    int panel = i / RULE.size();
    return (panel + RULE.points()[i % RULE.size()][0]) / panels;
  }

  private static double weight(int i, int panels) {
    return RULE.weights()[i % RULE.size()] / panels;
  }
}
