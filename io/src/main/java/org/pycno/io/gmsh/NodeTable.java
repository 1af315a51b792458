package org.pycno.io.gmsh;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** The nodes of a file. Their tags may have gaps and come in any order; their indices do not. */
final class NodeTable {
  private final long[] sortedTags;
  private final double[] coordinates;

  /** Collects nodes while a section is read. */
  static final class Builder {
    private final LongStream.Builder tags = LongStream.builder();
    private final DoubleStream.Builder coordinates = DoubleStream.builder();

    void addTag(long tag) {
      tags.add(tag);
    }

    void readPosition(GmshInput input) throws IOException {
      for (int axis = 0; axis < 3; axis++) {
        double value = input.real();
        if (!Double.isFinite(value)) {
          throw input.error("a coordinate is " + value + ", not a finite number");
        }
        coordinates.add(value);
      }
    }

    NodeTable build(GmshInput input) {
      return new NodeTable(tags.build().toArray(), coordinates.build().toArray(), input);
    }
  }

  private NodeTable(long[] tags, double[] positions, GmshInput input) {
    sortedTags = tags.clone();
    Arrays.sort(sortedTags);
    for (int i = 1; i < sortedTags.length; i++) {
      if (sortedTags[i] == sortedTags[i - 1]) {
        throw input.error("node " + sortedTags[i] + " is defined twice");
      }
    }
    coordinates = new double[positions.length];
    for (int i = 0; i < tags.length; i++) {
      System.arraycopy(positions, 3 * i, coordinates, 3 * indexOf(tags[i]), 3);
    }
  }

  int size() {
    return sortedTags.length;
  }

  /** Returns the node's index, or a negative number if there is no such node. */
  int indexOf(long tag) {
    long withoutGaps = tag - 1;
    if (withoutGaps >= 0 && withoutGaps < size() && sortedTags[(int) withoutGaps] == tag) {
      return (int) withoutGaps;
    }
    return Arrays.binarySearch(sortedTags, tag);
  }

  double coordinate(int index, int axis) {
    return coordinates[3 * index + axis];
  }
}
