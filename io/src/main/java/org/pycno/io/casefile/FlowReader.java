package org.pycno.io.casefile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.model.ExactSolution;
import org.pycno.solver.model.InitialState;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.model.Tracer;
import org.pycno.solver.model.ViscousFlux;

/** Reads [physics], [sponge], [initial] and [exact], and tries their functions over the domain. */
final class FlowReader {
  private static final int FLUX_COEFFICIENTS = 5;

  private final Numbers numbers;
  private final MeshSampler sampler;

  private final Path folder;

  /** {@code folder} is where files of initial fields are looked for. */
  FlowReader(Numbers numbers, MeshSampler sampler, Path folder) {
    this.folder = folder;
    this.numbers = numbers;
    this.sampler = sampler;
  }

  /** {@code scalars} reads those, given whether there is gravity. */
  Physics physics(KeyTable table, KeyTable sponge, Function<Boolean, List<Tracer>> scalars) {
    SpaceTimeFunction kinematic = coefficient(table.get("kinematic_viscosity"));
    Value dynamicValue = table.get("dynamic_viscosity");
    SpaceTimeFunction dynamic = coefficient(dynamicValue);
    if (!kinematic.isZero() && !dynamic.isZero() && table.get("kinematic_viscosity").isSound()) {
      dynamicValue.reject(
          "cannot be given together with kinematic_viscosity; remove one or set it to 0");
    }
    SpaceTimeFunction diffusivity = coefficient(table.get("diffusivity"));
    ViscousFlux flux = viscousFlux(table.get("viscous_flux").or("none"));
    List<Double> gravity = numbers.point(table.get("gravity").or(numbers.zeros()));
    List<SpaceTimeFunction> force = new ArrayList<>();
    for (Value component : numbers.components(table.get("force").or(numbers.zeros()))) {
      SpaceTimeFunction function = numbers.function(component, numbers.spaceTime());
      // An unsteady force is never evaluated at time 0, where it may be singular.
      if (!function.dependsOnTime()) {
        sampler.requireInside(component, function, Double::isFinite, "finite");
      }
      force.add(function);
    }
    return new Physics(
        kinematic,
        dynamic,
        diffusivity,
        flux,
        gravity,
        force,
        numbers.notNegative(table.get("reference_density").or(0)),
        rotation(table.get("rotation"), gravity.size()),
        sponge.get("rate").isPresent()
            ? coefficient(sponge.get("rate"))
            : SpaceTimeFunction.constant(0),
        scalars.apply(gravity.stream().anyMatch(g -> g != 0)));
  }

  private List<Double> rotation(Value value, int dimension) {
    if (!value.isPresent() || dimension == Numbers.UNKNOWN) {
      return List.of(0.0, 0.0, 0.0);
    }
    if (dimension == 2 && value.content() instanceof Value.Items) {
      value.rejectAsNot("one number in 2D, the rate about the z axis");
    }
    return dimension == 2 ? List.of(0.0, 0.0, numbers.real(value)) : numbers.point(value);
  }

  /** An expression, with its own stream of random numbers, or a table that names a dataset. */
  SpaceTimeFunction initialField(Value value, long seed, int stream) {
    if (!(value.content() instanceof Value.Members)) {
      return numbers.function(value, numbers.spaceTime().withRandom(seed, stream));
    }
    return sampler
        .mesh()
        .flatMap(mesh -> new GriddedFieldReader(numbers, mesh, sampler, folder).read(value))
        .orElse(SpaceTimeFunction.constant(1));
  }

  long seed(KeyTable initial) {
    return numbers.whole(initial.get("seed").or(1), Long.MIN_VALUE, Long.MAX_VALUE);
  }

  SpaceTimeFunction coefficient(Value value) {
    SpaceTimeFunction function = numbers.function(value.or(0), numbers.space());
    sampler.requireInside(
        value, function, v -> v >= 0 && Double.isFinite(v), "finite and not negative");
    return function;
  }

  private ViscousFlux viscousFlux(Value value) {
    if (!(value.content() instanceof Value.Items)) {
      Map<String, ViscousFlux> named = ViscousFlux.named();
      return value.choice(named.keySet()).map(named::get).orElse(ViscousFlux.NONE);
    }
    double[] a =
        Numbers.exactly(value, FLUX_COEFFICIENTS, "a name or the list [A1, A2, A3, A4, A5]")
            .stream()
            .mapToDouble(numbers::real)
            .toArray();
    return value.isSound() ? new ViscousFlux(a[0], a[1], a[2], a[3], a[4]) : ViscousFlux.NONE;
  }

  InitialState initial(KeyTable table, Degrees degrees) {
    long seed = seed(table);
    Value densityValue = table.get("density");
    SpaceTimeFunction density = initialField(densityValue, seed, 0);
    sampler.requireAtNodes(
        densityValue,
        density,
        degrees.density(),
        v -> v > 0 && Double.isFinite(v),
        "positive and finite");
    List<SpaceTimeFunction> velocity = new ArrayList<>();
    for (Value component : numbers.components(table.get("velocity").or(numbers.zeros()))) {
      SpaceTimeFunction function = initialField(component, seed, 1 + velocity.size());
      sampler.requireAtNodes(component, function, degrees.velocity(), Double::isFinite, "finite");
      velocity.add(function);
    }
    return new InitialState(density, velocity, table.get("project").flag(true));
  }

  ExactSolution exact(KeyTable table) {
    Value velocity = table.get("velocity");
    return new ExactSolution(
        optional(table.get("density")),
        velocity.isPresent() ? numbers.field(velocity) : List.of(),
        optional(table.get("pressure")));
  }

  private @Nullable SpaceTimeFunction optional(Value value) {
    return value.isPresent() ? numbers.function(value, numbers.spaceTime()) : null;
  }
}
