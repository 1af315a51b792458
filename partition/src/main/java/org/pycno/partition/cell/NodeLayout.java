package org.pycno.partition.cell;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The Lagrange nodes of one degree on a reference cell. They are points of a grid. */
public final class NodeLayout {
  private final ReferenceCell cell;
  private final double[] gridLines;
  private final int[][] steps;
  private final int[] supports;
  private final int[] cornerNodes;

  NodeLayout(ReferenceCell cell, double[] gridLines, int[][] steps, int[] supports) {
    this.cell = cell;
    this.gridLines = gridLines;
    this.steps = steps;
    this.supports = supports;
    cornerNodes = new int[cell.corners()];
    for (int node = 0; node < supports.length; node++) {
      if (Integer.bitCount(supports[node]) == 1) {
        cornerNodes[Integer.numberOfTrailingZeros(supports[node])] = node;
      }
    }
  }

  public ReferenceCell cell() {
    return cell;
  }

  public int degree() {
    return gridLines.length - 1;
  }

  public int size() {
    return steps.length;
  }

  /** The grid line that a node lies on, from 0 to the degree. */
  public int step(int node, int axis) {
    return steps[node][axis];
  }

  /** The coordinate of a grid line, on any axis. */
  public double gridLine(int step) {
    return gridLines[step];
  }

  public double position(int node, int axis) {
    return gridLines[steps[node][axis]];
  }

  /** Reference coordinates, as [node][axis]. */
  public double[][] positions() {
    return Arrays.stream(steps)
        .map(node -> Arrays.stream(node).mapToDouble(this::gridLine).toArray())
        .toArray(double[][]::new);
  }

  /** The corners of the vertex, edge, face or cell that the node lies inside, one bit each. */
  public int support(int node) {
    return supports[node];
  }

  public int atCorner(int corner) {
    return cornerNodes[corner];
  }

  public boolean isOnFacet(int node, int facet) {
    return (supports[node] & ~cell.facetCorners(facet)) == 0;
  }

  /** The node reached by so many steps along the edge from one corner to another, or -1. */
  public int next(int node, int from, int to, int count) {
    int[] target = steps[node].clone();
    for (int axis = 0; axis < target.length; axis++) {
      target[axis] += count * (cell.cornerStep(to, axis) - cell.cornerStep(from, axis));
    }
    return IntStream.range(0, size())
        .filter(other -> Arrays.equals(steps[other], target))
        .findFirst()
        .orElse(-1);
  }

  /** The nodes one step away, along the direction of any edge. */
  public int[] neighbors(int node) {
    IntStream.Builder found = IntStream.builder();
    for (int from = 0; from < cell.corners(); from++) {
      for (int to = 0; to < cell.corners(); to++) {
        found.add(cell.hasEdge(from, to) ? next(node, from, to, 1) : -1);
      }
    }
    return found.build().filter(other -> other >= 0).distinct().sorted().toArray();
  }
}
