package org.pycno.partition.mesh;

/** Named columns of numbers, of which any stretch can be read without the rest. */
public interface MeshStore {
  /** Stretches that start at a multiple of this, and are no longer, are the cheapest to read. */
  int BLOCK = 4096;

  int[] integers(String column, int first, int count);

  double[] reals(String column, int first, int count);
}
