package org.pycno.io.casefile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.model.FrontTracking;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.SpaceTimeFunction;

/** Reads diagnostics.fronts, and works out from the initial state what the case leaves unsaid. */
final class FrontReader {
  private static final String RADIAL = "radial";

  private final Numbers numbers;
  private final MeshSampler sampler;

  private List<Double> axis = FrontTracking.DEFAULT.axis();

  /** 0 until it is given or worked out. */
  private int sign;

  FrontReader(Numbers numbers, MeshSampler sampler) {
    this.numbers = numbers;
    this.sampler = sampler;
  }

  /**
   * Reads true, false or a table.
   *
   * @param fields the initial values of the fields that can be followed, by name
   */
  Optional<FrontTracking> read(
      Value fronts, Map<String, SpaceTimeFunction> fields, Physics physics) {
    boolean isTable = fronts.content() instanceof Value.Members;
    if (!isTable && !fronts.flag(false)) {
      return Optional.empty();
    }
    // The defaults of a bare true go into a table that the case as run does not show.
    KeyTable table =
        new KeyTable(isTable ? fronts : fronts.member("", fronts.origin()), Schema.FRONTS);
    String field =
        table
            .get("field")
            .or(firstThatVaries(fields))
            .choice(fields.keySet())
            .orElse(FrontTracking.DEFAULT.field());
    readDirection(table.get("direction"));
    Value levelValue = table.get("level");
    OptionalDouble level =
        levelValue.isPresent()
            ? OptionalDouble.of(numbers.real(levelValue))
            : OptionalDouble.empty();
    List<Double> center =
        table.get("center").isPresent() ? numbers.point(table.get("center")) : List.of();
    double depth = table.get("depth").isPresent() ? numbers.positive(table.get("depth")) : 0;
    List<double[]> points = sampler.samples(1);
    if (!fronts.isSound() || points.isEmpty()) {
      return Optional.of(FrontTracking.DEFAULT);
    }
    LockSurvey lock =
        new LockSurvey(
            points,
            requireNonNull(fields.get(field)),
            axis.isEmpty() ? FrontTracking.DEFAULT.axis() : axis);
    if (level.isEmpty()) {
      boolean settles =
          physics.tracers().stream().anyMatch(c -> c.settles() && c.name().equals(field));
      level = settles ? lock.settlingLevel() : lock.level();
      if (lock.isAmbiguous()) {
        fronts.warn(
            "the ambient fluid spans the whole range of "
                + field
                + ", so the front starts at the far wall; give a level, or follow a scalar that marks the current");
      }
    } else if (lock.misses(level.getAsDouble())) {
      levelValue.warn(
          "lies outside the initial range of " + field + ", so at first there is no front");
    }
    double surveyed = lock.levelOrMiddle(level);
    if (!isTable && lock.isInMiddle(surveyed) && lock.sign(surveyed) < 0) {
      // A bare true has always followed light fluid towards low x, and that front is a true one
      // here.
      return Optional.of(new FrontTracking(field, level, axis, 1, List.of(), 0));
    }
    if (center.isEmpty() && lock.isInMiddle(surveyed)) {
      center = lock.center(surveyed);
    } else if (center.isEmpty() && axis.isEmpty()) {
      table
          .get("center")
          .reject("is missing; a radial front needs one, unless the lock lies clear of the walls");
    }
    return Optional.of(
        new FrontTracking(
            field, level, axis, sign == 0 ? lock.sign(surveyed) : sign, center, depth));
  }

  /**
   * The density, unless it starts uniform; then the first scalar that does not, or the first of
   * all.
   */
  private static String firstThatVaries(Map<String, SpaceTimeFunction> fields) {
    List<String> names = List.copyOf(fields.keySet());
    return names.stream()
        .filter(name -> requireNonNull(fields.get(name)).constantValue().isEmpty())
        .findFirst()
        .orElse(names.get(Math.min(1, names.size() - 1)));
  }

  private void readDirection(Value direction) {
    if (direction.content() instanceof Value.Items) {
      List<Double> vector = numbers.point(direction);
      double length = Math.sqrt(vector.stream().mapToDouble(entry -> entry * entry).sum());
      if (length == 0) {
        direction.reject("must not be zero");
      }
      axis = vector.stream().map(entry -> entry / length).toList();
      sign = 1;
    } else if (direction.isPresent()) {
      List<String> lines =
          new ArrayList<>(
              MeshReader.AXES.subList(0, sampler.mesh().map(MeshSource::dimension).orElse(3)));
      lines.add(RADIAL);
      direction
          .choice(lines.stream().flatMap(line -> Stream.of(line, "+" + line, "-" + line)).toList())
          .ifPresent(this::choose);
    }
  }

  private void choose(String direction) {
    sign = direction.startsWith("-") ? -1 : 1;
    int along = MeshReader.AXES.indexOf(direction.replaceFirst("[+-]", ""));
    axis = IntStream.rangeClosed(0, along).mapToObj(i -> i == along ? 1.0 : 0.0).toList();
  }
}
