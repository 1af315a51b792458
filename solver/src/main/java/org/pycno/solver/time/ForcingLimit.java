package org.pycno.solver.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.boundary.Boundaries;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.model.Wall;

/**
 * Looks ahead at what the user prescribes as a function of time. The solution alone cannot warn of
 * a forcing that has yet to start, or of one whose period the step happens to match.
 */
public final class ForcingLimit {
  /** The points at which each function is watched, and the times at which its size is taken. */
  private static final int POINTS = 64;

  private static final int TIMES = 200;

  /** Where in a step the functions are tried. No period fits all of these. */
  private static final double[] PROBES = {0.21, 0.5, 0.618, 0.87};

  /** A jump can never be resolved, so the step is not cut below this share of the run. */
  private static final double SHORTEST = 1e-6;

  private static final double CUT = 0.8;

  /** One vector or scalar of the problem's data, with its largest value over the run. */
  private record Watched(List<SpaceTimeFunction> functions, List<double[]> points, double size) {}

  private final List<Watched> watched = new ArrayList<>();
  private final double end;

  /** It is the same on all ranks, and does not communicate. */
  public ForcingLimit(MeshSource mesh, Problem problem) {
    end = problem.time().end();
    watch(problem.physics().force(), visitor -> mesh.forEachSamplePoint(POINTS, visitor));
    Boundaries boundaries = Boundaries.of(mesh.boundaryNames(), problem.walls());
    for (int i = 0; i < boundaries.conditions().size(); i++) {
      int boundary = i;
      Consumer<Consumer<double[]>> facets = visitor -> visitFacets(mesh, boundary, visitor);
      String name = mesh.boundaryNames().get(i);
      watch(boundaries.get(i).velocity(), facets);
      problem
          .boundaryValues()
          .getOrDefault(name, Map.of())
          .values()
          .forEach(value -> watch(List.of(value), facets));
      if (problem.walls().get(name) instanceof Wall.Open open) {
        watch(open.pressure().stream().toList(), facets);
      }
    }
  }

  private static void visitFacets(MeshSource mesh, int boundary, Consumer<double[]> visitor) {
    mesh.forEachOuterFacet(
        POINTS * POINTS,
        facet -> {
          if (facet.boundaries().contains(boundary)) {
            visitor.accept(facet.centroid());
          }
        });
  }

  private void watch(List<SpaceTimeFunction> functions, Consumer<Consumer<double[]>> candidates) {
    if (functions.stream().noneMatch(SpaceTimeFunction::dependsOnTime)) {
      return;
    }
    List<double[]> all = new ArrayList<>();
    candidates.accept(all::add);
    int count = Math.min(POINTS, all.size());
    List<double[]> points =
        IntStream.range(0, count)
            .mapToObj(i -> all.get((int) ((i + 0.5) * all.size() / count)))
            .toList();
    double size = 0;
    for (int i = 1; i <= TIMES; i++) {
      double time = end * (i * PROBES[2] * Math.sqrt(2) % 1);
      for (double[] point : points) {
        for (SpaceTimeFunction function : functions) {
          double value = Math.abs(function.at(point, time, 0));
          size = Double.isFinite(value) ? Math.max(size, value) : size;
        }
      }
    }
    watched.add(new Watched(functions, points, size));
  }

  /** The step, cut until no function bends more within it than a sine of so many radians does. */
  public double resolve(double time, double step, double radians) {
    double resolved = step;
    while (resolved > SHORTEST * end && bendsMore(time, resolved, radians * radians / 8)) {
      resolved *= CUT;
    }
    return resolved;
  }

  private boolean bendsMore(double time, double step, double share) {
    for (Watched data : watched) {
      for (double[] point : data.points) {
        for (SpaceTimeFunction function : data.functions) {
          double first = function.at(point, time, 0);
          double change = function.at(point, time + step, 0) - first;
          for (double probe : PROBES) {
            double value = function.at(point, time + probe * step, 0);
            if (Math.abs(value - first - probe * change)
                > share * Math.max(data.size, Math.abs(value))) {
              return true;
            }
          }
        }
      }
    }
    return false;
  }
}
