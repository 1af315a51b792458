package org.pycno.partition.source;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.pycno.partition.index.LongIndex;

/**
 * Numbers the vertices, edges, faces and cells of an unstructured mesh, each kind from zero in the
 * order the cells touch them. Within a cell, such an entity is named by a bit for each of its
 * corners.
 */
public final class Topology {
  private final int corners;
  private final int cellCount;
  private final int[] entities;
  private final int[] counts;

  public Topology(int dimension, int[] cells) {
    corners = dimension + 1;
    cellCount = cells.length / corners;
    entities = new int[cellCount << corners];
    LongIndex[] known = new LongIndex[corners];
    Arrays.setAll(known, size -> new LongIndex(size < 2 ? 0 : cellCount));
    int whole = (1 << corners) - 1;
    for (int cell = 0; cell < cellCount; cell++) {
      for (int mask = 1; mask < whole; mask++) {
        // An entity is its highest vertex joined to the entity of its other vertices.
        int top = highestCorner(cells, cell, mask);
        long key = ((long) entity(cell, mask ^ (1 << top)) << 32) | cells[cell * corners + top];
        entities[(cell << corners) + mask] = known[Integer.bitCount(mask)].number(key);
      }
      entities[(cell << corners) + whole] = cell;
    }
    counts = new int[corners + 1];
    Arrays.setAll(counts, size -> size == corners ? cellCount : known[size].size());
  }

  /**
   * Some of a mesh's cells, with the {@link #entity} of each as [mask][cell], and the whole mesh's
   * {@link #counts}.
   */
  public Topology(IntFunction<int[]> entitiesByMask, int cellCount, int[] counts) {
    corners = counts.length - 1;
    this.cellCount = cellCount;
    this.counts = counts;
    entities = new int[cellCount << corners];
    for (int mask = 1; mask < 1 << corners; mask++) {
      int[] column = entitiesByMask.apply(mask);
      for (int cell = 0; cell < cellCount; cell++) {
        entities[(cell << corners) + mask] = column[cell];
      }
    }
  }

  /** The {@link #count} for each number of corners, from none. */
  public int[] counts() {
    return counts.clone();
  }

  public int corners() {
    return corners;
  }

  /** How many entities have this many corners. */
  public int count(int size) {
    return counts[size];
  }

  public int entity(int cell, int mask) {
    return entities[(cell << corners) + mask];
  }

  /** The facet at a side. Side {@code cell * corners + corner} lies opposite that corner. */
  public int facet(int side) {
    return entity(side / corners, ((1 << corners) - 1) ^ (1 << (side % corners)));
  }

  /** For each side, another side with the same facet, or -1. Mutual unless a facet has three. */
  public int[] facingSides() {
    int[] first = new int[count(corners - 1)];
    int[] facing = new int[cellCount * corners];
    Arrays.fill(first, -1);
    for (int side = 0; side < facing.length; side++) {
      facing[side] = first[facet(side)];
      if (facing[side] < 0) {
        first[facet(side)] = side;
      } else {
        facing[facing[side]] = side;
      }
    }
    return facing;
  }

  private int highestCorner(int[] cells, int cell, int mask) {
    int top = Integer.numberOfTrailingZeros(mask);
    for (int corner = top + 1; corner < corners; corner++) {
      if ((mask & (1 << corner)) != 0
          && cells[cell * corners + corner] > cells[cell * corners + top]) {
        top = corner;
      }
    }
    return top;
  }
}
