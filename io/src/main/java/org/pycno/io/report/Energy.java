package org.pycno.io.report;

import static org.pycno.io.report.Quantity.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pycno.io.plot.Axis;
import org.pycno.solver.diagnostics.Columns;

/** Where the energy went. */
final class Energy {
  private static final Axis CHANGE = Axis.linear("change of energy");
  private static final Quantity KINETIC = column("kinetic", Columns.KINETIC_ENERGY).change();
  private static final Quantity POTENTIAL = column("potential", Columns.POTENTIAL_ENERGY).change();
  private static final Quantity RESIDUAL = column("unexplained", Columns.BUDGET_RESIDUAL);

  /** Signed so that, with the residual, they add up to the change of total energy. */
  private static final List<Quantity> TERMS =
      Stream.of(
              column("viscous dissipation", Columns.VISCOUS_DISSIPATION).map(loss -> -loss),
              column("artificial dissipation", Columns.ARTIFICIAL_DISSIPATION).map(loss -> -loss),
              column("work of diffusion", Columns.DIFFUSION_WORK),
              column("work of the viscous flux", Columns.FLUX_WORK),
              column("work of the force", Columns.FORCE_WORK),
              column("work of the limiter", Columns.LIMITER_WORK),
              column("settling", Columns.SETTLING_WORK),
              column("the sponge", Columns.SPONGE_WORK),
              column("through the boundaries", Columns.BOUNDARY_WORK))
          .map(Quantity::unlessZero)
          .toList();

  private Energy() {}

  static Quantity totalChange(String name) {
    return column(name, Columns.KINETIC_ENERGY).plus(column("", Columns.POTENTIAL_ENERGY)).change();
  }

  static Section section(List<ReportedRun> runs) {
    boolean gravity = runs.stream().anyMatch(run -> POTENTIAL.unlessZero().in(run).isPresent());
    Quantity[] energies =
        gravity
            ? new Quantity[] {KINETIC, POTENTIAL, totalChange("total")}
            : new Quantity[] {KINETIC};
    Html charts =
        new TimeCharts(runs)
            .add(gravity ? "Energy" : "Kinetic energy", CHANGE, energies)
            .add("Budget", CHANGE, TERMS.toArray(Quantity[]::new))
            .add("Left unexplained", CHANGE, RESIDUAL)
            .add(
                "Potential energy",
                CHANGE,
                column("background (mixing)", Columns.BACKGROUND_POTENTIAL_ENERGY).change(),
                column("available", Columns.AVAILABLE_POTENTIAL_ENERGY).change())
            .html();
    List<ReportedRun> budgeted = runs.stream().filter(run -> RESIDUAL.in(run).isPresent()).toList();
    if (budgeted.isEmpty()) {
      return new Section(
          "Energy", "Set diagnostics.budget = true to see where the energy goes.", charts);
    }
    return new Section(
        "Energy",
        "The budget's terms are integrated from the start, with losses below zero. The energy"
            + " released is the largest change of kinetic or potential energy. ",
        Html.join(balance(budgeted), charts));
  }

  private static Html balance(List<ReportedRun> runs) {
    List<Quantity> columns = new ArrayList<>(List.of(totalChange("change of total energy")));
    TERMS.stream()
        .filter(term -> runs.stream().anyMatch(run -> term.in(run).isPresent()))
        .forEach(columns::add);
    columns.add(RESIDUAL);

    List<String> headings = new ArrayList<>(List.of("At the latest step"));
    columns.forEach(column -> headings.add(column.name()));
    headings.add("of the energy released");
    List<List<String>> rows = new ArrayList<>();
    for (ReportedRun run : runs) {
      List<String> row = new ArrayList<>(List.of(run.name()));
      columns.forEach(column -> row.add(Html.number(latest(column, run), 4)));
      double share = Math.abs(latest(RESIDUAL, run)) / released(run);
      row.add(Double.isFinite(share) ? Html.number(100 * share, 2) + "%" : "–");
      rows.add(row);
    }
    return Html.card(Html.table(headings, rows));
  }

  private static double latest(Quantity quantity, ReportedRun run) {
    return quantity.latestIn(run).orElse(0.0);
  }

  private static double released(ReportedRun run) {
    return Stream.of(KINETIC, POTENTIAL)
        .flatMap(change -> change.in(run).stream())
        .flatMapToDouble(Arrays::stream)
        .map(Math::abs)
        .max()
        .orElse(0);
  }
}
