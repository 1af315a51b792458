package org.pycno.partition.cell;

/**
 * The unit interval, square or cube. Corners and nodes are numbered with the first axis slowest.
 * Facet 2a lies at 0 on axis a, and facet 2a + 1 at 1. A degree is that along each axis.
 */
public record Brick(int dimension) implements ReferenceCell {
  @Override
  public int corners() {
    return 1 << dimension;
  }

  @Override
  public int facets() {
    return 2 * dimension;
  }

  @Override
  public String plural() {
    return dimension == 2 ? "quadrilaterals" : "hexahedra";
  }

  @Override
  public double volume() {
    return 1;
  }

  @Override
  public int cornerStep(int corner, int axis) {
    return (corner & cornerAlong(axis)) == 0 ? 0 : 1;
  }

  @Override
  public int cornerAlong(int axis) {
    return 1 << (dimension - 1 - axis);
  }

  @Override
  public boolean hasEdge(int corner, int other) {
    return Integer.bitCount(corner ^ other) == 1;
  }

  @Override
  public int facetCorners(int facet) {
    int bits = 0;
    for (int corner = 0; corner < corners(); corner++) {
      bits |= cornerStep(corner, facet / 2) == facet % 2 ? 1 << corner : 0;
    }
    return bits;
  }

  @Override
  public double clearance(int facet, double[] xi) {
    return facet % 2 == 0 ? xi[facet / 2] : 1 - xi[facet / 2];
  }

  /** A derivative keeps its degree along the other axes. */
  @Override
  public int derivativeDegree(int degree) {
    return degree;
  }

  @Override
  public int staircase(NodeLayout nodes, int node, int axis) {
    return nodes.step(node, axis);
  }

  /** The Gauss–Lobatto points, along each axis. */
  @Override
  public NodeLayout nodes(int degree) {
    int[][] steps = new int[(int) Math.pow(degree + 1, dimension)][dimension];
    int[] supports = new int[steps.length];
    for (int node = 0; node < steps.length; node++) {
      supports[node] = (1 << corners()) - 1;
      for (int axis = dimension - 1, rest = node; axis >= 0; axis--, rest /= degree + 1) {
        int step = rest % (degree + 1);
        steps[node][axis] = step;
        if (step % degree == 0) {
          supports[node] &= facetCorners(2 * axis + step / degree);
        }
      }
    }
    return new NodeLayout(this, gaussLobatto(degree), steps, supports);
  }

  private static double[] gaussLobatto(int degree) {
    return switch (degree) {
      case 1 -> new double[] {0, 1};
      case 2 -> new double[] {0, 0.5, 1};
      case 3 -> new double[] {0, 0.5 - Math.sqrt(0.05), 0.5 + Math.sqrt(0.05), 1};
      case 4 -> new double[] {0, 0.5 - Math.sqrt(3.0 / 28), 0.5, 0.5 + Math.sqrt(3.0 / 28), 1};
      default -> throw new IllegalArgumentException("No brick has the degree " + degree);
    };
  }

  /** The brick's edges must lie along the axes. */
  @Override
  public double[] outwardAreaNormal(double[][] vertices, int facet) {
    double area = facet % 2 == 0 ? -1 : 1;
    for (int axis = 0; axis < dimension; axis++) {
      double edge = vertices[cornerAlong(axis)][axis] - vertices[0][axis];
      area *= axis == facet / 2 ? Math.signum(edge) : Math.abs(edge);
    }
    double[] normal = new double[dimension];
    normal[facet / 2] = area;
    return normal;
  }
}
