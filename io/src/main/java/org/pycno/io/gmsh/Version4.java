package org.pycno.io.gmsh;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.pycno.io.gmsh.Contents.Tag;

/** The sections of format 4.1. An element's label is the geometric entity that it lies on. */
final class Version4 {
  private Version4() {}

  /** Reads $Entities, or $PartitionedEntities of a mesh that Gmsh has partitioned. */
  static void readEntities(GmshInput input, Contents contents, boolean partitioned)
      throws IOException {
    input.startData();
    if (partitioned) {
      input.size(); // The number of partitions.
      input.skipIntegers(2 * input.count("ghost entities"));
    }
    int[] counts = new int[4];
    for (int dimension = 0; dimension < counts.length; dimension++) {
      counts[dimension] = input.count("entities");
    }
    for (int dimension = 0; dimension < counts.length; dimension++) {
      for (int entity = 0; entity < counts[dimension]; entity++) {
        readEntity(input, contents, dimension, partitioned);
      }
    }
  }

  private static void readEntity(
      GmshInput input, Contents contents, int dimension, boolean partitioned) throws IOException {
    Tag entity = new Tag(dimension, input.integer());
    int parentDimension = dimension;
    if (partitioned) {
      parentDimension = input.integer();
      input.integer(); // The parent's number.
      for (int left = input.count("partitions"); left > 0; left--) {
        contents.partitions.add(new Tag(dimension, input.integer()));
      }
    }
    input.skipReals(dimension == 0 ? 3 : 6); // The position or the bounding box.
    List<Integer> groups = new ArrayList<>();
    for (int left = input.count("physical groups"); left > 0; left--) {
      groups.add(Math.abs(input.integer())); // The sign gives an orientation.
    }
    // An interface between partitions carries the groups of the region that it cuts.
    contents.groupsOfLabel.put(entity, parentDimension == dimension ? groups : List.of());
    if (dimension > 0) {
      input.skipIntegers(input.count("bounding entities"));
    }
  }

  static void readNodes(GmshInput input, Contents contents) throws IOException {
    NodeTable.Builder nodes = new NodeTable.Builder();
    readBlocks(
        input,
        "nodes",
        (dimension, entity, parametric, count) -> {
          for (int node = 0; node < count; node++) {
            nodes.addTag(input.size());
          }
          for (int node = 0; node < count; node++) {
            nodes.readPosition(input);
            input.skipReals(parametric == 0 ? 0 : dimension);
          }
        });
    contents.nodes = nodes.build(input);
  }

  static void readElements(GmshInput input, Contents contents) throws IOException {
    readBlocks(
        input,
        "elements",
        (dimension, entity, typeNumber, count) -> {
          ElementType type = Contents.type(input, typeNumber);
          for (int element = 0; element < count; element++) {
            input.size(); // The element's number.
            contents.readElement(input, type, entity, input::size);
          }
        });
  }

  private interface BlockReader {
    void read(int dimension, int entity, int kind, int count) throws IOException;
  }

  /** Nodes and elements come in blocks, one for each entity, with headers of the same shape. */
  private static void readBlocks(GmshInput input, String things, BlockReader reader)
      throws IOException {
    input.startData();
    int blocks = input.count("blocks");
    int promised = input.count(things);
    input.size(); // The lowest tag.
    input.size(); // The highest tag.
    int left = promised;
    for (int block = 0; block < blocks; block++) {
      int dimension = input.integer();
      int entity = input.integer();
      int kind = input.integer();
      int count = input.count(things);
      if (count > left) {
        throw input.error("there are more " + things + " than the " + promised + " in the header");
      }
      reader.read(dimension, entity, kind, count);
      left -= count;
    }
    if (left > 0) {
      throw input.error(
          "the header promises "
              + promised
              + " "
              + things
              + ", but there are "
              + (promised - left));
    }
  }
}
