package org.pycno.solver.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.partition.mesh.OuterFacet;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.model.Wall;

/**
 * Integrates the prescribed velocities over the walls at one time. An incompressible fluid cannot
 * follow them unless as much leaves as enters.
 */
public final class NetInflow {
  private static final int MAX_FACETS = 4096;

  /** Unevenly spaced fractions of the run, which no periodic forcing can hide between. */
  private static final double[] TIMES = {0, 0.013, 0.17, 0.382, 0.618, 0.87, 1};

  private static final int SURVEYED_TIMES = 90;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** A curved wall that slides along itself crosses its own facets at smaller angles than this. */
  private static final double GRAZING = 0.15;

  /** A smaller imbalance than this share of the through-flow may be due to faceted walls. */
  private static final double TOLERANCE = 1e-3;

  // Rules on (0, 1), as {point, weight}. Three times their difference covers the error of Gauss's,
  // even for a profile with a jump, because Simpson's includes the ends.
  private static final double[][] SIMPSON = {{0, 1.0 / 6}, {0.5, 4.0 / 6}, {1, 1.0 / 6}};

  private static final double[][] GAUSS = {
    {0.1127016653792583, 5.0 / 18}, {0.5, 8.0 / 18}, {0.8872983346207417, 5.0 / 18}
  };

  private record Opening(int boundary, OuterFacet facet, List<SpaceTimeFunction> velocity) {}

  private final double time;
  private double inflow;
  private double outflow;
  private double uncertainty;

  /** What the walls would let through if they moved along their normals. */
  private double sweep;

  private NetInflow(List<Opening> openings, double time) {
    this.time = time;
    for (Opening opening : openings) {
      double flux = flux(opening, GAUSS);
      outflow += Math.max(flux, 0);
      inflow += Math.max(-flux, 0);
      uncertainty += 3 * Math.abs(flux - flux(opening, SIMPSON)) + roundOff(opening);
      sweep += area(opening) * speed(opening);
    }
  }

  /**
   * The first flows found between time 0 and the end that do not balance, or are not finite at the
   * start.
   */
  public static Optional<NetInflow> imbalance(
      MeshSource mesh, Map<String, Wall> walls, double end) {
    if (!Boundaries.leavePressureLevelFree(walls.values())) {
      return Optional.empty();
    }
    List<Opening> openings = openings(mesh, Boundaries.of(mesh.boundaryNames(), walls));
    return overTime(openings, end).filter(flows -> !flows.isBalanced()).findFirst();
  }

