package org.pycno.partition.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.pycno.partition.cell.Simplices;

/** Sorts the outer facets of an unstructured mesh into named boundaries. */
public final class NamedBoundaries {
  /** The boundary of the outer facets that have no tag. */
  public static final String UNTAGGED = "default";

  private final List<String> names;
  private final List<String> periodicNames;
  private final List<Flaw> interiorFacets;
  private final Map<Integer, List<Integer>> boundariesBySide = new TreeMap<>();

  /**
   * Takes the sides that face each other before and after periodic faces are joined, and the tags
   * as {@code SimplexMesh} does.
   */
  public NamedBoundaries(
      CellTable table,
      int[] facing,
      int[] wrappedFacing,
      int[] taggedFacets,
      int[] facetTags,
      List<String> tagNames) {
    Map<List<Integer>, Set<String>> tagsByFacet = new HashMap<>();
    Map<Integer, Set<String>> tagsBySide = new HashMap<>();
    for (int side = 0; side < facing.length; side++) {
      if (facing[side] < 0) {
        Set<String> tags = new TreeSet<>();
        tagsByFacet.put(key(table.sideVertices(side)), tags);
        tagsBySide.put(side, tags);
      }
    }
    int size = table.dimension();
    Map<String, List<Integer>> inside = new TreeMap<>();
    for (int facet = 0; facet < facetTags.length; facet++) {
      Set<String> tags =
          tagsByFacet.get(key(Arrays.copyOfRange(taggedFacets, facet * size, (facet + 1) * size)));
      if (tags != null) {
        tags.add(tagNames.get(facetTags[facet]));
      } else {
        inside.computeIfAbsent(tagNames.get(facetTags[facet]), tag -> new ArrayList<>()).add(facet);
      }
    }
    Set<String> onWalls = new TreeSet<>();
    Set<String> onSeams = new TreeSet<>();
    tagsBySide.forEach(
        (side, tags) -> {
          if (wrappedFacing[side] < 0 && tags.isEmpty()) {
            tags.add(UNTAGGED);
          }
          (wrappedFacing[side] < 0 ? onWalls : onSeams).addAll(tags);
        });
    onSeams.removeAll(onWalls);
    List<String> all = Stream.concat(tagNames.stream(), Stream.of(UNTAGGED)).distinct().toList();
    names = all.stream().filter(onWalls::contains).toList();
    periodicNames = all.stream().filter(onSeams::contains).toList();
    inside.keySet().retainAll(names);
    interiorFacets =
        inside.entrySet().stream()
            .map(
                group -> {
                  int first = group.getValue().get(0) * size;
                  double[][] corners =
                      Arrays.stream(taggedFacets, first, first + size)
                          .mapToObj(table::point)
                          .toArray(double[][]::new);
                  return new Flaw(
                      Flaw.Kind.INTERIOR_FACETS,
                      group.getValue().size(),
                      Simplices.describe(corners),
                      group.getKey());
                })
            .toList();
    tagsBySide.forEach(
        (side, tags) -> {
          if (wrappedFacing[side] < 0) {
            boundariesBySide.put(side, tags.stream().map(names::indexOf).sorted().toList());
          }
        });
  }

  /** The boundaries whose groups also have facets that are not on the surface of the mesh. */
  public List<Flaw> interiorFacets() {
    return interiorFacets;
  }

  public List<String> names() {
    return names;
  }

  public List<String> periodicNames() {
    return periodicNames;
  }

  /** The sides that are part of a wall, ascending. */
  public Set<Integer> sides() {
    return boundariesBySide.keySet();
  }

  public List<Integer> boundariesAt(int side) {
    return boundariesBySide.getOrDefault(side, List.of());
  }

  private static List<Integer> key(int[] vertices) {
    return Arrays.stream(vertices).sorted().boxed().toList();
  }
}
