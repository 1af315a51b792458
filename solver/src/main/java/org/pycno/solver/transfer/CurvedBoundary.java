package org.pycno.solver.transfer;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pycno.partition.cell.Simplices;
import org.pycno.partition.mesh.Box;
import org.pycno.partition.mesh.Mesh;

/**
 * The boundary of a mesh, as flat facets that stand for a curved surface. A point of that surface,
 * such as a node of another mesh of the same domain, may lie a little outside them.
 */
final class CurvedBoundary {
  /** The share of its own size by which a facet may miss the surface: that of an arc of 106°. */
  private static final double OF_FACET = 0.25;

  /** In a shallow domain a facet is longer than the depth, so this share of the extent caps it. */
  private static final double OF_DOMAIN = 0.1;

  private final Mesh mesh;
  private final int dimension;
  private final List<Facet> facets;
  private final double[] reaches;
  private final double[] reachAlong;
  private final Bins bins;

  CurvedBoundary(Mesh mesh) {
    this.mesh = mesh;
    dimension = mesh.dimension();
    facets =
        isExact(mesh)
            ? List.of()
            : mesh.boundaryFacets().stream().map(facet -> new Facet(mesh, facet)).toList();
    reaches = facets.stream().mapToDouble(facet -> OF_FACET * facet.diameter()).toArray();
    reachAlong = new double[dimension];
    Arrays.setAll(reachAlong, axis -> OF_DOMAIN * (mesh.max()[axis] - mesh.min()[axis]));
    bins = new Bins(dimension, facets.size(), this::boxOf);
  }

  /** Whether a mesh is known to fill its domain exactly. */
  static boolean isExact(Mesh mesh) {
    return mesh.source() instanceof Box box && !box.isMapped();
  }

  /**
   * Returns the points, of which those just outside the mesh have moved to the nearest place on it.
   * Collective.
   *
   * @param stride the coordinates that each has; any beyond the mesh's dimension are ignored
   */
  double[] attract(double[] points, int stride) {
    int[] strays = new PointSampler(mesh, points, stride).outside();
    double[] asked =
        Arrays.stream(strays)
            .boxed()
            .flatMapToDouble(i -> Arrays.stream(pointOf(points, i, stride)))
            .toArray();
    Routing routing = new Routing(mesh.communicator(), bins.box(), asked, dimension);
    double[][] offers =
        mesh.communicator()
            .exchange(Arrays.stream(routing.received()).map(this::offers).toArray(double[][]::new));
    double[] moved = points.clone();
    double[] least = new double[strays.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int rank = 0; rank < offers.length; rank++) {
      for (int i = 0; i < routing.sentTo(rank).length; i++) {
        int stray = routing.sentTo(rank)[i];
        double[] offer = pointOf(offers[rank], i, dimension);
        double distance = Simplices.distance(pointOf(asked, stray, dimension), offer);
        if (distance < least[stray]) {
          least[stray] = distance;
          System.arraycopy(offer, 0, moved, strays[stray] * stride, dimension);
        }
      }
    }
    return moved;
  }

  private double[] offers(double[] points) {
    return IntStream.range(0, points.length / dimension)
        .mapToObj(i -> nearestWithinReach(pointOf(points, i, dimension)))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** The nearest place on this rank's facets, or one at infinity if none reaches the point. */
  private double[] nearestWithinReach(double[] point) {
    double[] best = new double[dimension];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    for (int facet : bins.near(point).toArray()) {
      double[] place = facets.get(facet).nearestTo(point);
      double distance = Simplices.distance(point, place);
      if (distance <= reaches[facet]
          && distance < Simplices.distance(point, best)
          && IntStream.range(0, dimension)
              .allMatch(axis -> Math.abs(place[axis] - point[axis]) <= reachAlong[axis])) {
        best = place;
      }
    }
    return best;
  }

  private double[] boxOf(int facet) {
    double[] box = new double[2 * dimension];
    for (int axis = 0; axis < dimension; axis++) {
      double reach = Math.min(reaches[facet], reachAlong[axis]);
      box[axis] = facets.get(facet).low(axis) - reach;
      box[dimension + axis] = facets.get(facet).high(axis) + reach;
    }
    return box;
  }

  private double[] pointOf(double[] points, int index, int stride) {
    return Arrays.copyOfRange(points, index * stride, index * stride + dimension);
  }
}
