package org.pycno.jobs.verify;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.pycno.io.casefile.Case;
import org.pycno.io.casefile.CaseFile;
import org.pycno.io.results.IntegralTable;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.Simulation;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.state.SolverException;

/** Runs cases in this process, on all ranks, without writing anything. */
final class Runs {
  private Runs() {}

  /** A case among this package's resources, with overrides as for {@code --set}. */
  static Case load(String name, String... overrides) {
    try (InputStream stream = Runs.class.getResourceAsStream(name + ".toml")) {
      byte[] text = Objects.requireNonNull(stream, name).readAllBytes();
      return CaseFile.parse(
          name, new String(text, StandardCharsets.UTF_8), Path.of(""), List.of(overrides));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Copies one of this package's resources into a folder, for another program to read. */
  static Path copyResource(String name, Path folder) throws IOException {
    try (InputStream source = Objects.requireNonNull(Runs.class.getResourceAsStream(name), name)) {
      Files.copy(source, folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
    }
    return folder.resolve(name);
  }

  /** The integrals of every step. */
  static IntegralTable toEnd(Case input) {
    IntegralTable history = new IntegralTable();
    watch(input, simulation -> history.add(simulation.integrals()));
    return history;
  }

  /** Like {@link #toEnd}, but ends early if a solve fails or the density is no longer positive. */
  static IntegralTable untilFailure(Case input) {
    IntegralTable history = new IntegralTable();
    try {
      watch(
          input,
          simulation -> {
            history.add(simulation.integrals());
            if (history.last(Columns.DENSITY_MIN) <= 0) {
              throw new SolverException("the density is not positive");
            }
          });
    } catch (SolverException blowUp) {
      if (history.rowCount() == 0) {
        throw blowUp;
      }
    }
    return history;
  }

  /** Shows the observer every state, from the first. Steps land on the case's {@code fields_at}. */
  static void watch(Case input, Consumer<Simulation> observer) {
    try (Simulation simulation = start(input)) {
      observer.accept(simulation);
      double end = input.problem().time().end();
      while (simulation.time() < end) {
        simulation.advanceToward(
            input.output().fieldsAt().stream()
                .filter(stop -> stop > simulation.time())
                .findFirst()
                .orElse(end));
        observer.accept(simulation);
      }
    }
  }

  /** The case at time zero, for a study that takes the steps itself and then closes it. */
  static Simulation start(Case input) {
    Simulation simulation =
        new Simulation(Mesh.distribute(input.mesh(), Communicator.world()), input.problem());
    simulation.initialize();
    return simulation;
  }

  /** A column's value at a time within the run, interpolated between steps. */
  static double at(IntegralTable run, String column, double time) {
    return new LinearInterpolator()
        .interpolate(run.column(Columns.TIME), run.column(column))
        .value(time);
  }

  /** The x at which a curve rises through zero. */
  static DoubleStream upwardCrossings(double[] x, double[] y) {
    return IntStream.range(1, x.length)
        .filter(i -> y[i - 1] < 0 && y[i] >= 0)
        .mapToDouble(i -> x[i] - y[i] * (x[i] - x[i - 1]) / (y[i] - y[i - 1]));
  }

  /** How far each value is from the first, as a share of {@code scale}. */
  static double[] departures(double[] values, double scale) {
    return Arrays.stream(values).map(value -> Math.abs((value - values[0]) / scale)).toArray();
  }

  /** The largest change of ∫ρ² − (∫ρ)²/|Ω|, relative to ∫ρ², which sets its round-off. */
  static double varianceDrift(IntegralTable run, double volume) {
    double[] mass = run.column(Columns.MASS);
    double[] squared = run.column(Columns.SQUARED_DENSITY);
    double[] variance = new double[mass.length];
    Arrays.setAll(variance, i -> squared[i] - mass[i] * mass[i] / (2 * volume));
    return drift(variance, squared[0]);
  }

  /** The largest relative change of a column. */
  static double drift(IntegralTable run, String column) {
    return drift(run.column(column), run.value(column, 0));
  }

  /** The largest of the {@link #departures}. */
  static double drift(double[] values, double scale) {
    return Arrays.stream(departures(values, scale)).max().orElseThrow();
  }
}
