package org.pycno.io.casefile;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.pycno.io.text.InputFiles;
import org.pycno.io.text.Spelling;
import org.pycno.partition.InputException;
import org.pycno.solver.field.Variables;
import org.pycno.solver.model.Diagnostics;
import org.pycno.solver.model.Discretization;
import org.pycno.solver.model.InitialState;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.model.TimeStepping;
import org.pycno.solver.model.Wall;

/** Reads and validates a case. Nothing here needs MPI, and a box mesh is never built. */
public final class CaseFile {
  /** The largest case file, in bytes, and the longest override. */
  static final int MAX_BYTES = 256 * 1024;

  /** The deepest nesting of TOML tables and lists. */
  static final int MAX_NESTING = 16;

  static final int MAX_PARAMETERS = 1000;
  static final int MAX_PROBES = 1000;

  private CaseFile() {}

  /**
   * Reads a case file.
   *
   * @param overrides each as KEY=VALUE, with a dotted key and a TOML value or a bare word
   * @throws InputException with all the mistakes, each with its file, line and key
   */
  public static Case read(Path file, List<String> overrides) {
    String text = InputFiles.readText(file, MAX_BYTES);
    String name = String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.toml$", "");
    return parse(name, file.toString(), text, file.resolveSibling(""), overrides);
  }

  /**
   * Reads a case from text, as {@link #read} does from a file.
   *
   * @param folder where a mesh file is looked for
   */
  public static Case parse(String name, String text, Path folder, List<String> overrides) {
    return parse(name, name, text, folder, overrides);
  }

  private static Case parse(
      String name, String label, String text, Path folder, List<String> overrides) {
    if (text.length() > MAX_BYTES
        || overrides.stream().mapToLong(String::length).sum() > MAX_BYTES) {
      throw new InputException(
          label
              + ": the case or its overrides are larger than the limit of "
              + MAX_BYTES / 1024
              + " KiB");
    }
    Mistakes mistakes = new Mistakes();
    Value root = TomlReader.read(label, text, mistakes);
    // What is left of broken TOML would only give misleading messages.
    mistakes.requireNone();
    Set<String> ownParameters = parameterNames(root);
    overrides.forEach(override -> Overrides.apply(override, root, mistakes));

    KeyTable sections = new KeyTable(root, Schema.SECTIONS);
    Parameters parameters = new Parameters(sections.get("parameters"));
    Numbers constants = new Numbers(parameters, Numbers.UNKNOWN);
    parameters.evaluate(constants);
    MeshReader mesh =
        new MeshReader(
            sections.get("mesh"), constants, folder, sections.get("boundary").members().keySet());

    Numbers numbers = constants.inDimension(mesh.dimension());
    MeshSampler sampler = new MeshSampler(mesh.source());
    MethodReader method = new MethodReader(numbers);
    FlowReader flow = new FlowReader(numbers, sampler, folder);
    OutputReader outputs = new OutputReader(numbers, sampler);
    TimeStepping time = method.time(new KeyTable(sections.get("time")));
    KeyTable discretizationKeys = new KeyTable(sections.get("discretization"));
    boolean namesFormulation = discretizationKeys.get("formulation").isPresent();
    Discretization discretization = method.discretization(discretizationKeys, time.scheme());
    KeyTable initialKeys =
        KeyTable.redirecting(
            sections.get("initial"),
            Schema.INITIAL,
            sections.get("scalars").members().keySet(),
            scalar -> "initial = ... under [scalars." + scalar + "]");
    ScalarReader scalars =
        new ScalarReader(
            flow, numbers, sampler, flow.seed(initialKeys), discretization.degrees().density());
    Physics physics =
        flow.physics(
            new KeyTable(sections.get("physics")),
            new KeyTable(sections.get("sponge")),
            hasGravity -> scalars.read(sections.get("scalars"), hasGravity));
    InitialState initial = flow.initial(initialKeys, discretization.degrees());
    Map<String, SpaceTimeFunction> initialFields =
        new LinkedHashMap<>(Map.of(Variables.DENSITY, initial.density()));
    physics.tracers().forEach(tracer -> initialFields.put(tracer.name(), tracer.initial()));
    BoundaryReader boundaries =
        new BoundaryReader(
            sections.get("boundary"), numbers, mesh, List.copyOf(initialFields.keySet()));
    Map<String, Wall> walls = boundaries.walls(time.end());
    Diagnostics diagnostics =
        outputs.diagnostics(
            new KeyTable(sections.get("diagnostics")),
            initialFields,
            physics,
            mesh.boundaries(),
            time.end());
    Problem problem =
        new Problem(
            physics,
            discretization,
            initial,
            walls,
            time,
            method.solver(new KeyTable(sections.get("solver"))),
            flow.exact(new KeyTable(sections.get("exact"))),
            diagnostics,
            boundaries.values());
    OutputPlan output = outputs.output(new KeyTable(sections.get("output")), time.end());
    parameters.rejectIdleOverrides(ownParameters);

    mistakes.requireNone();
    SetupWarnings.refuseClashes(mesh.source().orElseThrow(), problem, sections);
    mistakes.requireNone();
    SetupWarnings.give(mesh.source().orElseThrow(), problem, sections);
    return new Case(
        name,
        mesh.source().orElseThrow(),
        problem,
        output,
        TomlWriter.write(root),
        mistakes.warnings(),
        mesh.file().orElse(null),
        namesFormulation);
  }

  /** Returns how a case file spells a choice, such as "crank-nicolson" for CRANK_NICOLSON. */
  public static String spelling(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Set<String> parameterNames(Value root) {
    Map<String, Value> sections = root.members();
    return Spelling.match("parameters", sections.keySet())
        .map(sections::get)
        .map(section -> new LinkedHashSet<>(section.members().keySet()))
        .orElseGet(LinkedHashSet::new);
  }
}
