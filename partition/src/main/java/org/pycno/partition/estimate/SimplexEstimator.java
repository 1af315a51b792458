package org.pycno.partition.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pycno.partition.cell.Simplex;
import org.pycno.partition.index.LongIndex;
import org.pycno.partition.source.Topology;

/** Counts exactly what each part of an unstructured mesh holds and shares. */
public final class SimplexEstimator {
  private final Topology topology;
  private final int[][] parts;

  // [part][corners of an entity]
  private final long[][] held;
  private final long[][] shared;

  private final BitSet[] neighbors;

  public SimplexEstimator(Topology topology, int[][] parts) {
    this.topology = topology;
    this.parts = parts;
    held = new long[parts.length][topology.corners() + 1];
    shared = new long[parts.length][topology.corners() + 1];
    neighbors = new BitSet[parts.length];
    Arrays.setAll(neighbors, part -> new BitSet());
    for (int size = 1; size <= topology.corners(); size++) {
      count(size);
    }
  }

  public PartSize measure(int part) {
    neighbors[part].clear(part);
    return new PartSize(
        parts[part].length,
        neighbors[part].cardinality(),
        degree -> nodes(held[part], degree),
        degree -> nodes(shared[part], degree));
  }

  private void count(int size) {
    int[][] entities = new int[parts.length][];
    Arrays.setAll(entities, part -> entitiesOf(parts[part], size));
    int[] holderCounts = new int[topology.count(size)];
    Arrays.stream(entities).flatMapToInt(Arrays::stream).forEach(entity -> holderCounts[entity]++);
    Map<Integer, List<Integer>> vertexHolders = new HashMap<>();
    for (int part = 0; part < parts.length; part++) {
      held[part][size] = entities[part].length;
      for (int entity : entities[part]) {
        if (holderCounts[entity] > 1) {
          shared[part][size]++;
          if (size == 1) {
            vertexHolders.computeIfAbsent(entity, vertex -> new ArrayList<>()).add(part);
          }
        }
      }
    }
    for (List<Integer> holders : vertexHolders.values()) {
      holders.forEach(part -> holders.forEach(neighbors[part]::set));
    }
  }

  private int[] entitiesOf(int[] cells, int size) {
    LongIndex distinct = new LongIndex(cells.length);
    for (int mask = 1; mask < (1 << topology.corners()); mask++) {
      if (Integer.bitCount(mask) == size) {
        for (int cell : cells) {
          distinct.number(topology.entity(cell, mask));
        }
      }
    }
    return IntStream.range(0, distinct.size()).map(i -> (int) distinct.key(i)).toArray();
  }

  private static long nodes(long[] entityCounts, int degree) {
    return IntStream.range(1, entityCounts.length)
        .mapToLong(size -> entityCounts[size] * Simplex.nodesInside(size, degree))
        .sum();
  }
}
