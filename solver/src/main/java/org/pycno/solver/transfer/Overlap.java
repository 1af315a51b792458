package org.pycno.solver.transfer;

import java.util.Arrays;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodeSpace;

/** How a new mesh lies on an earlier one. A plane mesh is repeated across the span. Collective. */
record Overlap(Mesh earlier, Mesh later) {
  /** Two plain boxes whose volumes differ by less than this share are the same. */
  private static final double ROUND_OFF = 1e-10;

  /** The share of the volume that facets may cut off a curved domain, as twelve do off a disk. */
  private static final double FACETING = 0.05;

  /** Finds the owned nodes of a space of the later mesh in the earlier one, or just outside it. */
  PointSampler samplerAt(NodeSpace nodes) {
    return sampler(earlier, ownedPoints(nodes), later.dimension());
  }

  /** The later mesh's volume, over the earlier one's. */
  double volumeRatio() {
    double span = earlier.dimension() < later.dimension() ? later.max()[2] - later.min()[2] : 1;
    return later.volume() / (span * earlier.volume());
  }

  /** Whether the later mesh, given that it lies on the earlier one, also covers all of it. */
  boolean coversEarlier() {
    double change = Math.abs(volumeRatio() - 1);
    if (change < ROUND_OFF || change > FACETING) {
      return change < ROUND_OFF;
    }
    double[] plane = ownedPoints(earlier.space(1));
    int given = earlier.dimension();
    int needed = later.dimension();
    double[] vertices = new double[plane.length / given * needed];
    double midspan = (later.min()[needed - 1] + later.max()[needed - 1]) / 2;
    Arrays.setAll(
        vertices, i -> i % needed < given ? plane[i / needed * given + i % needed] : midspan);
    return !later.communicator().any(sampler(later, vertices, needed).outside().length > 0);
  }

  private static PointSampler sampler(Mesh mesh, double[] points, int stride) {
    return new PointSampler(
        mesh,
        CurvedBoundary.isExact(mesh) ? points : new CurvedBoundary(mesh).attract(points, stride),
        stride);
  }

  private static double[] ownedPoints(NodeSpace nodes) {
    return Arrays.copyOf(nodes.coordinates(), nodes.ownedCount() * nodes.mesh().dimension());
  }
}
