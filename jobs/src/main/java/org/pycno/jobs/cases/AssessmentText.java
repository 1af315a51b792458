package org.pycno.jobs.cases;

import java.util.Locale;
import java.util.stream.Collectors;
import org.pycno.io.text.Durations;
import org.pycno.io.text.Figures;
import org.pycno.io.text.Spelling;
import org.pycno.solver.conservation.ConservationTable.Verdict;
import org.pycno.solver.model.Degrees;

/** Lays out an assessment for people to read. */
final class AssessmentText {
  private final Assessment facts;
  private final StringBuilder text = new StringBuilder();

  private AssessmentText(Assessment facts) {
    this.facts = facts;
  }

  static String of(Assessment facts) {
    AssessmentText page = new AssessmentText(facts);
    page.sizes();
    page.heading("Boundaries");
    facts.boundaries().forEach((name, kind) -> page.row(Spelling.printable(name), kind));
    if (facts.boundaries().isEmpty()) {
      page.row("all", "periodic");
    }
    page.heading("Conserved by the discretization");
    facts.conservation().forEach(page::verdict);
    if (facts.ranks() > 1) {
      page.partition();
    }
    page.cost();
    return page.text.toString();
  }

  private void sizes() {
    Degrees degrees = facts.degrees();
    text.append("Case ").append(facts.name()).append('\n');
    row(
        "mesh",
        Figures.count(facts.cells())
            + " "
            + facts.cellShape()
            + (facts.dimension() == 2 ? ", area " : ", volume ")
            + Figures.brief(facts.volume()));
    row(
        "elements",
        String.format(
            Locale.ROOT,
            "density %1$s%2$d, velocity %1$s%3$d, pressure %1$s%4$d",
            facts.elementLetter(),
            degrees.density(),
            degrees.velocity(),
            degrees.pressure()));
    row(
        "nodes",
        facts.nodes().entrySet().stream()
            .map(field -> field.getKey() + " " + Figures.count(field.getValue()))
            .collect(Collectors.joining(", ")));
    row("unknowns", Figures.count(facts.unknowns()));
    Long steps = facts.steps();
    row(
        "time",
        facts.scheme()
            + " to "
            + Figures.brief(facts.endTime())
            + (steps == null ? ", with step control" : ", in " + Figures.count(steps, "step")));
  }

  private void verdict(Verdict verdict) {
    String changes =
        verdict.changedBy().isEmpty()
            ? ""
            : ", apart from " + String.join(", ", verdict.changedBy());
    row(
        verdict.quantity().replace('_', ' '),
        verdict.conserved()
            ? "yes" + changes
            : "no; needs " + String.join("; and ", verdict.needs()));
  }

  private void partition() {
    Assessment.Partition part = facts.partition();
    heading("Partition into " + Figures.count(facts.ranks(), "rank") + " (the most on any rank)");
    row("cells", Figures.count(part.cells()));
    row(
        "balance",
        String.format(Locale.ROOT, "%.1f%% above the mean", 100 * (part.imbalance() - 1)));
    row(
        "halo",
        Figures.count(part.haloNodes()) + " of " + Figures.count(part.nodes()) + " velocity nodes");
    row("neighbours", String.valueOf(part.neighbors()));
  }

  private void cost() {
    heading("Cost on " + Figures.count(facts.ranks(), "rank") + " (a model, not a measurement)");
    row("memory per rank", Figures.bytes((double) facts.memoryPerRankBytes()));
    row(
        "memory in all",
        Figures.bytes((double) facts.ranks() * facts.memoryPerRankBytes())
            + "; this machine has "
            + Figures.bytes((double) facts.machineMemoryBytes()));
    if (facts.fallbackMemoryPerRankBytes() != facts.memoryPerRankBytes()) {
      row(
          "in a hard step",
          "up to "
              + Figures.bytes((double) facts.fallbackMemoryPerRankBytes())
              + " per rank; without that room, it is halved if time.cfl is set");
    }
    row("time per step", Durations.describe(facts.modelledSecondsPerStep()));
    StepCost parts = facts.clusterStep();
    if (parts != null) {
      row(
          "  work",
          Durations.describe(parts.arithmeticSeconds())
              + " of arithmetic, or "
              + Durations.describe(parts.memorySeconds())
              + " of memory traffic if that is longer");
      row("  network", Durations.describe(parts.networkSeconds()));
    }
    Long steps = facts.steps();
    if (steps != null) {
      double seconds = steps * facts.modelledSecondsPerStep();
      row(
          "whole run",
          Durations.describe(seconds)
              + String.format(Locale.ROOT, ", %,.2f core-hours", seconds * facts.ranks() / 3600));
    }
    row(
        "suggested ranks",
        "up to "
            + Figures.count(facts.suggestedRanks())
            + "; more would spend over a quarter of their time on the network");
    Integer nodes = facts.nodesNeeded();
    if (nodes != null && nodes > 1) {
      row("needs at least", Figures.count(nodes, "node") + " like this machine");
    }
    if (facts.bricksRecommended()) {
      row(
          "faster",
          "--set mesh.split=none: bricks are about three times as fast, and more accurate");
    }
    if (facts.rk4Recommended()) {
      row("faster", "--set time.scheme=rk4; without time.step and time.cfl, it finds its own step");
    }
    if (facts.lowMemoryRecommended()) {
      row("recommended", "--set solver.low_memory=true, with which it fits this machine");
    }
  }

  private void heading(String title) {
    text.append('\n').append(title).append('\n');
  }

  private void row(String label, String value) {
    text.append(String.format(Locale.ROOT, "  %-17s %s%n", label, value));
  }
}
