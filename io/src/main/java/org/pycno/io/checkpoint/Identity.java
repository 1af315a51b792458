package org.pycno.io.checkpoint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pycno.partition.mesh.Mesh;
import org.pycno.solver.model.Discretization;
import org.pycno.solver.model.Formulation;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.Tracer;
import org.tomlj.Toml;
import org.tomlj.TomlArray;

/**
 * Which problem a saved state belongs to.
 *
 * @param discretization by case key, the choices that give the saved numbers their meaning
 * @param caseText the resolved case; it serves only to tell the user what changed
 */
public record Identity(
    String meshFingerprint, long cells, Map<String, String> discretization, String caseText) {

  /** The keys that an earlier release did not write, with the values that it behaved as having. */
  private static final Map<String, String> LATER_DEFAULTS =
      Map.of("discretization.bounded", "false", "physics.reference_density", "0");

  /** Listed only if there are any. */
  private static final String SCALARS = "scalars";

  /** Listed only if the density is uniform. The saved state then has none of its own. */
  private static final String UNIFORM_DENSITY = "initial.density";

  public static Identity of(Mesh mesh, Problem problem, String caseText) {
    Discretization chosen = problem.discretization();
    Formulation formulation = chosen.formulation();
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("formulation.alpha_rho", formulation.alphaRho());
    keys.put("formulation.alpha_m", formulation.alphaM());
    keys.put("formulation.alpha_p", formulation.alphaP());
    keys.put("formulation.shift", formulation.shift());
    keys.put("formulation.total_energy", formulation.totalEnergy());
    keys.put("form", chosen.form());
    keys.put("conserve", chosen.conserve());
    keys.put("degree.density", chosen.degrees().density());
    keys.put("degree.velocity", chosen.degrees().velocity());
    keys.put("degree.pressure", chosen.degrees().pressure());
    Map<String, String> words = new LinkedHashMap<>();
    keys.forEach((key, value) -> words.put("discretization." + key, word(value)));
    words.put("time.scheme", word(problem.time().scheme()));
    List<Tracer> tracers = problem.physics().tracers();
    if (!tracers.isEmpty()) {
      words.put(
          SCALARS,
          tracers.stream()
              .map(tracer -> tracer.name() + (tracer.settles() ? " (settling)" : ""))
              .collect(Collectors.joining(", ")));
    }
    problem.uniformDensity().ifPresent(rho -> words.put(UNIFORM_DENSITY, word(rho)));
    return new Identity(mesh.fingerprint(), mesh.globalCellCount(), words, caseText);
  }

  /** The differences that forbid continuing from a state of {@code saved}. */
  public List<String> conflictsWith(Identity saved) {
    List<String> conflicts = new ArrayList<>();
    if (!meshFingerprint.equals(saved.meshFingerprint)) {
      conflicts.add(
          cells == saved.cells
              ? "the mesh differs, though it has the same number of cells"
              : "the mesh has " + cells + " cells, but had " + saved.cells);
      changedKeys(saved).filter(change -> change.startsWith("mesh.")).forEach(conflicts::add);
    }
    // A checkpoint may list further choices, such as stabilization, that are free to change.
    Map<String, String> binding = new HashMap<>(saved.discretization);
    // Release 0.1.0 had no such term, and so does not list it.
    binding.putIfAbsent("discretization.formulation.total_energy", "false");
    Map<String, String> chosen = new HashMap<>(discretization);
    if (!Objects.equals(binding.get(UNIFORM_DENSITY), chosen.remove(UNIFORM_DENSITY))) {
      // Release 0.1.0 solved for a uniform density too, and its runs go on if the case is the same.
      changedKeys(saved)
          .filter(
              change ->
                  change.matches("(?s)(initial\\.density |parameters\\.|boundary\\..*density ).*"))
          .forEach(conflicts::add);
    }
    binding.keySet().removeIf(key -> !chosen.containsKey(key) && !key.equals(SCALARS));
    differences(binding, chosen).forEach(conflicts::add);
    return conflicts;
  }

  /** The other changes that affect the solution from here on. */
  public List<String> changesSince(Identity saved) {
    return changedKeys(saved)
        .filter(change -> !change.matches("(?s)(mesh\\.|output\\.|diagnostics\\.|time\\.end ).*"))
        .toList();
  }

  private Stream<String> changedKeys(Identity saved) {
    return differences(keysOf(saved.caseText), keysOf(caseText));
  }

  private static Stream<String> differences(Map<String, String> then, Map<String, String> now) {
    TreeSet<String> keys = new TreeSet<>(then.keySet());
    keys.addAll(now.keySet());
    return keys.stream()
        .filter(key -> !Objects.equals(then.get(key), now.get(key)))
        .map(
            key ->
                key
                    + " is "
                    + now.getOrDefault(key, "not set")
                    + ", but was "
                    + then.getOrDefault(key, "not set"));
  }

  private static Map<String, String> keysOf(String caseText) {
    Map<String, String> keys = new TreeMap<>(LATER_DEFAULTS);
    Toml.parse(caseText).dottedEntrySet().forEach(e -> keys.put(e.getKey(), word(e.getValue())));
    return keys;
  }

  private static String word(Object value) {
    if (value instanceof TomlArray array) {
      return array.toList().stream()
          .map(Identity::word)
          .collect(Collectors.joining(", ", "[", "]"));
    }
    return value instanceof Enum<?> choice
        ? choice.name().toLowerCase(Locale.ROOT).replace('_', '-')
        : value.toString();
  }
}
