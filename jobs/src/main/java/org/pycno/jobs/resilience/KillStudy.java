package org.pycno.jobs.resilience;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pycno.io.results.Results;
import org.pycno.io.results.RunFolder;
import org.pycno.io.storage.AtomicFile;

/**
 * Sends {@code kill -9} to a run again and again, resumes it each time on 1, 2 or 3 ranks, and
 * compares what it finally wrote with an uninterrupted run. The seed fixes the rank counts, the
 * victims and the events at which they are killed; the exact instant is up to the scheduler.
 */
public final class KillStudy {
  /** The largest difference that passes. The case is solved to 1e-13 at each step. */
  public static final double TOLERANCE = 1e-10;

  private static final int MOST_STEPS_BEFORE_KILL = 4;
  private static final int LONGEST_DELAY_NANOS = 10_000_000;

  /** The time stepping under test. */
  public enum Stepping {
    CRANK_NICOLSON,
    ADAPTIVE_BDF4;

    /** Overrides that make a run of about three steps a kill, so little is left after the last. */
    private List<String> overrides(int kills) {
      if (this == CRANK_NICOLSON) {
        return List.of("time.end=" + (kills + 4) / 20.0);
      }
      // The fluid accelerates evenly at first, so the step shrinks as 1/t.
      return List.of(
          "time.scheme=bdf4",
          "time.cfl=0.001",
          "time.end=" + 0.075 * Math.sqrt(kills + 4),
          "output.fields_every=0.02");
    }
  }

  /**
   * What the study found.
   *
   * @param resumed the kills after which the run went on from a checkpoint, not from its start
   * @param inCheckpoint the kills that left a checkpoint half written
   * @param inSnapshot the kills that left a snapshot half written
   * @param slowestEndSeconds the longest that any process of a job outlived the kill
   */
  public record Outcome(
      int kills,
      int resumed,
      int inCheckpoint,
      int inSnapshot,
      double slowestEndSeconds,
      Difference difference) {
    public boolean passed() {
      return resumed > 0 && difference.size() <= TOLERANCE;
    }
  }

  private enum Moment {
    /** Comes first, and makes sure that the run gets further and has something to resume from. */
    AFTER_CHECKPOINT,
    IN_CHECKPOINT,
    IN_SNAPSHOT,
    WHILE_RESUMING
  }

  private final Function<List<String>, ProcessBuilder> pycno;
  private final Path scratch;
  private final Stepping stepping;
  private final Random random;
  private final RunFolder killed;
  private List<String> overrides = List.of();
  private int resumed;
  private int inCheckpoint;
  private int inSnapshot;
  private double slowestEnd;

  /**
   * Prepares a study, to be run once.
   *
   * @param pycno makes the command that runs Pycno with the given arguments
   * @param scratch a folder for the runs
   */
  public KillStudy(
      Function<List<String>, ProcessBuilder> pycno, Path scratch, Stepping stepping, long seed) {
    this.pycno = pycno;
    this.scratch = scratch.toAbsolutePath();
    this.stepping = stepping;
    random = new Random(seed);
    killed = new RunFolder(this.scratch.resolve("killed"));
  }

  /**
   * Runs the study.
   *
   * @throws IOException if a run fails or hangs
   */
  public Outcome run(int kills) throws IOException {
    overrides = stepping.overrides(kills);
    Files.createDirectories(scratch.resolve("mpi"));
    try (InputStream text = KillStudy.class.getResourceAsStream("victim.toml")) {
      Files.copy(Objects.requireNonNull(text), caseFile(), StandardCopyOption.REPLACE_EXISTING);
    }
    Results expected = finish(scratch.resolve("uninterrupted"), 1, "--overwrite");
    Difference worst = new Difference(0, "nowhere");
    int done = 0;
    // A run that reaches its end early is compared, and the remaining kills go to a fresh one.
    while (done < kills) {
      killed.clear();
      while (done < kills && killOnce(Moment.values()[done % Moment.values().length])) {
        done++;
      }
      Results actual = finish(killed.path(), randomRanks(), "--resume");
      worst = worst.max(Difference.between(expected, actual));
    }
    return new Outcome(done, resumed, inCheckpoint, inSnapshot, slowestEnd, worst);
  }

  /** Resumes the run and kills it; returns false if it finished first. */
  private boolean killOnce(Moment moment) throws IOException {
    long logSize = killed.log().toFile().length();
    try (Job job = start(killed.path(), randomRanks(), "--resume")) {
      // The log grows once the run has checked its checkpoint and begins to change the folder.
      if (!job.await(() -> killed.log().toFile().length() > logSize)) {
        return false;
      }
      List<ProcessHandle> everyone = job.processes();
      List<ProcessHandle> victims = victims(job, everyone);
      if (!await(job, moment)) {
        return false;
      }
      victims.forEach(ProcessHandle::destroyForcibly);
      slowestEnd = Math.max(slowestEnd, job.awaitEnd(everyone));
    }
    resumed += killed.checkpointSteps().isEmpty() ? 0 : 1;
    inCheckpoint += isWriting(killed.checkpoints()) ? 1 : 0;
    inSnapshot += isWriting(killed.fields()) ? 1 : 0;
    return true;
  }

  /** The whole job, as when a node fails, or one rank, as when it runs out of memory. */
  private List<ProcessHandle> victims(Job job, List<ProcessHandle> everyone) {
    List<ProcessHandle> ranks = job.ranks();
    ProcessHandle one = ranks.get((int) (random.nextDouble() * ranks.size()));
    return random.nextBoolean() ? everyone : List.of(one);
  }

  private boolean await(Job job, Moment moment) throws IOException {
    List<Long> checkpoints = killed.checkpointSteps();
    int steps = moment == Moment.WHILE_RESUMING ? 0 : 1 + random.nextInt(MOST_STEPS_BEFORE_KILL);
    for (int step = 0; step < steps; step++) {
      long size = killed.integralsCsv().toFile().length();
      job.await(() -> killed.integralsCsv().toFile().length() > size);
    }
    switch (moment) {
      case AFTER_CHECKPOINT -> job.await(() -> !killed.checkpointSteps().equals(checkpoints));
      case IN_CHECKPOINT -> job.await(() -> isWriting(killed.checkpoints()));
      case IN_SNAPSHOT -> job.await(() -> isWriting(killed.fields()));
      default -> {}
    }
    LockSupport.parkNanos(random.nextInt(LONGEST_DELAY_NANOS));
    return job.await(() -> true);
  }

  private Results finish(Path folder, int ranks, String start) throws IOException {
    try (Job job = start(folder, ranks, start)) {
      job.await(() -> false);
    }
    return Results.of(folder);
  }

  private Job start(Path folder, int ranks, String start) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("run", caseFile().toString(), start));
    arguments.addAll(List.of("-n", Integer.toString(ranks), "-o", folder.toString()));
    overrides.forEach(override -> arguments.add("--set=" + override));
    ProcessBuilder command = pycno.apply(arguments);
    // A killed Open MPI leaves its working files behind.
    for (String setting : List.of("orte_tmpdir_base", "btl_vader_backing_directory")) {
      command.environment().put("OMPI_MCA_" + setting, scratch.resolve("mpi").toString());
    }
    return new Job(command, scratch.resolve("console.txt"));
  }

  private int randomRanks() {
    return 1 + random.nextInt(3);
  }

  private Path caseFile() {
    return scratch.resolve("victim.toml");
  }

  private static boolean isWriting(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.anyMatch(file -> file.toString().endsWith(AtomicFile.PARTIAL));
    }
  }
}
