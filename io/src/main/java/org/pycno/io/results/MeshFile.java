package org.pycno.io.results;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.pycno.io.hdf5.ParallelFile;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodeSpace;

/** Writes mesh.h5: the output points, and linear cells between them for viewing. */
final class MeshFile {
  private final NodeSpace points;
  private final Mesh mesh;
  private final int[][] pieces;

  MeshFile(NodeSpace points) {
    this.points = points;
    mesh = points.mesh();
    pieces = Subdivision.of(points.layout());
  }

  long cellCount() {
    return mesh.globalCellCount() * pieces.length;
  }

  int bytesPerIndex() {
    return points.globalCount() > Integer.MAX_VALUE ? Long.BYTES : Integer.BYTES;
  }

  /** Collective. */
  void write(Path path) {
    try (ParallelFile file =
        ParallelFile.create(mesh.communicator(), path, RunFolder.FORMAT_VERSION)) {
      file.attribute("dimension", mesh.dimension());
      file.attribute("degree", points.degree());
      writePoints(file);
      writeCells(file);
      file.publish();
    }
  }

  private void writePoints(ParallelFile file) {
    int dimension = mesh.dimension();
    double[] coordinates = points.coordinates();
    new PointData(points, ParallelFile.Type.FLOAT64)
        .write(
            file,
            "points",
            dimension,
            (field, axis) -> {
              for (int node = 0; node < points.localCount(); node++) {
                field.values()[node] = coordinates[node * dimension + axis];
              }
            });
  }

  private void writeCells(ParallelFile file) {
    long[] numbers = points.canonicalNumbers();
    file.write(
        "cells",
        bytesPerIndex() == Long.BYTES ? ParallelFile.Type.INT64 : ParallelFile.Type.INT32,
        mesh.dimension() + 1,
        (long) mesh.cellCount() * pieces.length,
        (first, count, buffer) -> {
          for (long row = first; row < first + count; row++) {
            putPiece((int) (row / pieces.length), (int) (row % pieces.length), numbers, buffer);
          }
        });
  }

  private void putPiece(int cell, int piece, long[] numbers, ByteBuffer buffer) {
    // Viewers integrate with signed volumes, so a mirrored cell has two corners swapped.
    boolean mirrored = signedVolume(cell) < 0;
    for (int corner = 0; corner <= mesh.dimension(); corner++) {
      int node = pieces[piece][mirrored && corner < 2 ? 1 - corner : corner];
      long number = numbers[points.cellNodes()[cell * points.nodesPerCell() + node]];
      if (bytesPerIndex() == Long.BYTES) {
        buffer.putLong(number);
      } else {
        buffer.putInt((int) number);
      }
    }
  }

  /** The cell's volume times a positive constant. */
  private double signedVolume(int cell) {
    if (mesh.dimension() == 2) {
      return minor(cell, 0, 1);
    }
    return edge(cell, 3, 0) * minor(cell, 1, 2)
        + edge(cell, 3, 1) * minor(cell, 2, 0)
        + edge(cell, 3, 2) * minor(cell, 0, 1);
  }

  private double minor(int cell, int axis, int otherAxis) {
    return edge(cell, 1, axis) * edge(cell, 2, otherAxis)
        - edge(cell, 1, otherAxis) * edge(cell, 2, axis);
  }

  /** A component of the edge along a reference axis, which counts from 1. */
  private double edge(int cell, int along, int axis) {
    int corner = mesh.referenceCell().cornerAlong(along - 1);
    return mesh.vertexCoordinate(cell, corner, axis) - mesh.vertexCoordinate(cell, 0, axis);
  }
}
