package org.pycno.solver.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.pycno.solver.field.Variables;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.model.Tracer;
import org.pycno.solver.model.Wall;

/**
 * The fluid beyond an open boundary: the initial state, with the values that the boundary gives.
 */
final class OutsideFluid {
  private final Physics physics;
  private final SpaceTimeFunction[] velocity = new SpaceTimeFunction[3];

  /** The density, and then the scalars that have weight. */
  private final List<SpaceTimeFunction> fields = new ArrayList<>();

  private final double[] excess;
  private final double[] gravity = new double[3];
  private final double[] rotation = new double[3];
  private final boolean rotates;
  private final BitSet changing = new BitSet();

  /** An outflow's values only fill its backflow, and have no say in its pressure. */
  OutsideFluid(Problem problem, String boundary) {
    physics = problem.physics();
    Map<String, SpaceTimeFunction> initial = new LinkedHashMap<>();
    initial.put(Variables.DENSITY, problem.initial().density());
    physics.weighty().forEach(scalar -> initial.put(scalar.name(), scalar.initial()));
    initial.forEach(
        (name, own) -> {
          Optional<SpaceTimeFunction> given =
              problem
                  .boundaryValue(boundary, name)
                  .filter(value -> problem.walls().get(boundary) instanceof Wall.Open);
          changing.set(fields.size(), given.filter(SpaceTimeFunction::dependsOnTime).isPresent());
          fields.add(given.orElse(own));
        });
    excess =
        DoubleStream.concat(
                DoubleStream.of(1), physics.weighty().stream().mapToDouble(Tracer::excessDensity))
            .toArray();
    List<SpaceTimeFunction> u = problem.initial().velocity();
    Arrays.setAll(velocity, i -> i < u.size() ? u.get(i) : SpaceTimeFunction.constant(0));
    Arrays.setAll(gravity, i -> i < u.size() ? physics.gravity().get(i) : 0);
    Arrays.setAll(rotation, physics.rotation()::get);
    rotates = physics.rotationRate() > 0 && !u.stream().allMatch(SpaceTimeFunction::isZero);
  }

  boolean feelsRotation() {
    return rotates;
  }

  boolean feelsForce() {
    return rotates || physics.gravityMagnitude() > 0;
  }

  boolean changes() {
    return !changing.isEmpty();
  }

  /** ((b − ρ₀) g − 2ρ Ω × u) · d, at a point. */
  double force(double x, double y, double z, double t, double dx, double dy, double dz) {
    double b = -physics.referenceDensity();
    for (int i = 0; i < excess.length; i++) {
      b += excess[i] * field(i, x, y, z, t);
    }
    double weight = b * (gravity[0] * dx + gravity[1] * dy + gravity[2] * dz);
    if (!rotates) {
      return weight;
    }
    double turning =
        velocity[0].at(x, y, z, 0, 0) * (dy * rotation[2] - dz * rotation[1])
            + velocity[1].at(x, y, z, 0, 0) * (dz * rotation[0] - dx * rotation[2])
            + velocity[2].at(x, y, z, 0, 0) * (dx * rotation[1] - dy * rotation[0]);
    return weight - 2 * field(0, x, y, z, t) * turning;
  }

  private double field(int i, double x, double y, double z, double t) {
    return fields.get(i).at(x, y, z, changing.get(i) ? t : 0, 0);
  }
}
