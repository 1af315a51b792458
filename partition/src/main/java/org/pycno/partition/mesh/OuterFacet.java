package org.pycno.partition.mesh;

import java.util.List;
import org.pycno.partition.cell.Simplices;

/**
 * An edge (2D) of a wall, or a triangle or a rectangle (3D).
 *
 * @param boundaries the indices in {@link MeshSource#boundaryNames} it belongs to, usually one
 * @param vertices its corners, as {@code [corner][axis]}
 * @param areaNormal its outward normal times its measure
 */
@SuppressWarnings("ArrayRecordComponent")
public record OuterFacet(List<Integer> boundaries, double[][] vertices, double[] areaNormal) {
  /** The mean of its corners. */
  public double[] centroid() {
    return Simplices.mean(vertices);
  }
}
