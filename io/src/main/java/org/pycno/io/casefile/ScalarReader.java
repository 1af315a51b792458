package org.pycno.io.casefile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.diagnostics.Datasets;
import org.pycno.solver.field.Variables;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.model.Tracer;

/**
 * Reads [scalars]. Their names become those of columns and datasets, so they must be plain and
 * free.
 */
final class ScalarReader {
  /** The random numbers of the density and the velocity have the streams below this. */
  private static final int FIRST_STREAM = 4;

  private final FlowReader flow;
  private final Numbers numbers;
  private final MeshSampler sampler;
  private final long seed;
  private final int degree;

  /** In lower case, the names that are in use. */
  private final Set<String> taken =
      new HashSet<>(
          List.of(
              Variables.PRESSURE,
              Variables.THETA,
              Datasets.VORTICITY,
              Datasets.Q_CRITERION,
              Datasets.WALL_SHEAR,
              "profiles",
              "volume",
              Columns.STEP,
              Columns.TIME,
              Columns.DT,
              Columns.ITERATIONS,
              Columns.MASS,
              Columns.SQUARED_DENSITY,
              Columns.KINETIC_ENERGY,
              Columns.POTENTIAL_ENERGY,
              Columns.MOMENTUM,
              Columns.ANGULAR_MOMENTUM,
              Columns.DENSITY_MIN,
              Columns.DENSITY_MAX,
              Columns.DIVERGENCE_L2));

  ScalarReader(FlowReader flow, Numbers numbers, MeshSampler sampler, long seed, int degree) {
    this.flow = flow;
    this.numbers = numbers;
    this.sampler = sampler;
    this.seed = seed;
    this.degree = degree;
    Stream.of(Variables.DENSITY, Variables.VELOCITY, "velocity_x", "velocity_y", "velocity_z")
        .map(Datasets::ofScalar)
        .forEach(taken::addAll);
  }

  List<Tracer> read(Value section, boolean hasGravity) {
    List<Tracer> tracers = new ArrayList<>();
    NamedTables.read(section, "scalar")
        .forEach(
            (name, value) -> {
              if (claim(name, value)) {
                tracers.add(
                    tracer(
                        name,
                        new KeyTable(value, Schema.SCALAR),
                        FIRST_STREAM + tracers.size(),
                        hasGravity));
              }
            });
    return tracers;
  }

  private boolean claim(String name, Value value) {
    String lower = name.toLowerCase(Locale.ROOT);
    List<String> needed =
        Stream.concat(
                Datasets.ofScalar(lower).stream(),
                Stream.of(
                    Columns.total(lower), Columns.deposited(lower), lower + "_min", lower + "_max"))
            .toList();
    Optional<String> clash =
        needed.stream()
            .filter(used -> taken.contains(used) || used.startsWith("probe_"))
            .findFirst();
    clash.ifPresent(
        used ->
            value.reject(
                "this name clashes with the column or dataset " + used + "; choose another"));
    taken.addAll(needed);
    return clash.isEmpty();
  }

  private Tracer tracer(String name, KeyTable table, int stream, boolean hasGravity) {
    SpaceTimeFunction initial = flow.initialField(table.get("initial").or(0), seed, stream);
    sampler.requireAtNodes(table.get("initial"), initial, degree, Double::isFinite, "finite");
    double settling = numbers.notNegative(table.get("settling_speed").or(0));
    if (settling > 0 && !hasGravity) {
      table.get("settling_speed").reject("needs physics.gravity, which says which way is down");
    }
    return new Tracer(
        name,
        initial,
        flow.coefficient(table.get("diffusivity")),
        numbers.real(table.get("excess_density").or(0)),
        settling);
  }
}
