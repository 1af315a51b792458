package org.pycno.io.casefile;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.pycno.io.text.Durations;
import org.pycno.io.text.Figures;
import org.pycno.io.text.Spelling;
import org.pycno.io.text.Typography;
import org.pycno.partition.InputException;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.model.Diagnostics;
import org.pycno.solver.model.FrontTracking;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.SpaceTimeFunction;

/** Reads [output] and [diagnostics]. */
final class OutputReader {
  private static final String DEFAULT_CHECKPOINTS = "30m";
  private static final double MANY_SNAPSHOTS = 100_000;

  private final Numbers numbers;
  private final MeshSampler sampler;

  OutputReader(Numbers numbers, MeshSampler sampler) {
    this.numbers = numbers;
    this.sampler = sampler;
  }

  OutputPlan output(KeyTable table, double end) {
    Value everyValue = table.get("fields_every").or(0);
    double every = numbers.notNegative(everyValue);
    if (every > 0 && end / every > MANY_SNAPSHOTS) {
      everyValue.warn("gives " + Figures.brief(end / every) + " snapshots");
    }
    List<Double> times = times(table.get("fields_at"), end);
    Value checkpoints = table.get("checkpoint_every").or(DEFAULT_CHECKPOINTS);
    Duration interval = Durations.parse(DEFAULT_CHECKPOINTS);
    long steps = 0;
    if (checkpoints.content() instanceof Number) {
      steps = numbers.whole(checkpoints, 1, Integer.MAX_VALUE);
    } else {
      Optional<String> text =
          checkpoints.text("a number of steps, or a duration in quotes such as \"30m\"");
      try {
        interval = text.map(Durations::parse).orElse(interval);
      } catch (InputException e) {
        checkpoints.reject(e);
      }
    }
    Value precision = table.get("precision");
    Value grids = table.get("grids");
    return new OutputPlan(
        every,
        times,
        steps,
        interval,
        precision.isPresent()
            && precision.choice(List.of("double", "single")).orElse("").equals("single"),
        sampler
            .mesh()
            .filter(mesh -> grids.isPresent())
            .map(mesh -> new GridReader(numbers, mesh).read(grids, every))
            .orElse(List.of()));
  }

  private List<Double> times(Value value, double end) {
    List<Double> times = value.oneOrMore().stream().map(numbers::notNegative).toList();
    List<Double> sorted = times.stream().sorted().distinct().toList();
    // [0,5, 1,5] is a valid list, but not of the times that were meant.
    if (value.isSound() && !times.equals(sorted) && value.origin().text().contains(", ")) {
      Typography.decimalComma(value.origin().text())
          .ifPresent(advice -> value.reject("the times do not increase; " + advice));
    }
    if (sorted.stream().anyMatch(time -> time > end)) {
      value.warn("the times after the end, " + Figures.brief(end) + ", are not reached");
    }
    return sorted.stream().filter(time -> time <= end).toList();
  }

  Diagnostics diagnostics(
      KeyTable table,
      Map<String, SpaceTimeFunction> initialFields,
      Physics physics,
      Optional<BoundaryNames> names,
      double end) {
    Optional<FrontTracking> fronts =
        new FrontReader(numbers, sampler).read(table.get("fronts"), initialFields, physics);
    return new Diagnostics(
        fronts.isPresent(),
        table.get("budget").flag(false),
        table.get("mixing").flag(false),
        table.get("profiles").flag(false),
        table.get("vorticity").flag(false),
        table.get("q_criterion").flag(false),
        probes(table.get("probes").or(List.of())),
        fronts.orElse(FrontTracking.DEFAULT),
        table.get("boundaries").isPresent() && names.isPresent()
            ? boundaries(table.get("boundaries"), names.get(), initialFields.keySet())
            : List.of(),
        table.get("wall_shear").isPresent() && table.get("wall_shear").flag(false),
        averagesFrom(table.get("averages_from"), end));
  }

  private List<String> boundaries(Value list, BoundaryNames names, Set<String> fields) {
    List<String> chosen = new ArrayList<>();
    Set<String> columns = new HashSet<>();
    for (Value item : list.oneOrMore()) {
      String typed =
          item.content() instanceof Long number
              ? number.toString()
              : item.text("the name of a boundary").orElse("");
      Optional<String> name = names.identify(typed);
      if (name.isEmpty()) {
        item.reject(
            "the mesh has no boundary "
                + Spelling.quote(typed)
                + "; "
                + Spelling.advice(typed, names.walls()));
      } else if (names.others().containsKey(name.get())) {
        item.reject("has no force or flux: " + names.others().get(name.get()));
      } else if (!Stream.concat(Stream.of("volume", Columns.MASS), fields.stream())
          .allMatch(quantity -> columns.add(Columns.flux(name.get(), quantity)))) {
        item.reject("would have the same columns as an earlier boundary in this list");
      } else {
        chosen.add(name.get());
      }
    }
    return chosen;
  }

  private OptionalDouble averagesFrom(Value value, double end) {
    if (!value.isPresent()) {
      return OptionalDouble.empty();
    }
    double from = numbers.notNegative(value);
    if (from >= end) {
      value.warn("is not before the end, " + Figures.brief(end) + ", so nothing is averaged");
    }
    return OptionalDouble.of(from);
  }

  private List<List<Double>> probes(Value value) {
    String expected = "a list of points, such as [[1, 0.5], [2, 0.5]]";
    List<Value> items = value.items(expected);
    if (items.size() > CaseFile.MAX_PROBES) {
      value.reject("there are " + items.size() + "; the limit is " + CaseFile.MAX_PROBES);
    } else if (items.stream().noneMatch(item -> item.content() instanceof Value.Items)
        && !items.isEmpty()) {
      value.reject("must be " + expected + ", with brackets around each point");
    }
    List<List<Double>> probes = new ArrayList<>();
    for (Value item : value.isSound() ? items : List.<Value>of()) {
      List<Double> point = numbers.point(item);
      sampler.requireContains(item, point.stream().mapToDouble(Double::doubleValue).toArray());
      probes.add(point);
    }
    return probes;
  }
}
