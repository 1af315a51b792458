package org.pycno.solver.terms;

import java.util.List;
import org.pycno.partition.cell.Simplices;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.partition.mesh.OuterFacet;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.Wall;

/**
 * Where the pressures outside all open boundaries agree: on average over some heights, in the
 * column through a point.
 *
 * @param boundary the one that the point belongs to
 * @param top the height of the domain's highest corner, at which that column's pressure is zero
 */
@SuppressWarnings("ArrayRecordComponent")
record Datum(int boundary, double[] point, Heights heights, double top) {
  /**
   * Ends agree over the heights that they share, so that their different weights drive no net flow.
   * An open lid or floor, or a given pressure, sets the level itself, and then they agree at the
   * top.
   */
  static Datum of(MeshSource mesh, Problem problem) {
    double[] up = Heights.up(problem.physics());
    double top = 0;
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      top += Math.max(up[axis] * mesh.min()[axis], up[axis] * mesh.max()[axis]);
    }
    int first = -1;
    boolean levelIsSet = false;
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    for (int boundary = 0; boundary < mesh.boundaryNames().size(); boundary++) {
      Wall wall = problem.walls().get(mesh.boundaryNames().get(boundary));
      if (wall instanceof Wall.Open open && open.pressure().isPresent()) {
        levelIsSet = true;
      } else if (wall instanceof Wall.Open || wall instanceof Wall.Outflow) {
        List<OuterFacet> facets = Heights.facets(mesh, boundary);
        Heights own = Heights.of(facets, up);
        low = Math.max(low, own.low());
        high = Math.min(high, own.high());
        levelIsSet |= facets.stream().anyMatch(facet -> liesFlat(facet, up));
        first = first < 0 ? boundary : first;
      }
    }
    return new Datum(
        first,
        centre(Heights.facets(mesh, first)),
        levelIsSet ? new Heights(top, top) : new Heights(Math.min(low, high), Math.max(low, high)),
        top);
  }

  /** Whether it is within 30° of the horizontal. */
  private static boolean liesFlat(OuterFacet facet, double[] up) {
    double[] normal = facet.areaNormal();
    return Math.abs(Heights.along(up, normal))
        > Math.cos(Math.PI / 6) * Simplices.distance(normal, new double[normal.length]);
  }

  /** The middle of the facets' bounding box, which is the same however they are cut. */
  private static double[] centre(List<OuterFacet> facets) {
    double[] centre = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double[] unit = new double[3];
      unit[axis] = 1;
      Heights extent = Heights.of(facets, unit);
      centre[axis] = (extent.low() + extent.high()) / 2;
    }
    return centre;
  }
}
