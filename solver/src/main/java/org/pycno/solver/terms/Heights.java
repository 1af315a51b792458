package org.pycno.solver.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.partition.mesh.OuterFacet;
import org.pycno.solver.model.Physics;

/** A range of heights, measured against gravity. Without gravity every height is zero. */
record Heights(double low, double high) {
  /** The unit vector against gravity, with three entries. */
  static double[] up(Physics physics) {
    double g = physics.gravityMagnitude();
    double[] up = new double[3];
    for (int axis = 0; axis < physics.gravity().size() && g > 0; axis++) {
      up[axis] = -physics.gravity().get(axis) / g;
    }
    return up;
  }

  /** The part of a vector that is along {@code up}. */
  static double along(double[] up, double[] vector) {
    return IntStream.range(0, vector.length).mapToDouble(axis -> up[axis] * vector[axis]).sum();
  }

  /** The whole mesh's facets on one boundary. */
  static List<OuterFacet> facets(MeshSource mesh, int boundary) {
    List<OuterFacet> facets = new ArrayList<>();
    mesh.forEachOuterFacet(4096, facets::add);
    return facets.stream().filter(facet -> facet.boundaries().contains(boundary)).toList();
  }

  /** Those that some facets span. */
  static Heights of(List<OuterFacet> facets, double[] up) {
    double[] heights =
        facets.stream()
            .flatMap(facet -> Arrays.stream(facet.vertices()))
            .mapToDouble(corner -> along(up, corner))
            .toArray();
    return new Heights(
        Arrays.stream(heights).min().orElse(0), Arrays.stream(heights).max().orElse(0));
  }

  double depth() {
    return high - low;
  }
}
