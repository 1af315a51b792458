package org.pycno.jobs.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pycno.io.report.Report;
import org.pycno.io.results.RunFolder;
import org.pycno.partition.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pycno report}. */
@Command(
    name = "report",
    description = "Writes one self-contained HTML page about a run, or compares several.",
    footer = {
      "%nExamples:",
      "  pycno report runs/lock-exchange-3d",
      "  pycno report runs/none runs/guermond-popov -o fluxes.html"
    })
public final class ReportCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "The output folder of a run, finished or in progress.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "The page to write. Default: report.html in DIR, or for several runs in the current"
              + " folder.")
  private @Nullable Path output;

  @Override
  public Integer call() {
    Path page = page();
    Report.write(folders, page);
    System.out.println("Wrote " + page);
    return 0;
  }

  private Path page() {
    if (output == null) {
      return new RunFolder(folders.size() == 1 ? folders.get(0) : Path.of("")).report();
    }
    if (Files.isDirectory(output)) {
      return new RunFolder(output).report();
    }
    // A slip of the shell's completion must not replace a run's results.
    if (!output.toString().matches("(?is).*\\.html?")) {
      throw new InputException("--output " + output + " must end in .html, or be a folder.");
    }
    return output;
  }
}
