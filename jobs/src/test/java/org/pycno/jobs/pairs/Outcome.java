package org.pycno.jobs.pairs;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pycno.io.casefile.Case;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodalField;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.Simulation;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;

/** The first and the last row of a tank's integrals. */
record Outcome(Tank tank, Map<String, Double> first, Map<String, Double> last) {
  /** The endings of the columns that say where a scalar has gone. */
  static final List<String> ACCOUNTS = List.of("_deposited", "_left", "_absorbed");

  static Outcome of(Tank tank) {
    Case input = tank.toCase();
    Mesh mesh = Mesh.distribute(input.mesh(), Communicator.world());
    double end = input.problem().time().end();
    Checkpoint checkpoint = new Checkpoint();
    Map<String, Double> first;
    try (Simulation run = new Simulation(mesh, input.problem())) {
      run.initialize();
      first = run.integrals();
      while (run.time() < end && !(tank.resumed && run.step() == tank.steps / 2)) {
        run.advanceToward(end);
      }
      if (!tank.resumed) {
        return new Outcome(tank, first, run.integrals());
      }
      run.save(checkpoint.writer());
    }
    try (Simulation run = new Simulation(mesh, input.problem())) {
      run.restore(checkpoint);
      while (run.time() < end) {
        run.advanceToward(end);
      }
      return new Outcome(tank, first, run.integrals());
    }
  }

  double volumeUnit() {
    return Math.pow(tank.units.length(), tank.dimension);
  }

  /** What the laws compare of a row, in the tank's own units and directions. */
  Map<String, Double> readings(Map<String, Double> row) {
    Map<String, Double> units = new LinkedHashMap<>();
    double speed = tank.units.speed();
    units.put("kinetic_energy", tank.units.density() * speed * speed * volumeUnit());
    for (String field : tank.fields()) {
      units.put(total(field), tank.unitOf(field) * volumeUnit());
      ACCOUNTS.stream()
          .map(account -> field + account)
          .filter(row::containsKey)
          .forEach(column -> units.put(column, tank.unitOf(field) * volumeUnit()));
    }
    for (int i = 1; i <= Tank.PROBES.length; i++) {
      String probe = "probe_" + i + "_";
      tank.fields().forEach(field -> units.put(probe + field, tank.unitOf(field)));
      for (int axis = 0; axis < tank.dimension; axis++) {
        units.put(probe + "velocity_" + "xyz".charAt(axis), tank.sign(axis) * speed);
      }
    }
    units.replaceAll((column, unit) -> row.get(column) / unit);
    return units;
  }

  Map<String, Double> readings() {
    return readings(last);
  }

  static String total(String field) {
    return field.equals("density") ? "mass" : field + "_total";
  }

  /** A saved state in memory, for one rank. */
  private static final class Checkpoint implements StateReader {
    private final Map<String, double[]> saved = new HashMap<>();

    StateWriter writer() {
      return new StateWriter() {
        @Override
        public void numbers(String name, double[] values) {
          saved.put(name, values.clone());
        }

        @Override
        public void field(String name, NodalField field) {
          int end = field.offset() + field.space().localCount();
          saved.put(name, Arrays.copyOfRange(field.values(), field.offset(), end));
        }
      };
    }

    @Override
    public boolean has(String name) {
      return saved.containsKey(name);
    }

    @Override
    public double[] numbers(String name) {
      return saved.get(name).clone();
    }

    @Override
    public void field(String name, NodalField into) {
      System.arraycopy(saved.get(name), 0, into.values(), into.offset(), saved.get(name).length);
    }
  }
}
