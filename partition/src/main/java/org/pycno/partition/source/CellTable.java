package org.pycno.partition.source;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HexFormat;
import java.util.function.IntUnaryOperator;
import org.pycno.partition.cell.Simplices;

/** The vertices and cells of an unstructured mesh. Sides are numbered as in {@link Topology}. */
public final class CellTable {
  private final int dimension;
  private final double[] coordinates;
  private final int[] cells;

  public CellTable(int dimension, double[] coordinates, int[] cells) {
    this.dimension = dimension;
    this.coordinates = coordinates;
    this.cells = cells;
  }

  public int dimension() {
    return dimension;
  }

  public int corners() {
    return dimension + 1;
  }

  public int cellCount() {
    return cells.length / corners();
  }

  /** Unused vertices included. */
  public int vertexCount() {
    return coordinates.length / dimension;
  }

  public int[] usedVertices() {
    BitSet used = new BitSet();
    Arrays.stream(cells).forEach(used::set);
    return used.stream().toArray();
  }

  public int vertex(int cell, int corner) {
    return cells[cell * corners() + corner];
  }

  public double coordinate(int vertex, int axis) {
    return coordinates[vertex * dimension + axis];
  }

  public double[] point(int vertex) {
    return Arrays.copyOfRange(coordinates, vertex * dimension, (vertex + 1) * dimension);
  }

  public double[][] cellPoints(int cell) {
    double[][] points = new double[corners()][];
    Arrays.setAll(points, corner -> point(vertex(cell, corner)));
    return points;
  }

  /** A side's vertices, ascending. */
  public int[] sideVertices(int side) {
    int opposite = side % corners();
    int[] vertices = new int[dimension];
    Arrays.setAll(vertices, i -> cells[side - opposite + (i < opposite ? i : i + 1)]);
    Arrays.sort(vertices);
    return vertices;
  }

  public String describeSide(int side) {
    return Simplices.describe(Simplices.facet(cellPoints(side / corners()), side % corners()));
  }

  /** The topology once each vertex is replaced by {@code identity} of it. */
  public Topology topology(IntUnaryOperator identity) {
    return new Topology(dimension, Arrays.stream(cells).map(identity).toArray());
  }

  public CellTable withCoordinates(double[] moved) {
    return new CellTable(dimension, moved, cells);
  }

  /** The low and the high corner of the bounding box. */
  public double[][] bounds() {
    int[] used = usedVertices();
    double[][] bounds = new double[2][dimension];
    for (int axis = 0; axis < dimension; axis++) {
      int along = axis;
      DoubleSummaryStatistics range =
          Arrays.stream(used).mapToDouble(vertex -> coordinate(vertex, along)).summaryStatistics();
      bounds[0][axis] = range.getMin();
      bounds[1][axis] = range.getMax();
    }
    return bounds;
  }

  /** The SHA-256 of the cells and their coordinates. */
  public String digest() {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      ByteBuffer corner = ByteBuffer.allocate(Integer.BYTES + dimension * Double.BYTES);
      for (int vertex : cells) {
        corner.clear().putInt(vertex);
        for (int axis = 0; axis < dimension; axis++) {
          corner.putDouble(coordinate(vertex, axis));
        }
        digest.update(corner.flip());
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256", e);
    }
  }
}
