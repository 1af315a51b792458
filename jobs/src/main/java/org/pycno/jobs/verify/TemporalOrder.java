package org.pycno.jobs.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.pycno.io.casefile.Case;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.partition.InputException;
import org.pycno.solver.Simulation;

/**
 * The order in time, start-up included. The mesh stays the same, so the difference between runs
 * with N and 2N steps holds no spatial error.
 */
final class TemporalOrder implements Study {
  private static final double END = 0.05;
  private static final List<String> FIELDS = List.of("density", "velocity");

  /** Relative lengths of successive steps. They vary as much however small the steps become. */
  private static final List<Double> VARYING = List.of(0.8, 1.0, 1.2, 1.0);

  /** A scheme, as overrides of the case, and the order that theory gives it. */
  record Method(String name, int order, List<String> overrides) {
    static Method bdf(int order, String form) {
      return new Method(
          "bdf" + order + (form.equals("momentum") ? "" : " " + form),
          order,
          List.of("time.scheme=bdf" + order, "discretization.form=" + form));
    }
  }

  private final List<Method> methods;

  TemporalOrder() {
    this(
        List.of(
            new Method("crank-nicolson", 2, List.of()),
            new Method("crank-nicolson both", 2, List.of("discretization.conserve=both")),
            Method.bdf(2, "momentum"),
            Method.bdf(3, "momentum"),
            Method.bdf(4, "momentum"),
            Method.bdf(4, "mixed"),
            Method.bdf(4, "velocity")));
  }

  TemporalOrder(List<Method> methods) {
    this.methods = methods;
  }

  @Override
  public About about() {
    return new About(
        "temporal-order",
        "Crank-Nicolson and BDF2 to BDF4, with fixed and varying steps",
        15,
        List.of(16, 32, 64, 128),
        "steps");
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    Convergence.require(3, sizes);
    for (int i = 1; i < sizes.size(); i++) {
      if (sizes.get(i) != 2 * sizes.get(i - 1)) {
        throw new InputException("each value in --sizes must be twice the one before.");
      }
    }
    findings.row("scheme", "stepping", "field", "steps", "difference", "rate");
    study("fixed", List.of(1.0), sizes, findings);
    study("varying", VARYING, sizes, findings);
  }

  private void study(String stepping, List<Double> pattern, List<Integer> sizes, Findings out) {
    LineChart plot =
        out.plot(
            stepping,
            new LineChart(
                "Velocity, " + stepping + " steps",
                Axis.log2("steps"),
                Axis.log("difference from half as many steps")));
    for (Method method : methods) {
      List<List<Nodes>> ends = new ArrayList<>();
      sizes.forEach(steps -> ends.add(finalFields(method, pattern, steps)));
      for (int field = 0; field < FIELDS.size(); field++) {
        String name = FIELDS.get(field);
        Convergence errors = new Convergence();
        for (int i = 1; i < sizes.size(); i++) {
          errors.add(sizes.get(i), ends.get(i).get(field).distance(ends.get(i - 1).get(field), 0));
          out.row(method.name(), stepping, name, sizes.get(i), errors.finest(), errors.rate());
        }
        out.check(
            method.name() + ", " + stepping + " steps: rate of " + name,
            errors.rate(),
            Expected.near(method.order(), 0.2));
        if (name.equals("velocity")) {
          plot.add(errors.series(method.name()));
        }
      }
    }
  }

  private static List<Nodes> finalFields(Method method, List<Double> pattern, int steps) {
    // With a step as long as the run, each target below is reached in one step.
    Stream<String> common = Stream.of("parameters.n=3", "time.end=" + END, "time.step=" + END);
    Case swirl =
        Runs.load(
            "swirl", Stream.concat(common, method.overrides().stream()).toArray(String[]::new));
    double[] times = new double[steps + 1];
    for (int step = 0; step < steps; step++) {
      times[step + 1] = times[step] + pattern.get(step % pattern.size());
    }
    try (Simulation simulation = Runs.start(swirl)) {
      for (int step = 1; step <= steps; step++) {
        simulation.advanceToward(END * times[step] / times[steps]);
      }
      return FIELDS.stream().map(field -> new Nodes(simulation, field)).toList();
    }
  }
}
