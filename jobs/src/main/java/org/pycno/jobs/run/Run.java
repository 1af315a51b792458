package org.pycno.jobs.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pycno.io.casefile.Case;
import org.pycno.io.casefile.OutputPlan;
import org.pycno.io.checkpoint.Checkpoint;
import org.pycno.io.checkpoint.Identity;
import org.pycno.io.checkpoint.RunRecord;
import org.pycno.io.hdf5.Hdf5;
import org.pycno.io.results.FolderClaim;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.results.RunFolder;
import org.pycno.io.results.SnapshotSeries;
import org.pycno.io.results.Summary.Status;
import org.pycno.io.storage.AtomicFile;
import org.pycno.io.storage.Together;
import org.pycno.io.text.Figures;
import org.pycno.jobs.run.RunObserver.Step;
import org.pycno.jobs.run.RunOptions.Start;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.InputException;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.Simulation;
import org.pycno.solver.state.SolverException;

/** Runs a case on the ranks of this job. Read what it wrote with {@code Results}. */
public final class Run {
  /** A resumption may fill in what the case leaves open. */
  private Case input;

  private final RunOptions options;
  private final RunLog log;
  private final RunFolder folder;
  private final Communicator ranks = Communicator.world();
  private final Stopwatch sinceStart = new Stopwatch();
  private final List<RunObserver> observers = new ArrayList<>();

  private Run(Case input, RunOptions options, RunLog log) {
    this.input = input;
    this.options = options;
    this.log = log;
    folder = new RunFolder(options.folder());
  }

  /** Runs to the end, or until it has to stop. Collective, and failures are thrown on all ranks. */
  public static Ending execute(Case input, RunOptions options) {
    try (RunLog log = new RunLog(Communicator.world().isRoot(), options.console())) {
      return new Run(input, options, log).execute();
    }
  }

  private Ending execute() {
    ranks.together(Hdf5::version);
    FolderClaim claim = FolderClaim.take(ranks, folder, options.start() != Start.REFUSE);
    try (claim) {
      Resumption resumption = new Resumption(ranks, folder, input.problem().time().end());
      Optional<Checkpoint> saved =
          options.start() == Start.RESUME ? resumption.find() : Optional.empty();
      if (saved.isPresent()) {
        input = input.continuing(saved.get().identity().caseText());
        log.warnings().follow(resumption.earlierWarnings());
      }
      input.warnings().forEach(RunLog::warn);
      RunLog.info(
          "%s: %,d cells in %dD on %s",
          input.name(),
          input.mesh().cellCount(),
          input.mesh().dimension(),
          Figures.count(ranks.size(), "rank"));
      Mesh mesh = Mesh.distribute(input.mesh(), ranks);
      Identity identity = Identity.of(mesh, input.problem(), input.resolvedToml());
      saved.ifPresent(checkpoint -> resumption.requireSameProblem(checkpoint, identity));
      if (saved.isPresent() && resumption.isComplete(saved.get())) {
        RunLog.info("The run in %s is complete; to go on, raise time.end.", folder.path());
        return Ending.END_TIME;
      }
      return simulate(mesh, identity, saved);
    }
  }

  private Ending simulate(Mesh mesh, Identity identity, Optional<Checkpoint> saved) {
    Optional<EarlierRun> earlier =
        Optional.ofNullable(options.from())
            .filter(from -> saved.isEmpty())
            .map(from -> EarlierRun.open(ranks, from, input, folder.path()));
    Simulation simulation = new Simulation(mesh, input.problem());
    try {
      if (saved.isPresent()) {
        saved.get().readState(simulation::restore);
      } else {
        earlier.ifPresentOrElse(run -> run.start(simulation, ranks), simulation::initialize);
      }
      Ending ending =
          runAndWrite(mesh, simulation, identity, saved.map(Checkpoint::run).orElse(null));
      simulation.close();
      return ending;
    } catch (InputException | EnvironmentException | SolverException onAllRanks) {
      // Closing is collective. A rank that fails alone must not wait for it, but abort the job.
      simulation.close();
      throw onAllRanks;
    }
  }

