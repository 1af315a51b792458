package org.pycno.jobs.verify;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pycno.io.storage.Together;
import org.pycno.io.text.Durations;
import org.pycno.io.text.Spelling;
import org.pycno.jobs.launch.Programs;
import org.pycno.jobs.launch.Ranks;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.InputException;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.state.SolverException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pycno verify}. */
@Command(
    name = "verify",
    description = "Repeats the published experiments and the validations.",
    footer = {
      "%nExit codes: 0 all as expected, 1 a miss, 2 bad input, 3 the solver failed.",
      "%nExamples:",
      "  pycno verify",
      "  pycno verify --list",
      "  pycno verify taylor-green --sizes 24,32,48 -n 64"
    })
public final class VerifyCommand implements Callable<Integer> {
  private static final List<Study> PAPER =
      List.of(
          new Manufactured(),
          new Gresho(),
          new ViscousVortex(),
          new ShiftInvariance(),
          new TemporalOrder());

  private static final List<Study> OTHERS =
      List.of(
          new FrontSpeed(),
          new LockExchange(false),
          new LockExchange(true),
          new LockExchange3d(),
          new Stabilization(),
          new HighRatio(),
          new LaboratoryFronts(),
          new Cavity(),
          new HeatedCavity(),
          new RayleighBenard(),
          new BackwardStep(),
          new Cylinder(),
          new RayleighTaylor(),
          new TaylorGreen(),
          new Kills(),
          new Speed(Optional.empty()),
          new TimeToAccuracy(),
          new ManyRanks(),
          new KernelSpeed(),
          new FlatMemory());

  private static final List<Study> ALL = Stream.concat(PAPER.stream(), OTHERS.stream()).toList();

  @Parameters(
      paramLabel = "STUDY",
      description = "Studies from --list, or 'all' (default: those of the method's paper).")
  private List<String> names = new ArrayList<>();

  @Option(names = "--list", description = "Lists the studies with their sizes and rough cost.")
  private boolean list;

  @Option(
      names = {"-n", "--ranks"},
      paramLabel = "RANKS",
      description = "Starts this many MPI ranks (default 1). Under srun or mpirun, joins that job.")
  private int ranks = 1;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "Each study's files go to DIR/STUDY (default runs/verify).")
  private Path output = Path.of("runs", "verify");

  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "N",
      description = "Replaces one study's resolutions. Expectations stay as they are.")
  private List<Integer> sizes = new ArrayList<>();

  @Option(
      names = "--beside",
      paramLabel = "PROGRAM",
      description = "Another build's bin/pycno, which the speed study times in turn with this one.")
  private @Nullable String otherBuild;

  @Override
  public Integer call() {
    if (list) {
      ALL.forEach(study -> say(describe(study.about())));
      return 0;
    }
    List<Study> studies = chosen();
    validate(studies);
    if (otherBuild != null) {
      studies = beside(otherBuild, studies);
    }
    List<String> missed = new ArrayList<>();
    for (Study study : studies) {
      if (ranks > 1 && !Ranks.insideJob() && !study.startsItsOwnRanks()) {
        int code = launch(study);
        if (code > 1) {
          return code;
        } else if (code != 0) {
          missed.add(study.about().name());
        }
      } else if (!passes(study)) {
        missed.add(study.about().name());
      }
    }
    if (studies.size() > 1) {
      say(missed.isEmpty() ? "All studies passed." : "Missed: " + String.join(", ", missed) + ".");
    }
    if (names.isEmpty()) {
      say("'pycno verify --list' shows the validations, which take longer.");
    }
    return missed.isEmpty() ? 0 : 1;
  }

  private List<Study> chosen() {
    if (names.isEmpty()) {
      return PAPER;
    }
    List<String> known = new ArrayList<>(ALL.stream().map(study -> study.about().name()).toList());
    known.add("all");
    List<Study> studies = new ArrayList<>();
    for (String typed : names) {
      int index = known.indexOf(Spelling.match(typed, known).orElse(""));
      if (index < 0) {
        throw new InputException(
            "there is no study " + Spelling.quote(typed) + "; " + Spelling.advice(typed, known));
      }
      studies.addAll(index < ALL.size() ? List.of(ALL.get(index)) : ALL);
    }
    return studies.stream().distinct().toList();
  }

  private static List<Study> beside(String build, List<Study> studies) {
    Optional<Path> program = Programs.find(build);
    if (program.isEmpty()) {
      throw new InputException(
          "--beside: "
              + Spelling.quote(build)
              + " is not a program; give another build's bin/pycno.");
    }
    if (studies.stream().noneMatch(Speed.class::isInstance)) {
      throw new InputException("--beside is for the study 'speed'.");
    }
    return studies.stream()
        .map(study -> study instanceof Speed ? new Speed(program) : study)
        .toList();
  }

  private void validate(List<Study> studies) {
    if (ranks < 1) {
      throw new InputException("-n must be at least 1, not " + ranks + ".");
    }
    if (!sizes.isEmpty() && studies.size() != 1) {
      throw new InputException("--sizes needs exactly one STUDY, since each counts its own way.");
    }
    if (!sizes.equals(sizes.stream().filter(size -> size > 0).sorted().distinct().toList())) {
      throw new InputException("--sizes must be positive and increasing, such as 8,16,32.");
    }
    for (Study study : studies) {
      if (study.startsItsOwnRanks() && Ranks.insideJob()) {
        throw new InputException(
            study.about().name() + " starts its own ranks; run it without srun or mpirun.");
      }
    }
  }

  private int launch(Study study) {
    List<String> arguments =
        new ArrayList<>(List.of("verify", study.about().name(), "--output=" + output));
    sizes.forEach(size -> arguments.add("--sizes=" + size));
    return Ranks.launch(ranks, arguments);
  }

  private boolean passes(Study study) {
    Study.About about = study.about();
    Path folder = output.resolve(about.name());
    Findings findings = new Findings(folder, VerifyCommand::say);
    write(folder, () -> Files.createDirectories(folder));
    say(about.name() + ": " + about.summary());
    long start = System.nanoTime();
    try {
      study.run(sizes.isEmpty() ? about.sizes() : sizes, findings);
    } catch (SolverException failure) {
      write(folder, findings::publish);
      throw failure;
    } catch (IOException e) {
      throw new EnvironmentException(about.name() + " failed: " + e.getMessage());
    }
    write(folder, findings::publish);
    boolean passed = findings.misses().isEmpty();
    say(
        String.format(
            Locale.ROOT,
            "%n%s %s in %s. Its table and plots are in %s.%n",
            about.name(),
            passed ? "passed" : "MISSED",
            Durations.describe((System.nanoTime() - start) * 1e-9),
            folder));
    return passed;
  }

  private static void write(Path folder, Together.Operation operation) {
    Together.writeOnRoot(Communicator.world(), folder, operation);
  }

  private static String describe(Study.About study) {
    return String.format(
        Locale.ROOT,
        "%-18s %s%n%18s about %s on one core; %s: %s",
        study.name(),
        study.summary(),
        "",
        Durations.describe(study.seconds()),
        study.sizeUnit(),
        String.join(",", study.sizes().stream().map(String::valueOf).toList()));
  }

  private static void say(String line) {
    if (Ranks.isFirst()) {
      System.out.println(line);
    }
  }
}
