package org.pycno.io.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pycno.io.text.Figures;
import org.pycno.partition.cell.Simplices;
import org.pycno.partition.mesh.Box;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.model.SpaceTimeFunction;

/**
 * Tries points and functions against the mesh, if there is one. A large mesh is sampled, so that
 * this takes a moment at any size; the solver checks every node of the initial state again.
 */
final class MeshSampler {
  private static final int MAX_SAMPLES = 50_000;
  private static final double NUDGE = 1e-6;

  private final Optional<MeshSource> mesh;

  MeshSampler(Optional<MeshSource> mesh) {
    this.mesh = mesh;
  }

  String describe(double[] point) {
    return Figures.point(
        point, mesh.map(source -> Simplices.distance(source.min(), source.max())).orElse(0.0));
  }

  Optional<MeshSource> mesh() {
    return mesh;
  }

  void requireContains(Value value, double[] point) {
    if (value.isSound() && mesh.isPresent() && !mesh.get().contains(point)) {
      value.reject(
          describe(point)
              + " is outside the domain, whose bounding box runs from "
              + describe(mesh.get().min())
              + " to "
              + describe(mesh.get().max()));
    }
  }

  /** Requires a function that will be interpolated to have allowed values at the nodes. */
  void requireAtNodes(
      Value value,
      SpaceTimeFunction function,
      int degree,
      DoublePredicate allowed,
      String expected) {
    require(value, function, degree, allowed, expected, point -> true);
  }

  /**
   * Requires a function that will be integrated to have allowed values inside the cells. It may be
   * singular at a vertex, or a rounding error below zero on a wall.
   */
  void requireInside(
      Value value, SpaceTimeFunction function, DoublePredicate allowed, String expected) {
    require(
        value,
        function,
        2,
        allowed,
        expected,
        point -> around(point).noneMatch(near -> allowed.test(function.at(near, 0, 0))));
  }

  /**
   * Requires allowed values at the middle of a boundary's facets, if the mesh has one of that name.
   */
  void requireOnBoundary(
      Value value,
      SpaceTimeFunction function,
      String boundary,
      DoublePredicate allowed,
      String expected) {
    if (function.constantValue().isPresent()) {
      require(value, function, 1, allowed, expected, point -> true);
      return;
    }
    mesh.ifPresent(
        source ->
            source.forEachOuterFacet(
                MAX_SAMPLES,
                facet -> {
                  double found = function.at(facet.centroid(), 0, 0);
                  if (facet.boundaries().contains(source.boundaryNames().indexOf(boundary))
                      && !allowed.test(found)) {
                    value.reject(
                        "must be "
                            + expected
                            + ", but is "
                            + Figures.brief(found)
                            + " at "
                            + describe(facet.centroid()));
                  }
                }));
  }

  private void require(
      Value value,
      SpaceTimeFunction function,
      int degree,
      DoublePredicate allowed,
      String expected,
      Predicate<double[]> confirmed) {
    if (!value.isSound()) {
      return;
    }
    if (function.constantValue().isPresent()) {
      double constant = function.constantValue().getAsDouble();
      if (!allowed.test(constant)) {
        value.reject("must be " + expected + ", but is " + Figures.brief(constant));
      }
      return;
    }
    List<double[]> points = samples(degree);
    for (int site = 0; site < points.size(); site++) {
      double[] point = points.get(site);
      double found = function.at(point, 0, site);
      if (!allowed.test(found) && confirmed.test(point)) {
        value.reject(
            "must be " + expected + ", but is " + Figures.brief(found) + " at " + describe(point));
        return;
      }
    }
  }

  /** Returns the vertices or, for a box that is not too large, the nodes of this degree. */
  List<double[]> samples(int degree) {
    List<double[]> points = new ArrayList<>();
    mesh.map(
            source ->
                source instanceof Box box && !box.isMapped() && box.cellCount() < MAX_SAMPLES
                    ? refined(box, degree)
                    : source)
        .ifPresent(source -> source.forEachSamplePoint(MAX_SAMPLES, points::add));
    return points;
  }

  private static MeshSource refined(Box box, int factor) {
    boolean[] periodic = new boolean[box.dimension()];
    IntStream.range(0, periodic.length).forEach(axis -> periodic[axis] = box.periodic(axis));
    int[] cells = Arrays.stream(box.cells()).map(count -> count * factor).toArray();
    return new Box(box.min(), box.max(), cells, false, periodic);
  }

  /** Returns a nearby point in each quadrant or octant. */
  private Stream<double[]> around(double[] point) {
    double[] min = mesh.orElseThrow().min();
    double[] max = mesh.orElseThrow().max();
    return IntStream.range(0, 1 << point.length)
        .mapToObj(
            signs -> {
              double[] near = new double[point.length];
              Arrays.setAll(
                  near,
                  axis ->
                      point[axis]
                          + (((signs >> axis) & 1) == 0 ? NUDGE : -NUDGE)
                              * (max[axis] - min[axis]));
              return near;
            });
  }
}
