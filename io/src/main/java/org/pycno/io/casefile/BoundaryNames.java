package org.pycno.io.casefile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pycno.io.text.Spelling;

/**
 * The names by which a case may refer to parts of its mesh's surface.
 *
 * @param walls the boundaries that need a condition
 * @param others the names that cannot take a condition, each with the reason
 * @param numbered the names of Gmsh's physical groups by their numbers
 */
record BoundaryNames(List<String> walls, Map<String, String> others, Map<String, String> numbered) {
  static BoundaryNames ofBox(boolean[] periodic) {
    List<String> walls = new ArrayList<>();
    Map<String, String> others = new LinkedHashMap<>();
    for (int axis = 0; axis < periodic.length; axis++) {
      String letter = MeshReader.AXES.get(axis);
      for (String face : List.of(letter + "min", letter + "max")) {
        if (periodic[axis]) {
          others.put(face, "mesh.periodic has \"" + letter + "\", so this face is periodic");
        } else {
          walls.add(face);
        }
      }
    }
    return new BoundaryNames(walls, others, Map.of());
  }

  static BoundaryNames ofGroups(List<String> walls, Map<Integer, String> groups) {
    Map<String, String> others = new LinkedHashMap<>();
    Map<String, String> numbered = new LinkedHashMap<>();
    groups.forEach(
        (number, name) -> {
          numbered.put(String.valueOf(number), name);
          if (!walls.contains(name)) {
            others.put(name, "this group lies in the interior or on periodic faces");
          }
        });
    return new BoundaryNames(walls, others, numbered);
  }

  /** Returns the name that is meant, whether or not it is a wall. Names come before numbers. */
  Optional<String> identify(String typed) {
    List<String> names = new ArrayList<>(walls);
    names.addAll(others.keySet());
    return Spelling.match(typed, names).or(() -> Optional.ofNullable(numbered.get(typed)));
  }
}
