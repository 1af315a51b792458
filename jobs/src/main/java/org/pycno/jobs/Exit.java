package org.pycno.jobs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.pycno.io.text.Spelling;
import org.pycno.jobs.launch.Ranks;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.InputException;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.petsc.Petsc;
import org.pycno.solver.state.SolverException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Ends the process: reports a failure once, and takes all ranks down with the same exit code. */
final class Exit {
  private static final int OTHER = 1;
  private static final int BAD_INPUT = 2;
  private static final int SOLVER_FAILED = 3;

  /** How long a failed rank waits for the others to fail in the same way. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private Exit() {}

  /** Ends in an orderly way. Collective. */
  static int with(int code) {
    System.out.flush();
    Petsc.shutDown();
    Communicator.shutDown();
    System.exit(code);
    return code;
  }

  /** Reports a failure and ends. Never returns; the type suits picocli's handlers. */
  static int after(Throwable failure) {
    if (failure instanceof ParameterException mistake) {
      return together(BAD_INPUT, describe(mistake));
    } else if (failure instanceof InputException mistakes) {
      return together(BAD_INPUT, mistakes.messages());
    } else if (failure instanceof SolverException) {
      return together(SOLVER_FAILED, List.of(String.valueOf(failure.getMessage())));
    } else if (failure instanceof EnvironmentException) {
      return together(OTHER, List.of(String.valueOf(failure.getMessage())));
    } else if (failure instanceof IOException || failure instanceof UncheckedIOException) {
      print(List.of(String.valueOf(failure instanceof IOException ? failure : failure.getCause())));
    } else if (failure instanceof OutOfMemoryError) {
      print(List.of("out of memory. Use more nodes or a smaller mesh; see 'pycno check'."));
    } else {
      failure.printStackTrace();
    }
    return alone(OTHER);
  }

  /** For failures that all ranks normally share, so that only the first need speak. */
  private static int together(int code, List<String> messages) {
    boolean speaks = Ranks.isFirst();
    if (speaks) {
      print(messages);
    }
    if (Ranks.insideJob()) {
      CompletableFuture.delayedExecutor(PATIENCE.toSeconds(), TimeUnit.SECONDS)
          .execute(
              () -> {
                print(speaks ? List.of() : messages);
                alone(code);
              });
      try {
        // A rank that left now would have the first one killed before it has spoken.
        Communicator.world();
      } catch (EnvironmentException noMpi) {
        print(speaks ? List.of() : messages);
        return alone(code);
      }
    }
    return with(code);
  }

  /** Ends all ranks from this one. */
  private static int alone(int code) {
    Communicator.abort(code);
    return code;
  }

  private static List<String> describe(ParameterException mistake) {
    List<String> lines = new ArrayList<>(List.of(String.valueOf(mistake.getMessage())));
    if (mistake instanceof UnmatchedArgumentException unmatched) {
      String typed =
          unmatched.getUnmatched().stream().findFirst().orElse("").replaceFirst("=.*", "");
      CommandSpec command = mistake.getCommandLine().getCommandSpec();
      Spelling.nearest(
              typed,
              (typed.startsWith("-") ? command.optionsMap() : command.subcommands()).keySet())
          .ifPresent(nearest -> lines.add("Did you mean '" + nearest + "'?"));
    }
    lines.add("See '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return List.of(String.join(System.lineSeparator(), lines));
  }

  private static void print(List<String> messages) {
    messages.forEach(message -> System.err.println("error: " + message));
  }
}
