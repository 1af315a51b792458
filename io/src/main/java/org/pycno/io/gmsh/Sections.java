package org.pycno.io.gmsh;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.pycno.io.gmsh.Contents.Tag;

/** Walks through the sections of a file, skipping those that do not describe the mesh. */
final class Sections {
  private final GmshInput input;
  private final Contents contents = new Contents();
  private int version;

  private Sections(GmshInput input) {
    this.input = input;
  }

  static Contents read(GmshInput input) throws IOException {
    Sections sections = new Sections(input);
    for (Optional<String> name = input.nextSection();
        name.isPresent();
        name = input.nextSection()) {
      if (sections.readSection(name.get().toLowerCase(Locale.ROOT))) {
        input.endSection();
      } else {
        input.skipSection();
      }
    }
    sections.requireFormat();
    return sections.contents;
  }

  /** Returns false, having read nothing, for a section that is not needed. */
  private boolean readSection(String name) throws IOException {
    switch (name) {
      case "meshformat" -> readFormat();
      case "physicalnames" -> readNames();
      case "entities" -> {
        if (version == 2) {
          // Mesh.SaveTopology writes this in another layout, and the elements say it all.
          return false;
        }
        Version4.readEntities(input, contents, false);
      }
      case "partitionedentities" -> Version4.readEntities(input, contents, true);
      case "nodes" -> readNodes(false);
      case "parametricnodes" -> readNodes(true);
      case "elements" -> readElements();
      default -> {
        contents.periodic |= name.equals("periodic");
        return false;
      }
    }
    return true;
  }

  private void readFormat() throws IOException {
    double number = input.real();
    if (number != 4.1 && !(number >= 2 && number <= 2.2)) {
      throw input.error(
          "format "
              + number
              + " is not supported; save the mesh as 4.1 or 2.2"
              + " (gmsh -format msh41)");
    }
    version = (int) number;
    boolean binary = input.integer() != 0;
    int dataSize = input.integer();
    if (binary) {
      // The width of a double in format 2.2, and of a size_t in 4.1.
      if (dataSize != Long.BYTES && !(version == 4 && dataSize == Integer.BYTES)) {
        throw input.error("binary numbers of " + dataSize + " bytes are not supported");
      }
      input.line();
      input.readByteOrder(dataSize);
    }
  }

  private void readNames() throws IOException {
    for (int left = input.count("names"); left > 0; left--) {
      Tag group = new Tag(input.integer(), input.integer());
      String name = input.line().replaceAll("^[\"“„]|[\"”“]$", "").strip();
      if (!name.isEmpty()) {
        contents.groupNames.put(group, name);
      }
    }
  }

  private void readNodes(boolean parametric) throws IOException {
    requireFormat();
    if (contents.nodes != null) {
      throw input.error(
          "the file has a second $Nodes section; open it in Gmsh and save it as one mesh");
    }
    if (version == 2) {
      Version2.readNodes(input, contents, parametric);
    } else {
      Version4.readNodes(input, contents);
    }
  }

  private void readElements() throws IOException {
    if (version == 2) {
      Version2.readElements(input, contents);
    } else {
      Version4.readElements(input, contents);
    }
  }

  private void requireFormat() {
    if (version == 0) {
      throw input.error("there is no $MeshFormat section, so this is not a Gmsh 2.2 or 4.1 mesh");
    }
  }
}