  /** Up to here the case could still be refused, and the folder is as it was found. */
  private Ending runAndWrite(
      Mesh mesh, Simulation simulation, Identity identity, @Nullable RunRecord resumed) {
    RunLog.info(
        "%s with %,d unknowns, from t = %s to %s",
        resumed == null ? "Starting" : "Resuming at step " + resumed.step(),
        simulation.unknowns(),
        Figures.brief(simulation.time()),
        Figures.brief(input.problem().time().end()));
    IntegralTable integrals = resumed == null ? new IntegralTable() : resumed.integrals();
    Timings timings = new Timings(sinceStart, simulation::timers);
    RunContext run = new RunContext(input, ranks, folder, simulation, integrals, timings);
    try {
      Together.writeOnRoot(ranks, folder.path(), () -> prepareFolder(resumed));
      timings.time(Timings.SET_UP, () -> addObservers(run, mesh, identity, resumed));
      if (resumed == null) {
        show(new Step(simulation.integrals(), 0, true));
      }
      Ending ending = takeSteps(run);
      observers.forEach(observer -> observer.ended(ending.status()));
      return ending;
    } catch (RuntimeException failure) {
      recordFailure(failure);
      throw failure;
    }
  }

  private void addObservers(
      RunContext run, Mesh mesh, Identity identity, @Nullable RunRecord resumed) {
    int degree = input.problem().discretization().degrees().velocity();
    SnapshotSeries series =
        new SnapshotSeries(folder, mesh.unwrappedSpace(degree), input.output().singlePrecision());
    CheckpointOutput checkpoints = new CheckpointOutput(run, identity, series, resumed);
    RankProfile profile = new RankProfile(run);
    SummaryOutput summary = new SummaryOutput(run, checkpoints::newestStep, log.warnings());
    // The summary is written first: it marks every later file as the run's own.
    summary.write(Status.RUNNING);
    observers.addAll(
        List.of(
            new IntegralsOutput(run, resumed != null),
            new Progress(run, log),
            profile,
            new SnapshotOutput(run, series),
            new GridOutput(run, mesh, resumed != null),
            checkpoints,
            profile.writer(checkpoints::newestTraffic),
            summary,
            new ClosingSummary(run, summary)));
    Together.writeOnRoot(
        ranks, folder.caseFile(), () -> AtomicFile.write(folder.caseFile(), input.resolvedToml()));
    series.start(resumed == null ? List.of() : resumed.snapshots());
  }

  private Ending takeSteps(RunContext run) {
    Simulation simulation = run.simulation();
    OutputPlan plan = input.output();
    OutputSchedule schedule =
        new OutputSchedule(plan.fieldsEvery(), plan.fieldsAt(), run.endTime());
    StopPolicy policy = new StopPolicy(run, options, sinceStart);
    while (true) {
      Optional<Ending> ending = policy.ending();
      if (ending.isPresent()) {
        return ending.get();
      }
      double before = simulation.time();
      double outputTime =
          plan.grids().stream()
              .mapToDouble(grid -> OutputSchedule.of(grid, run.endTime()).after(before))
              .reduce(schedule.after(before), Math::min);
      Stopwatch watch = new Stopwatch();
      simulation.advanceToward(outputTime);
      Map<String, Double> integrals = simulation.integrals();
      Step step =
          new Step(
              integrals,
              watch.seconds(),
              simulation.time() == outputTime && schedule.isDue(before, outputTime));
      run.timings().addStep(step.seconds());
      show(step);
    }
  }

  private void show(Step step) {
    observers.forEach(observer -> observer.stepped(step));
  }

  private void prepareFolder(@Nullable RunRecord resumed) throws IOException {
    if (resumed == null) {
      folder.clear();
    } else {
      folder.rewindTo(resumed.step(), resumed.snapshots().size());
    }
    log.open(folder.log(), options.start() != Start.OVERWRITE);
  }

  private void recordFailure(RuntimeException failure) {
    if (!ranks.isRoot()) {
      return;
    }
    String why = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    RunLog.failure(why);
    for (RunObserver observer : observers) {
      try {
        observer.failed(why);
      } catch (IOException alsoFailed) {
        failure.addSuppressed(alsoFailed);
      }
    }
  }
}
