package org.pycno.solver.diagnostics;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pycno.partition.mesh.NodalField;
import org.pycno.solver.diagnostics.Diagnostic.Tally;
import org.pycno.solver.model.Diagnostics;
import org.pycno.solver.model.ExactSolution;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;
import org.pycno.solver.time.Stepper;

/** Makes each step's row from all the diagnostics, with a single reduction. */
public final class Integrals {
  private final Observed run;
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final DensityWatch watch;

  /** Collective. */
  public Integrals(Observed run) {
    this.run = run;
    diagnostics.add(new Conservation(run.domain(), run.stepper().current()));
    if (!run.problem().physics().tracers().isEmpty()) {
      diagnostics.add(new ScalarTotals(run));
    }
    if (!run.domain().variables().settling().isEmpty()) {
      diagnostics.add(new DepositMaps(run));
    }
    if (!run.problem().exact().equals(ExactSolution.NONE)) {
      diagnostics.add(new Errors(run));
    }
    Diagnostics wanted = run.problem().diagnostics();
    if (wanted.fronts()) {
      diagnostics.add(new Fronts(run));
    }
    if (wanted.budget()) {
      diagnostics.add(new Budget(run));
    }
    if (wanted.mixing()) {
      diagnostics.add(new Mixing(run));
    }
    if (!wanted.probes().isEmpty()) {
      diagnostics.add(new Probes(run));
    }
    if (!wanted.boundaries().isEmpty()) {
      diagnostics.add(new BoundaryFluxes(run));
    }
    wanted.averagesFrom().ifPresent(from -> diagnostics.add(new TimeAverages(run, from)));
    watch = new DensityWatch(run);
  }

  /** Takes the initial or restored state as the one that changes are measured from. Collective. */
  public void start() {
    diagnostics.forEach(Diagnostic::start);
    row();
  }

  /** Adds the step just taken to what accumulates over time. */
  public void stepped() {
    diagnostics.forEach(Diagnostic::stepped);
  }

  /** Adds what accumulates over time to the fields of a snapshot. Collective. */
  public void addFields(Map<String, List<NodalField>> fields) {
    diagnostics.forEach(diagnostic -> diagnostic.addFields(fields));
  }

  /** The same for its profiles. Collective. */
  public void addProfiles(Map<String, double[][]> tables) {
    diagnostics.forEach(diagnostic -> diagnostic.addProfiles(tables));
  }

  /** Collective. */
  public void save(StateWriter out) {
    diagnostics.forEach(diagnostic -> diagnostic.save(out));
  }

  /** Undoes {@link #save}, before {@link #start}. */
  public void restore(StateReader in) {
    diagnostics.forEach(diagnostic -> diagnostic.restore(in));
  }

  /** Collective. */
  public Map<String, Double> row() {
    List<Tally> tallies = diagnostics.stream().map(Diagnostic::measure).toList();
    reduce(tallies);
    Stepper stepper = run.stepper();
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
    run.domain().communicator().sumAndMax(all.array(), sums);
    all.rewind();
    tallies.forEach(tally -> all.get(tally.sums()));
    tallies.forEach(tally -> all.get(tally.maxima()));
  }
}
