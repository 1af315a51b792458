package org.pycno.io.gmsh;

import java.io.IOException;
import java.util.List;
import org.pycno.io.gmsh.Contents.Tag;

/** The sections of format 2.2. An element's label is its physical group, with 0 for none. */
final class Version2 {
  /** An element's tags are its group, its entity, a count of partitions, and those. */
  private static final int PARTITION_TAG = 3;

  private Version2() {}

  static void readNodes(GmshInput input, Contents contents, boolean parametric) throws IOException {
    int count = readCount(input, "nodes");
    NodeTable.Builder nodes = new NodeTable.Builder();
    for (int node = 0; node < count; node++) {
      nodes.addTag(input.integer());
      nodes.readPosition(input);
      if (parametric) {
        int dimension = input.integer();
        input.integer(); // The entity that the node lies on.
        input.skipReals(dimension == 3 ? 0 : dimension);
      }
    }
    contents.nodes = nodes.build(input);
  }

  static void readElements(GmshInput input, Contents contents) throws IOException {
    int left = readCount(input, "elements");
    while (left > 0) {
      if (input.isBinary()) {
        left -= readBinaryBlock(input, contents, left);
      } else {
        input.integer(); // The element's number.
        ElementType type = Contents.type(input, input.integer());
        readElement(input, contents, type, input.plausible(input.integer(), "tags"));
        left--;
      }
    }
  }

  private static int readBinaryBlock(GmshInput input, Contents contents, int left)
      throws IOException {
    ElementType type = Contents.type(input, input.integer());
    int count = input.integer();
    if (count < 0 || count > left) {
      throw input.error("a block has " + count + " elements, where " + left + " are left");
    }
    int tagCount = input.plausible(input.integer(), "tags");
    for (int element = 0; element < count; element++) {
      input.integer(); // The element's number.
      readElement(input, contents, type, tagCount);
    }
    return count;
  }

  private static void readElement(
      GmshInput input, Contents contents, ElementType type, int tagCount) throws IOException {
    int group = tagCount > 0 ? Math.abs(input.integer()) : 0;
    for (int tag = 1; tag < tagCount; tag++) {
      int value = input.integer();
      if (tag == PARTITION_TAG) {
        contents.partitions.add(new Tag(type.shape().dimension, value));
      }
    }
    if (group != 0) {
      contents.groupsOfLabel.putIfAbsent(new Tag(type.shape().dimension, group), List.of(group));
    }
    contents.readElement(input, type, group, input::integer);
  }

  /** The count is a line of text even in a binary file. */
  private static int readCount(GmshInput input, String things) throws IOException {
    int count = input.count(things);
    input.line();
    input.startData();
    return count;
  }
}
