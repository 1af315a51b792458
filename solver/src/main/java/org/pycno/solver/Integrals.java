package org.pycno.solver;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pycno.partition.mesh.NodalField;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.diagnostics.Diagnostic;
import org.pycno.solver.diagnostics.Diagnostic.Tally;
import org.pycno.solver.diagnostics.budget.BoundaryFluxes;
import org.pycno.solver.diagnostics.budget.BoundaryWork;
import org.pycno.solver.diagnostics.budget.Budget;
import org.pycno.solver.diagnostics.budget.Reactions;
import org.pycno.solver.diagnostics.front.Fronts;
import org.pycno.solver.diagnostics.layering.DepositMaps;
import org.pycno.solver.diagnostics.layering.Mixing;
import org.pycno.solver.diagnostics.sampling.Probes;
import org.pycno.solver.diagnostics.sampling.TimeAverages;
import org.pycno.solver.diagnostics.totals.Conservation;
import org.pycno.solver.diagnostics.totals.Errors;
import org.pycno.solver.diagnostics.totals.RangeWatch;
import org.pycno.solver.diagnostics.totals.ScalarTotals;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.limiter.BoundedTransport;
import org.pycno.solver.model.Diagnostics;
import org.pycno.solver.model.ExactSolution;
import org.pycno.solver.physics.FlowEquations;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;
import org.pycno.solver.time.Stepper;

/** Makes each step's row from all the diagnostics, with a single reduction. */
final class Integrals {
  private final Domain domain;
  private final Stepper stepper;
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final RangeWatch watch;

  /** Collective. */
  Integrals(
      Domain domain,
      Stepper stepper,
      FlowEquations equations,
      Constraints constraints,
      Bounds bounds,
      Optional<BoundedTransport> limiter) {
    this.domain = domain;
    this.stepper = stepper;
    diagnostics.add(new Conservation(domain, stepper.current()));
    if (!domain.problem().physics().tracers().isEmpty()) {
      diagnostics.add(
          new ScalarTotals(domain, stepper.current(), equations.ledger(), bounds, limiter));
    }
    if (!domain.variables().settling().isEmpty()) {
      diagnostics.add(new DepositMaps(domain, stepper, equations, constraints));
    }
    if (!domain.problem().exact().equals(ExactSolution.NONE)) {
      diagnostics.add(new Errors(domain, stepper, equations));
    }
    Diagnostics wanted = domain.problem().diagnostics();
    if (wanted.fronts()) {
      diagnostics.add(new Fronts(domain, stepper, bounds));
    }
    if (wanted.budget()) {
      Optional<BoundaryWork> work =
          BoundaryWork.applies(domain)
              ? Optional.of(
                  new BoundaryWork(
                      domain, equations, constraints, new Reactions(domain, stepper.posed())))
              : Optional.empty();
      diagnostics.add(new Budget(domain, stepper, equations, work, limiter));
    }
    if (wanted.mixing()) {
      diagnostics.add(new Mixing(domain, stepper.current(), bounds));
    }
    if (!wanted.probes().isEmpty()) {
      diagnostics.add(new Probes(domain, stepper, equations));
    }
    if (!wanted.boundaries().isEmpty()) {
      diagnostics.add(
          new BoundaryFluxes(
              domain, equations, constraints, new Reactions(domain, stepper.posed())));
    }
    wanted
        .averagesFrom()
        .ifPresent(from -> diagnostics.add(new TimeAverages(domain, stepper, from)));
    watch = new RangeWatch(domain, bounds);
  }

  /** Takes the initial or restored state as the one that changes are measured from. Collective. */
  void start() {
    diagnostics.forEach(Diagnostic::start);
    row();
  }

  /** Adds the step just taken to what accumulates over time. */
  void stepped() {
    diagnostics.forEach(Diagnostic::stepped);
  }

  /** Adds what accumulates over time to the fields of a snapshot. Collective. */
  void addFields(Map<String, List<NodalField>> fields) {
    diagnostics.forEach(diagnostic -> diagnostic.addFields(fields));
  }

  void addAttributes(Map<String, Double> attributes) {
    diagnostics.forEach(diagnostic -> diagnostic.addAttributes(attributes));
  }

  /** The same for its profiles. Collective. */
  void addProfiles(Map<String, double[][]> tables) {
    diagnostics.forEach(diagnostic -> diagnostic.addProfiles(tables));
  }

  /** Collective. */
  void save(StateWriter out) {
    diagnostics.forEach(diagnostic -> diagnostic.save(out));
  }

  /** Undoes {@link #save}, before {@link #start}. */
  void restore(StateReader in) {
    diagnostics.forEach(diagnostic -> diagnostic.restore(in));
  }

  /** Collective. */
  Map<String, Double> row() {
    List<Tally> tallies = diagnostics.stream().map(Diagnostic::measure).toList();
    reduce(tallies);

    Map<String, Double> row = new LinkedHashMap<>();
    row.put(Columns.STEP, (double) stepper.count());
    row.put(Columns.TIME, stepper.time());
    row.put(Columns.DT, stepper.lastStep());
    for (int i = 0; i < diagnostics.size(); i++) {
      diagnostics.get(i).report(tallies.get(i), row);
      // The columns that every run has come first, and this is the last of them.
      row.putIfAbsent(Columns.ITERATIONS, (double) stepper.iterations());
    }
    watch.check(row);
    return row;
  }

  private void reduce(List<Tally> tallies) {
    int sums = tallies.stream().mapToInt(tally -> tally.sums().length).sum();
    DoubleBuffer all =
        DoubleBuffer.allocate(
            sums + tallies.stream().mapToInt(tally -> tally.maxima().length).sum());
    tallies.forEach(tally -> all.put(tally.sums()));
    tallies.forEach(tally -> all.put(tally.maxima()));
    domain.communicator().sumAndMax(all.array(), sums);
    all.rewind();
    tallies.forEach(tally -> all.get(tally.sums()));
    tallies.forEach(tally -> all.get(tally.maxima()));
  }
}
