package org.pycno.partition.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A facet of a local cell that lies on a boundary.
 *
 * @param facet its number in the reference cell
 * @param boundaries the indices in {@link Mesh#boundaryNames} that it belongs to, usually one
 * @param areaNormal its outward normal times its measure
 */
public record BoundaryFacet(int cell, int facet, List<Integer> boundaries, double[] areaNormal) {
  public double area() {
    return Math.sqrt(Arrays.stream(areaNormal).map(part -> part * part).sum());
  }

  /** The local nodes of a space that lie on it. */
  public IntStream nodes(NodeSpace space) {
    return IntStream.range(0, space.nodesPerCell())
        .filter(node -> space.layout().isOnFacet(node, facet))
        .map(node -> space.cellNodes()[cell * space.nodesPerCell() + node]);
  }
}
