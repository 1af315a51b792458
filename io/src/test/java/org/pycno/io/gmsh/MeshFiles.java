package org.pycno.io.gmsh;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Writes one mesh in each of Gmsh's formats, following the Gmsh manual: the rectangle [0, 2] × [0,
 * 1] in two triangles of opposite orientation. Its node tags have gaps and one node is unused. The
 * floor is the group 7, "fond é"; the lid is the unnamed group 8; the diagonal is the group 9,
 * "inside"; the sides are in no group.
 */
final class MeshFiles {
  private static final int[] TAGS = {10, 3, 99, 25, 4};
  private static final double[][] POSITIONS = {{0, 0}, {2, 0}, {5, 5}, {2, 1}, {0, 1}};

  private record Element(int dimension, int type, int group, int... nodes) {}

  private static final List<Element> ELEMENTS =
      List.of(
          new Element(0, 15, 1, 10),
          new Element(1, 1, 7, 10, 3),
          new Element(1, 1, 8, 25, 4),
          new Element(1, 1, 9, 10, 25),
          new Element(2, 2, 7, 10, 3, 25),
          new Element(2, 2, 7, 10, 4, 25));

  /** A format version, with a size_t of 0 bytes standing for text. */
  record Format(String version, int sizeBytes, ByteOrder order) {}

  static final List<Format> FORMATS =
      List.of(
          new Format("2.2", 0, ByteOrder.LITTLE_ENDIAN),
          new Format("4.1", 0, ByteOrder.LITTLE_ENDIAN),
          new Format("2.2", 8, ByteOrder.LITTLE_ENDIAN),
          new Format("2.2", 8, ByteOrder.BIG_ENDIAN),
          new Format("4.1", 8, ByteOrder.LITTLE_ENDIAN),
          new Format("4.1", 4, ByteOrder.BIG_ENDIAN));

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Format format;
  private final boolean binary;

  private MeshFiles(Format format) {
    this.format = format;
    this.binary = format.sizeBytes() > 0;
  }

  static byte[] rectangle(Format format) {
    MeshFiles file = new MeshFiles(format);
    file.text(
        "$Comments\n$Nodes is mentioned here\n$EndComments\n$MeshFormat\n" + format.version());
    if (file.binary) {
      file.text(" 1 " + format.sizeBytes() + "\n").integers(1);
    } else {
      file.text(" 0 8");
    }
    file.text(
        "\n$EndMeshFormat\n$PhysicalNames\n3\n1 7 \"fond é\"\n1 9 \"inside\"\n2 7 \"fluid\"\n$EndPhysicalNames\n");
    if (format.version().equals("2.2")) {
      file.version2();
    } else {
      file.version4();
    }
    file.text("$NodeData\n").reals(1, 2, 3).text("\n$EndNodeData\n");
    return file.out.toByteArray();
  }

  private void version2() {
    text("$Nodes\n" + TAGS.length + "\n");
    for (int i = 0; i < TAGS.length; i++) {
      integers(TAGS[i]).reals(POSITIONS[i]).reals(0).endLine();
    }
    text((binary ? "\n" : "") + "$EndNodes\n$Elements\n" + ELEMENTS.size() + "\n");
    int number = 0;
    for (Element element : ELEMENTS) {
      if (binary) {
        integers(element.type(), 1, 2, ++number);
      } else {
        integers(++number, element.type(), 2);
      }
      integers(element.group(), 50).integers(element.nodes()).endLine();
    }
    text((binary ? "\n" : "") + "$EndElements\n");
  }

  /** Each element lies on an entity of its own, and the nodes carry parametric coordinates. */
  private void version4() {
    text("$Entities\n").sizes(1, 3, 2, 0).endLine();
    int entity = 0;
    for (Element element : ELEMENTS) {
      integers(++entity).reals(new double[element.dimension() == 0 ? 3 : 6]);
      sizes(1).integers(element.group());
      if (element.dimension() > 0) {
        sizes(2).integers(1, -1);
      }
      endLine();
    }
    text("\n$EndEntities\n$Nodes\n").sizes(1, TAGS.length, 3, 99).endLine();
    integers(2, 5, 1).sizes(TAGS.length).endLine().sizes(TAGS).endLine();
    for (double[] position : POSITIONS) {
      reals(position).reals(0, 0.25, 0.75).endLine();
    }
    text("\n$EndNodes\n$Elements\n")
        .sizes(ELEMENTS.size(), ELEMENTS.size(), 1, ELEMENTS.size())
        .endLine();
    entity = 0;
    for (Element element : ELEMENTS) {
      integers(element.dimension(), ++entity, element.type()).sizes(1).endLine();
      sizes(entity).sizes(element.nodes()).endLine();
    }
    text("\n$EndElements\n");
  }

  private MeshFiles text(String text) {
    out.writeBytes(text.getBytes(StandardCharsets.UTF_8));
    return this;
  }

  private MeshFiles endLine() {
    return text(binary ? "" : "\n");
  }

  private MeshFiles integers(int... values) {
    for (int value : values) {
      number(value, buffer(Integer.BYTES).putInt(value));
    }
    return this;
  }

  private MeshFiles sizes(int... values) {
    if (format.sizeBytes() == Integer.BYTES) {
      return integers(values);
    }
    for (int value : values) {
      number(value, buffer(Long.BYTES).putLong(value));
    }
    return this;
  }

  private MeshFiles reals(double... values) {
    for (double value : values) {
      number(value, buffer(Double.BYTES).putDouble(value));
    }
    return this;
  }

  private ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(format.order());
  }

  private void number(Number value, ByteBuffer encoded) {
    if (binary) {
      out.writeBytes(encoded.array());
    } else {
      text(value + " ");
    }
  }
}
