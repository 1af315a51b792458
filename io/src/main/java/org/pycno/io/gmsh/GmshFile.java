package org.pycno.io.gmsh;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pycno.io.gmsh.Contents.Tag;
import org.pycno.io.text.InputFiles;
import org.pycno.partition.InputException;
import org.pycno.partition.mesh.SimplexMesh;

/** A mesh of triangles or tetrahedra as Gmsh wrote it, with the physical groups of its facets. */
public final class GmshFile {
  /** The most nodes, and the most elements, in a file. */
  public static final int MAX_COUNT = 100_000_000;

  /** The largest file, in GiB. */
  public static final int MAX_GIBIBYTES = 16;

  /** The most physical groups of facets. */
  public static final int MAX_GROUPS = 10_000;

  private static final double FLATNESS = 1e-9;

  private final String name;
  private final Contents contents;
  private final int dimension;
  private final int[] cells;
  private final double[] coordinates;
  private final SortedMap<Integer, String> groups = new TreeMap<>();

  /**
   * Reads a file.
   *
   * @throws InputException naming the file, the place and the cause, if it is not a usable mesh
   */
  public static GmshFile read(Path file) {
    try (InputStream stream = Files.newInputStream(file)) {
      if (!Files.isRegularFile(file)) {
        throw new IOException("it is not an ordinary file");
      }
      return read(file.toString(), stream, Files.size(file));
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }

  static GmshFile read(String name, InputStream stream, long size) throws IOException {
    if (size > (long) MAX_GIBIBYTES << 30) {
      throw new InputException(name + ": larger than the limit of " + MAX_GIBIBYTES + " GiB");
    }
    return new GmshFile(name, Sections.read(new GmshInput(name, NarrowingStream.of(stream), size)));
  }

  private GmshFile(String name, Contents contents) {
    this.name = name;
    this.contents = contents;
    if (!contents.unsupported.isEmpty()) {
      throw error(
          "the mesh has "
              + contents.unsupported.stream().map(shape -> shape.plural).collect(joining(" and "))
              + ", but only triangles and tetrahedra are supported; in Gmsh, turn Recombine off");
    }
    dimension = contents.simplices(3).size() > 0 ? 3 : 2;
    cells = contents.simplices(dimension).distinct();
    NodeTable nodes = contents.nodes;
    if (nodes == null || cells.length == 0) {
      throw error(
          "the mesh has no triangles or tetrahedra; once there are physical groups, Gmsh"
              + " saves only what is in one, so give the domain a group too");
    }
    if (dimension == 2 && extent(nodes, 2) > FLATNESS * (extent(nodes, 0) + extent(nodes, 1))) {
      throw error(
          "the triangles do not lie in a plane of constant z, and there are no tetrahedra;"
              + " for a 3D mesh, run gmsh -3 and put the volume in a physical group");
    }
    coordinates = new double[dimension * nodes.size()];
    Arrays.setAll(coordinates, i -> nodes.coordinate(i / dimension, i % dimension));
    collectGroups();
  }

  public GmshNotes notes() {
    return new GmshNotes(dimension(), groups(), doubts(), isCurved(), declaresPeriodicity());
  }

  /** Returns 2 for triangles and 3 for tetrahedra. */
  public int dimension() {
    return dimension;
  }

  /** Returns the names of the facets' physical groups by number; one without is named by it. */
  public Map<Integer, String> groups() {
    return Collections.unmodifiableMap(groups);
  }

  /** Returns whether some elements have nodes besides their corners, which are ignored. */
  public boolean isCurved() {
    return contents.curved;
  }

  /** Returns what suggests that Gmsh did not save the mesh as its author meant. */
  public List<String> doubts() {
    List<String> doubts = new ArrayList<>();
    if (contents.partitions.stream().filter(tag -> tag.dimension() == dimension).count() == 1) {
      doubts.add("the file holds only one part of a partitioned mesh; save it without -part_split");
    }
    if (groups.isEmpty()
        && contents.groupNames.keySet().stream()
            .anyMatch(tag -> tag.dimension() == dimension - 1)) {
      doubts.add(
          "the file names boundary groups, but no facet is in one;"
              + " format 2.2 loses them under -save_all (Mesh.SaveAll)");
    }
    return doubts;
  }

  /** Returns whether the file says that some of its faces match. */
  public boolean declaresPeriodicity() {
    return contents.periodic;
  }

  /**
   * Returns the mesh.
   *
   * @param preferred names of groups that take their facets away from the groups not listed, so
   *     that a group without a condition of its own keeps only the rest
   */
  public SimplexMesh toMesh(boolean[] periodic, Set<String> preferred) {
    SimplexList facets = contents.simplices(dimension - 1);
    int[] firstCopies = facets.firstCopies();
    BitSet taken = new BitSet();
    for (int facet = 0; facet < facets.size(); facet++) {
      if (namesOf(facet).stream().anyMatch(preferred::contains)) {
        taken.set(firstCopies[facet]);
      }
    }
    List<String> names = groups.values().stream().distinct().toList();
    IntStream.Builder vertices = IntStream.builder();
    IntStream.Builder tags = IntStream.builder();
    for (int facet = 0; facet < facets.size(); facet++) {
      for (String group : namesOf(facet)) {
        if (preferred.contains(group) || !taken.get(firstCopies[facet])) {
          Arrays.stream(facets.sortedVertices(facet)).forEach(vertices);
          tags.add(names.indexOf(group));
        }
      }
    }
    try {
      return new SimplexMesh(
          dimension,
          coordinates,
          cells,
          vertices.build().toArray(),
          tags.build().toArray(),
          names,
          periodic);
    } catch (InputException e) {
      throw e.at(name);
    }
  }

  private void collectGroups() {
    for (int facet = 0; facet < contents.simplices(dimension - 1).size(); facet++) {
      numbersOf(facet).forEach(number -> groups.computeIfAbsent(number, this::groupName));
    }
    if (groups.size() > MAX_GROUPS) {
      throw error(groups.size() + " physical groups are more than the limit of " + MAX_GROUPS);
    }
  }

  private List<Integer> numbersOf(int facet) {
    Tag label = new Tag(dimension - 1, contents.simplices(dimension - 1).label(facet));
    return contents.groupsOfLabel.getOrDefault(label, List.of());
  }

  private List<String> namesOf(int facet) {
    return numbersOf(facet).stream().map(this::groupName).toList();
  }

  private String groupName(int number) {
    return contents.groupNames.getOrDefault(new Tag(dimension - 1, number), String.valueOf(number));
  }

  private double extent(NodeTable nodes, int axis) {
    DoubleSummaryStatistics range =
        Arrays.stream(cells).mapToDouble(node -> nodes.coordinate(node, axis)).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  private InputException error(String cause) {
    return new InputException(name + ": " + cause);
  }
}
