package org.pycno.jobs;

import org.pycno.jobs.cases.CasesCommand;
import org.pycno.jobs.cases.CheckCommand;
import org.pycno.jobs.doctor.DoctorCommand;
import org.pycno.jobs.launch.Ranks;
import org.pycno.jobs.launch.Release;
import org.pycno.jobs.report.ReportCommand;
import org.pycno.jobs.run.RunCommand;
import org.pycno.jobs.scale.ScaleCommand;
import org.pycno.jobs.slurm.Continuation;
import org.pycno.jobs.slurm.SubmitCommand;
import org.pycno.jobs.verify.VerifyCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The {@code pycno} command. */
@Command(
    name = "pycno",
    description = "Solves incompressible variable-density flow, conservatively and in parallel.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    usageHelpWidth = 100,
    sortOptions = false,
    subcommands = {
      // In the order that --help lists them.
      RunCommand.class,
      CheckCommand.class,
      CasesCommand.class,
      ReportCommand.class,
      SubmitCommand.class,
      ScaleCommand.class,
      VerifyCommand.class,
      DoctorCommand.class,
      CompletionCommand.class,
    },
    footer = {
      "%nIn a checkout also: test, lint, format, javadoc.",
      "%nExample:",
      "  pycno run lock-exchange-3d -n 2"
    })
public final class Main {
  private Main() {}

  /** Runs one command and ends the process with its exit code. */
  public static void main(String[] arguments) {
    Ranks.endWithLauncher();
    try {
      CommandLine commandLine = commandLine();
      int code = commandLine.execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
      Exit.with(Continuation.report(code));
    } catch (Throwable failure) {
      Exit.after(failure);
    }
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((mistake, arguments) -> Exit.after(mistake))
        .setExecutionExceptionHandler((failure, command, parsed) -> Exit.after(failure));
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      // Scripts take the version from the second word of the only line.
      return new String[] {"pycno " + Release.version() + " (commit " + Release.commit() + ")"};
    }
  }
}
