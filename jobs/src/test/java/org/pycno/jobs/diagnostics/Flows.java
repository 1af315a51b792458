package org.pycno.jobs.diagnostics;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pycno.io.casefile.Case;
import org.pycno.io.casefile.CaseFile;
import org.pycno.io.results.IntegralTable;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.Simulation;

/** A small case, as overrides of still fluid in the unit square. */
record Flows(List<String> overrides) {
  private static final String STILL =
      """
      [initial]
      density = 2
      project = false
      [boundary]
      default = "slip"
      [time]
      step = 0.01
      end = 0.05
      [solver]
      tolerance = 1e-12
      [diagnostics]
      fronts = true
      budget = true
      mixing = true
      """;

  static final Flows DISK = new Flows(List.of("mesh.disk={radius=1,rings=6}"));
  static final Flows SQUARE =
      new Flows(List.of("mesh.min=[0,0]", "mesh.max=[1,1]", "mesh.cells=[6,6]"));
  static final Flows CUBE =
      SQUARE.with("mesh.min=[0,0,0]", "mesh.max=[1,1,1]", "mesh.cells=[3,3,3]");
  static final Flows CHANNEL = SQUARE.with("mesh.periodic=['x']");

  Flows with(String... more) {
    return new Flows(Stream.concat(overrides.stream(), Stream.of(more)).toList());
  }

  Case load() {
    return CaseFile.parse("flow", STILL, Path.of(""), new ArrayList<>(overrides));
  }

  void atStart(Consumer<Simulation> checks) {
    Case input = load();
    try (Simulation simulation =
        new Simulation(Mesh.distribute(input.mesh(), Communicator.world()), input.problem())) {
      simulation.initialize();
      checks.accept(simulation);
    }
  }

  IntegralTable firstRow() {
    return until(0);
  }

  IntegralTable run() {
    return until(load().problem().time().end());
  }

  private IntegralTable until(double end) {
    IntegralTable table = new IntegralTable();
    atStart(
        simulation -> {
          table.add(simulation.integrals());
          while (simulation.time() < end) {
            simulation.advanceToward(end);
            table.add(simulation.integrals());
          }
        });
    return table;
  }
}
