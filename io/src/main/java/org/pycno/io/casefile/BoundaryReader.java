package org.pycno.io.casefile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.pycno.io.text.Figures;
import org.pycno.io.text.Spelling;
import org.pycno.partition.mesh.SimplexMesh;
import org.pycno.solver.boundary.NetInflow;
import org.pycno.solver.field.Variables;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.model.Wall;

/** Reads [boundary], and gives every wall of the mesh exactly one condition. */
final class BoundaryReader {
  private static final String DEFAULT = SimplexMesh.UNTAGGED;
  private static final List<String> WORDS = Wall.named().stream().map(Wall::kind).toList();
  private static final String QUOTED_WORDS = '"' + String.join("\", \"", WORDS) + '"';
  private static final String CONDITIONS = QUOTED_WORDS + " or { velocity = [...] }";

  private record Condition(Value written, Wall wall, Map<String, SpaceTimeFunction> values) {}

  private final Value section;
  private final Numbers numbers;
  private final MeshReader mesh;
  private final Map<String, Condition> conditions = new HashMap<>();

  private final List<String> fields;
  private final Map<String, Map<String, SpaceTimeFunction>> values = new LinkedHashMap<>();

  /** {@code fields} are those that a boundary may give a value to. */
  BoundaryReader(Value section, Numbers numbers, MeshReader mesh, List<String> fields) {
    this.fields = fields;
    this.section = section;
    this.numbers = numbers;
    this.mesh = mesh;
  }

  Map<String, Wall> walls(double end) {
    Optional<BoundaryNames> names = mesh.boundaries();
    List<String> missing = new ArrayList<>(names.map(BoundaryNames::walls).orElse(List.of()));
    for (Map.Entry<String, Value> entry : List.copyOf(section.members().entrySet())) {
      Condition condition = condition(entry.getValue());
      names.ifPresent(known -> assign(entry.getKey(), condition, known, missing));
    }
    Map<String, Wall> walls = new LinkedHashMap<>();
    for (String name : names.map(BoundaryNames::walls).orElse(List.of())) {
      Condition condition = conditions.getOrDefault(name, conditions.get(DEFAULT));
      if (condition != null) {
        walls.put(name, condition.wall());
        values.put(name, condition.values());
        missing.remove(name);
      }
    }
    if (!missing.isEmpty()) {
      missing.replaceAll(name -> name.equals(DEFAULT) ? "the facets in no physical group" : name);
      section.reject(
          "no condition for "
              + Spelling.list(missing)
              + "; give each "
              + CONDITIONS
              + ", or set default for all the rest");
    }
    if (section.isSound()
        && walls.size() == mesh.source().map(source -> source.boundaryNames().size()).orElse(0)) {
      mesh.source()
          .flatMap(source -> NetInflow.imbalance(source, walls, end))
          .ifPresent(flows -> section.reject(describe(flows)));
    }
    return walls;
  }

  /** By boundary and field, once {@link #walls} has read them. */
  Map<String, Map<String, SpaceTimeFunction>> values() {
    return values;
  }

  private static String describe(NetInflow flows) {
    double net = flows.inflow() - flows.outflow();
    if (!Double.isFinite(net)) {
      return "a prescribed velocity is not finite all over its wall";
    }
    return "the prescribed velocities give a net inflow of "
        + Figures.brief(net)
        + " at time "
        + Figures.brief(flows.time())
        + " ("
        + Figures.brief(flows.inflow())
        + " in, "
        + Figures.brief(flows.outflow())
        + " out); an incompressible fluid needs as much to leave as enters";
  }

  private void assign(
      String typed, Condition condition, BoundaryNames names, List<String> missing) {
    Value value = condition.written();
    Optional<String> name = names.identify(typed).or(() -> Spelling.match(typed, List.of(DEFAULT)));
    if (name.isEmpty()) {
      List<String> valid = new ArrayList<>(names.walls());
      valid.remove(DEFAULT);
      valid.add(DEFAULT);
      value.rejectAgain("the mesh has no such boundary; " + Spelling.advice(typed, valid));
      // What was meant is then not also reported as missing.
      Spelling.nearest(typed, valid)
          .ifPresent(
              meant -> missing.removeIf(wall -> meant.equals(DEFAULT) || wall.equals(meant)));
    } else if (names.others().containsKey(name.get())) {
      value.rejectAgain("takes no condition: " + names.others().get(name.get()));
    } else {
      Condition earlier = conditions.put(name.get(), condition);
      if (earlier != null && value.origin().isOverride()) {
        earlier.written().remove();
      } else if (earlier != null) {
        value.rejectAgain("is the same boundary as " + earlier.written().key());
      }
    }
  }

  private Condition condition(Value value) {
    if (!(value.content() instanceof Value.Members)) {
      return new Condition(value, named(value), Map.of());
    }
    KeyTable table =
        KeyTable.redirecting(
            value, Schema.BOUNDARY, fields, field -> "values = { " + field + " = ... }");
    Value velocity = table.get("velocity");
    if (!velocity.isPresent()) {
      velocity.rejectAsNot(QUOTED_WORDS + " or a vector");
    }
    Wall wall =
        velocity.content() instanceof String
            ? named(velocity)
            : new Wall.Moving(numbers.field(velocity));
    Value pressure = table.get("pressure");
    if (pressure.isPresent() && wall instanceof Wall.Open) {
      wall = new Wall.Open(Optional.of(finite(pressure, Double::isFinite, "finite", value)));
    } else if (pressure.isPresent() && velocity.isSound()) {
      pressure.reject("can only be given with velocity = \"open\"");
    }
    return new Condition(
        value,
        wall,
        table.get("values").isPresent() ? fieldValues(table.get("values"), value) : Map.of());
  }

  private Map<String, SpaceTimeFunction> fieldValues(Value table, Value boundary) {
    Map<String, SpaceTimeFunction> given = new LinkedHashMap<>();
    table
        .members()
        .forEach(
            (typed, value) -> {
              Optional<String> field = Spelling.match(typed, fields);
              if (field.isEmpty()) {
                value.reject(
                    "is neither the density nor a scalar; " + Spelling.advice(typed, fields));
              } else if (given.containsKey(field.get())) {
                value.reject("is given twice, in different letter case");
              } else if (field.get().equals(Variables.DENSITY)) {
                given.put(
                    field.get(),
                    finite(
                        value,
                        rho -> rho > 0 && Double.isFinite(rho),
                        "positive and finite",
                        boundary));
              } else {
                given.put(field.get(), finite(value, Double::isFinite, "finite", boundary));
              }
            });
    return given;
  }

  /** Reads a function, and tries it at time 0 on the boundary that it is written for. */
  private SpaceTimeFunction finite(
      Value value, DoublePredicate allowed, String expected, Value boundary) {
    SpaceTimeFunction function = numbers.function(value, numbers.spaceTime());
    String typed = boundary.key().substring(section.key().length() + 1);
    new MeshSampler(mesh.source())
        .requireOnBoundary(
            value,
            function,
            mesh.boundaries().flatMap(names -> names.identify(typed)).orElse(""),
            allowed,
            expected);
    return function;
  }

  private Wall named(Value value) {
    if (!(value.content() instanceof String)) {
      value.rejectAsNot(CONDITIONS);
    } else if (Spelling.match(String.valueOf(value.content()), List.of("periodic")).isPresent()) {
      value.reject(
          "periodic faces are set under [mesh], as in periodic = [\"x\"], and take no condition");
    }
    return value
        .choice(WORDS)
        .map(word -> Wall.named().get(WORDS.indexOf(word)))
        .orElseGet(Wall.NoSlip::new);
  }
}
