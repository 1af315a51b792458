package org.pycno.io.report;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pycno.solver.diagnostics.Columns;

/** A value for each step of a run, absent from runs that lack the columns it is made of. */
record Quantity(String name, Function<ReportedRun, Optional<double[]>> values) {
  static Quantity column(String name, String column) {
    return new Quantity(name, run -> run.column(column));
  }

  /** The distance of a vector from its initial value, over the components that the run has. */
  static Quantity distanceFromStart(String name, String prefix) {
    return new Quantity(
        name,
        run ->
            Stream.of(0, 1, 2)
                .flatMap(
                    axis -> column(name, Columns.component(prefix, axis)).change().in(run).stream())
                .reduce((a, b) -> each(a.length, step -> Math.hypot(a[step], b[step]))));
  }

  Optional<double[]> in(ReportedRun run) {
    return values.apply(run);
  }

  Optional<Double> latestIn(ReportedRun run) {
    return in(run).map(history -> history[history.length - 1]);
  }

  Quantity plus(Quantity other) {
    return new Quantity(
        name,
        run -> in(run).flatMap(a -> other.in(run).map(b -> each(a.length, i -> a[i] + b[i]))));
  }

  Quantity map(DoubleUnaryOperator function) {
    return derive(history -> Arrays.stream(history).map(function).toArray());
  }

  Quantity change() {
    return derive(history -> each(history.length, step -> history[step] - history[0]));
  }

  Quantity relativeChange() {
    return derive(history -> each(history.length, i -> (history[i] - history[0]) / history[0]));
  }

  /** Leaves out step 0, where a step size or a drift means nothing yet. */
  Quantity afterStart() {
    return derive(history -> each(history.length, step -> step == 0 ? Double.NaN : history[step]));
  }

  /** The mean of the values up to each step, absent from runs too short to need smoothing. */
  Quantity movingMean(int window) {
    return new Quantity(
        name,
        run ->
            in(run)
                .filter(history -> history.length > 5 * window)
                .map(history -> each(history.length, step -> mean(history, step, window))));
  }

  /** A rate's mean over this share of the run on either side of each step. */
  Quantity timeMean(double share) {
    return new Quantity(
        name,
        run ->
            run.column(Columns.TIME)
                .flatMap(time -> in(run).map(rate -> TimeMean.of(time, rate, share))));
  }

  Quantity onlyIn(Predicate<ReportedRun> chosen) {
    return new Quantity(name, run -> chosen.test(run) ? in(run) : Optional.empty());
  }

  /** Absent where it is zero throughout, as the work of a force is in a case with none. */
  Quantity unlessZero() {
    return new Quantity(name, run -> in(run).filter(a -> Arrays.stream(a).anyMatch(v -> v != 0)));
  }

  private Quantity derive(UnaryOperator<double[]> function) {
    return new Quantity(name, run -> in(run).map(function));
  }

  private static double mean(double[] history, int last, int window) {
    return last < window
        ? Double.NaN
        : Arrays.stream(history, last + 1 - window, last + 1).sum() / window;
  }

  private static double[] each(int steps, IntToDoubleFunction value) {
    return IntStream.range(0, steps).mapToDouble(value).toArray();
  }
}