  /** The boundaries through which a prescribed velocity lets fluid in at some time. */
  public static List<String> inlets(MeshSource mesh, Map<String, Wall> walls, double end) {
    return openings(mesh, Boundaries.of(mesh.boundaryNames(), walls)).stream()
        .collect(Collectors.groupingBy(Opening::boundary, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .filter(
            own ->
                overTime(own.getValue(), end)
                    .anyMatch(flows -> flows.inflow > TOLERANCE * flows.sweep))
        .map(own -> mesh.boundaryNames().get(own.getKey()))
        .toList();
  }

  /** A boundary's prescribed velocity, with the directions in which it lets fluid cross. */
  static PrescribedVelocity survey(
      MeshSource mesh, Boundaries boundaries, int boundary, double end) {
    List<Opening> own =
        openings(mesh, boundaries).stream().filter(o -> o.boundary() == boundary).toList();
    // Multiples of the golden ratio fill the run evenly, and keep step with no period.
    List<NetInflow> flows =
        IntStream.range(0, isSteady(own) || Double.isNaN(end) ? 1 : SURVEYED_TIMES)
            .mapToObj(i -> new NetInflow(own, i == 0 ? 0 : end * (1 - (i - 1) * GOLDEN % 1)))
            .toList();
    double least =
        TOLERANCE
            * flows.stream().mapToDouble(f -> f.sweep).filter(Double::isFinite).max().orElse(0);
    double grazing = isFlat(own) ? 0 : GRAZING;
    return new PrescribedVelocity(
        boundaries.get(boundary).velocity(),
        flows.stream().anyMatch(f -> f.crossing(own, -1, grazing) > least),
        flows.stream().anyMatch(f -> f.crossing(own, 1, grazing) > least));
  }

  /** The flow outwards (1) or inwards (−1) through the facets that it crosses more steeply. */
  private double crossing(List<Opening> openings, int direction, double grazing) {
    double sum = 0;
    for (Opening opening : openings) {
      double flux = direction * flux(opening, GAUSS);
      sum += flux > grazing * area(opening) * speed(opening) ? flux : 0;
    }
    return sum;
  }

  private static boolean isFlat(List<Opening> openings) {
    return openings.stream()
        .map(o -> new ArrayRealVector(o.facet().areaNormal()))
        .allMatch(
            n ->
                Math.abs(n.cosine(new ArrayRealVector(openings.get(0).facet().areaNormal())))
                    > 1 - 1e-9);
  }

  private static boolean isSteady(List<Opening> openings) {
    return openings.stream()
        .flatMap(o -> o.velocity().stream())
        .noneMatch(SpaceTimeFunction::dependsOnTime);
  }

  private static Stream<NetInflow> overTime(List<Opening> openings, double end) {
    return IntStream.range(0, isSteady(openings) || Double.isNaN(end) ? 1 : TIMES.length)
        .mapToObj(i -> new NetInflow(openings, i == 0 ? 0 : TIMES[i] * end));
  }

  public double time() {
    return time;
  }

  public double inflow() {
    return inflow;
  }

  public double outflow() {
    return outflow;
  }

  private boolean isBalanced() {
    double net = inflow - outflow;
    return Double.isFinite(net)
        ? !(Math.abs(net) > TOLERANCE * (inflow + outflow) + uncertainty)
        : time > 0;
  }

  private static List<Opening> openings(MeshSource mesh, Boundaries boundaries) {
    List<Opening> openings = new ArrayList<>();
    if (boundaries.prescribeVelocity()) {
      mesh.forEachOuterFacet(
          MAX_FACETS,
          facet -> {
            int boundary = boundaries.governing(facet.boundaries());
            BoundaryCondition condition = boundaries.get(boundary);
            if (condition.hold() == BoundaryCondition.Hold.PRESCRIBED) {
              openings.add(new Opening(boundary, facet, condition.velocity()));
            }
          });
    }
    return openings;
  }

  /** Returns the outward flux. A triangle is integrated as a square with one side collapsed. */
  private double flux(Opening opening, double[][] rule) {
    double[][] corners = opening.facet().vertices();
    double flux = 0;
    for (double[] along : rule) {
      double[] onEdge = between(corners[0], corners[1], along[0]);
      if (corners.length == 2) {
        flux += along[1] * normalFlow(opening, onEdge);
      } else if (corners.length == 4) {
        double[] opposite = between(corners[2], corners[3], along[0]);
        for (double[] up : rule) {
          flux += along[1] * up[1] * normalFlow(opening, between(onEdge, opposite, up[0]));
        }
      } else {
        for (double[] up : rule) {
          flux +=
              2
                  * (1 - up[0])
                  * along[1]
                  * up[1]
                  * normalFlow(opening, between(onEdge, corners[2], up[0]));
        }
      }
    }
    return flux;
  }

  private double normalFlow(Opening opening, double[] point) {
    double flow = 0;
    for (int axis = 0; axis < point.length; axis++) {
      flow += opening.facet().areaNormal()[axis] * opening.velocity().get(axis).at(point, time, 0);
    }
    return flow;
  }

  /** Allows for a velocity along the wall, or one that vanishes, only to a few digits. */
  private double roundOff(Opening opening) {
    return area(opening) * (1e-6 * speed(opening) + 1e-14);
  }

  private static double area(Opening opening) {
    return Arrays.stream(opening.facet().areaNormal()).map(Math::abs).sum();
  }

  private double speed(Opening opening) {
    double[][] corners = opening.facet().vertices();
    double[] point = between(corners[0], corners[1], 0.5);
    return opening.velocity().stream().mapToDouble(u -> Math.abs(u.at(point, time, 0))).sum();
  }

  private static double[] between(double[] from, double[] to, double fraction) {
    double[] point = new double[from.length];
    Arrays.setAll(point, axis -> from[axis] + fraction * (to[axis] - from[axis]));
    return point;
  }
}
