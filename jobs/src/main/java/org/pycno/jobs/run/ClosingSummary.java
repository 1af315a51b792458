package org.pycno.jobs.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hipparchus.util.MathArrays;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.results.Summary;
import org.pycno.io.results.Summary.Status;
import org.pycno.io.text.Durations;
import org.pycno.io.text.Figures;
import org.pycno.solver.conservation.ConservationTable;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.field.Account;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.Tracer;

/** Ends the log with the drift of the conserved quantities, the cost, and where the time went. */
record ClosingSummary(RunContext run, SummaryOutput summaries) implements RunObserver {
  private static final double SMALLEST_SHARE = 0.005;

  @Override
  public void ended(Status status) {
    if (!run.ranks().isRoot()) {
      return;
    }
    Summary summary = summaries.summary(status, null);
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT,
            "%s at t = %s, step %d, after %s",
            status == Status.FINISHED ? "Finished" : "Stopped",
            Figures.brief(summary.time()),
            summary.steps(),
            Durations.describe(summary.wallSeconds())));
    if (run.integrals().rowCount() > 0) {
      addDrift(lines, run.integrals(), summary);
    }
    addCost(lines, summary);
    lines.add("");
    lines.add(
        status == Status.FINISHED
            ? "Results are in " + run.folder().path() + "; open fields.xdmf in ParaView."
            : "A checkpoint is in " + run.folder().path() + "; continue with --resume.");
    RunLog.info("%s", String.join("\n", lines));
  }

  /** Only what the exact flow keeps has a drift; the change of anything else is physics. */
  private void addDrift(List<String> lines, IntegralTable table, Summary summary) {
    Problem problem = run.input().problem();
    Map<String, double[]> kept = new LinkedHashMap<>();
    for (String column : List.of(Columns.MASS, Columns.SQUARED_DENSITY, Columns.KINETIC_ENERGY)) {
      if (summary.shouldConserve(column)
          && (column.equals(Columns.KINETIC_ENERGY) || problem.uniformDensity().isEmpty())) {
        kept.put(column, table.column(column));
      }
    }
    if (summary.shouldConserve(ConservationTable.TOTAL_ENERGY)
        && !kept.containsKey(Columns.KINETIC_ENERGY)) {
      kept.put(
          ConservationTable.TOTAL_ENERGY,
          MathArrays.ebeAdd(
              table.column(Columns.KINETIC_ENERGY), table.column(Columns.POTENTIAL_ENERGY)));
    }
    for (int axis = 0;
        axis < summary.dimension() && summary.shouldConserve(Columns.MOMENTUM);
        axis++) {
      String column = Columns.component(Columns.MOMENTUM, axis);
      kept.put(column, table.column(column));
    }
    for (Tracer scalar : problem.physics().tracers()) {
      kept.put(scalar.name() + " balance", balance(table, scalar.name()));
    }
    kept.values().removeIf(values -> values.length == 0);
    if (!kept.isEmpty()) {
      lines.add("");
      lines.add(row("Conservation", "initial", "final", "largest drift"));
      kept.forEach((name, values) -> lines.add(drift(name.replace('_', ' '), values)));
    }
  }

  /** A scalar's total with all that has gone, in the rows that have every part of that. */
  private static double[] balance(IntegralTable table, String scalar) {
    double[] sums = table.column(Columns.total(scalar));
    for (Account.Kind kind : Account.Kind.values()) {
      String column = new Account(scalar, kind).column();
      if (table.columns().contains(column)) {
        sums = MathArrays.ebeAdd(sums, table.column(column));
      }
    }
    return Arrays.stream(sums).filter(Double::isFinite).toArray();
  }

  private static String drift(String name, double[] values) {
    double drift = Arrays.stream(values).map(value -> Math.abs(value - values[0])).max().orElse(0);
    return row(
        "  " + name,
        String.format(Locale.ROOT, "%.8e", values[0]),
        String.format(Locale.ROOT, "%.8e", values[values.length - 1]),
        String.format(Locale.ROOT, "%.1e", drift));
  }

  private static String row(String name, String initial, String last, String drift) {
    return String.format(Locale.ROOT, "%-22s %16s %16s %14s", name, initial, last, drift);
  }

  private static void addCost(List<String> lines, Summary summary) {
    lines.add("");
    if (summary.secondsPerStep() > 0) {
      lines.add(
          String.format(
              Locale.ROOT,
              "Speed: %.3g s per step, %.3g core-microseconds per unknown per step",
              summary.secondsPerStep(),
              1e6 * summary.secondsPerStep() * summary.ranks() / summary.unknowns()));
    }
    lines.add(
        "Peak memory: " + Figures.bytes((double) summary.peakMemoryBytes()) + " over all ranks");
    lines.add("Time by phase");
    summary.timers().entrySet().stream()
        .filter(phase -> phase.getValue() >= SMALLEST_SHARE * summary.wallSeconds())
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .map(
            phase ->
                String.format(
                    Locale.ROOT,
                    "  %-26s %10.2f s %4.0f%%",
                    phase.getKey(),
                    phase.getValue(),
                    100 * phase.getValue() / summary.wallSeconds()))
        .forEach(lines::add);
  }
}
