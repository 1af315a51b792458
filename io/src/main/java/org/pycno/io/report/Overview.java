package org.pycno.io.report;

import static org.pycno.io.report.Html.tag;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pycno.io.plot.BarChart;
import org.pycno.io.results.Summary;
import org.pycno.io.text.Durations;
import org.pycno.io.text.Figures;
import org.pycno.solver.diagnostics.Columns;

/** What the runs warned of, how far they have got, and what they cost. */
final class Overview {
  private record Fact(String label, Function<ReportedRun, Optional<String>> value) {
    static Fact setting(String label, String key) {
      return new Fact(
          label,
          run ->
              run.settings().get(key) instanceof String name
                  ? Optional.of(name)
                  : Optional.empty());
    }

    /** A fact from the summary, left out while it is still zero. */
    static Fact measured(
        String label, Function<Summary, Number> amount, Function<Double, String> format) {
      return new Fact(
          label,
          run -> run.summary().map(amount).map(Number::doubleValue).filter(v -> v > 0).map(format));
    }
  }

  private static final List<Fact> PROGRESS =
      List.of(
          new Fact("Status", run -> Optional.of(status(run))),
          new Fact("Time reached", Overview::timeReached),
          new Fact(
              "Steps", run -> Quantity.column("", Columns.STEP).latestIn(run).map(Overview::count)),
          Fact.measured("Cells", Summary::cells, Overview::count),
          Fact.measured("Unknowns", Summary::unknowns, Overview::count),
          Fact.setting("Formulation", "discretization.formulation"),
          Fact.setting("Scheme", "time.scheme"));

  private static final List<Fact> COST =
      List.of(
          Fact.measured("Ranks", Summary::ranks, Overview::count),
          Fact.measured("Wall time", Summary::wallSeconds, Durations::describe),
          Fact.measured("Per step", Summary::secondsPerStep, Durations::describe),
          Fact.measured(
              "Per unknown and step",
              summary -> 1e6 * summary.secondsPerStep() * summary.ranks() / summary.unknowns(),
              value -> Html.number(value, 3) + " core-µs"),
          Fact.measured("Peak memory", Summary::peakMemoryBytes, Figures::bytes));

  private Overview() {}

  static Section warnings(List<ReportedRun> runs) {
    List<Html> body = new ArrayList<>();
    for (ReportedRun run : runs) {
      for (String warning : run.summary().map(Summary::warnings).orElse(List.of())) {
        body.add(Html.warning(runs.size() > 1 ? run.name() + ": " + warning : warning));
      }
    }
    return new Section("Warnings", "", Html.join(body));
  }

  static Section progress(List<ReportedRun> runs) {
    List<Html> body = new ArrayList<>(List.of(show(PROGRESS, runs)));
    for (ReportedRun run : runs) {
      run.summary()
          .flatMap(summary -> Optional.ofNullable(summary.error()))
          .ifPresent(error -> body.add(Html.warning(run.name() + " failed: " + error)));
    }
    return new Section("Overview", "", Html.join(body));
  }

  static Section cost(List<ReportedRun> runs) {
    BarChart phases = new BarChart("Time by phase", "seconds on rank 0");
    boolean timed = false;
    for (ReportedRun run : runs) {
      if (run.summary().isPresent() && !run.summary().get().timers().isEmpty()) {
        phases.add(runs.size() > 1 ? run.name() : "", run.summary().get().timers());
        timed = true;
      }
    }
    return new Section(
        "Cost",
        "Since the run last started or resumed. The time per step is the median over the later half"
            + " of the steps.",
        timed ? Html.join(show(COST, runs), Html.charts(List.of(phases.svg()))) : Html.EMPTY);
  }

  /** Tiles for one run, a table for several. */
  private static Html show(List<Fact> facts, List<ReportedRun> runs) {
    if (runs.size() == 1) {
      List<Html> tiles = new ArrayList<>();
      for (Fact fact : facts) {
        fact.value()
            .apply(runs.get(0))
            .ifPresent(value -> tiles.add(tag("div", tag("dt", fact.label()), tag("dd", value))));
      }
      return tag("dl class='facts'", Html.join(tiles));
    }
    List<List<String>> rows = new ArrayList<>();
    for (ReportedRun run : runs) {
      Stream<String> values = facts.stream().map(fact -> fact.value().apply(run).orElse("–"));
      rows.add(Stream.concat(Stream.of(run.name()), values).toList());
    }
    Stream<String> headings = Stream.concat(Stream.of("Run"), facts.stream().map(Fact::label));
    return Html.card(Html.table(headings.toList(), rows));
  }

  private static String status(ReportedRun run) {
    return switch (run.summary().map(Summary::status).orElse(Summary.Status.RUNNING)) {
      case RUNNING -> "Not finished"; // A run that was killed looks like one in progress.
      case FINISHED -> "Finished";
      case STOPPED -> "Stopped early";
      case FAILED -> "Failed";
    };
  }

  private static Optional<String> timeReached(ReportedRun run) {
    String end =
        run.summary()
            .filter(summary -> summary.status() != Summary.Status.FINISHED)
            .map(summary -> " of " + Html.number(summary.endTime(), 5))
            .orElse("");
    return Quantity.column("", Columns.TIME).latestIn(run).map(time -> Html.number(time, 5) + end);
  }

  private static String count(double value) {
    return Figures.count(Math.round(value));
  }
}
