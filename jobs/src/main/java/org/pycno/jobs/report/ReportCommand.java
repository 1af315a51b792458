package org.pycno.jobs.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pycno.io.report.Report;
import org.pycno.io.report.Still;
import org.pycno.io.results.Results;
import org.pycno.io.results.RunFolder;
import org.pycno.io.results.Snapshot;
import org.pycno.io.storage.AtomicFile;
import org.pycno.io.storage.Together;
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
      "  pycno report runs/none runs/guermond-popov -o fluxes.html",
      "  pycno report runs/lock-exchange-3d -o current.png --time 5"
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
              + " folder. A name that ends in .png asks for one picture instead.")
  private @Nullable Path output;

  @Option(
      names = "--time",
      paramLabel = "T",
      description = "For a picture: takes the nearest snapshot. Default: the last.")
  private @Nullable Double time;

  @Option(
      names = "--field",
      paramLabel = "NAME",
      description = "For a picture: the density, the pressure or a scalar.")
  private @Nullable String field;

  @Override
  public Integer call() {
    if (output != null && output.toString().matches("(?is).*\\.png")) {
      return picture(output);
    }
    if (time != null || field != null) {
      throw new InputException("--time and --field are for a picture; add -o NAME.png.");
    }
    Path page = page();
    Report.write(folders, page);
    System.out.println("Wrote " + page);
    return 0;
  }

  private int picture(Path file) {
    if (folders.size() > 1 || (time != null && !Double.isFinite(time))) {
      throw new InputException("A picture is of one run, at a finite time.");
    }
    Path folder = folders.get(0);
    byte[] png;
    try {
      double when =
          time != null
              ? time
              : Results.of(folder).snapshots().stream().mapToDouble(Snapshot::time).max().orElse(0);
      png = Still.png(folder, when, Optional.ofNullable(field));
    } catch (IOException e) {
      throw new InputException("There is no such picture: " + e.getMessage() + ".");
    }
    Together.writeAlone(file, () -> AtomicFile.write(file, path -> Files.write(path, png)));
    System.out.println("Wrote " + file);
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
      throw new InputException(
          "--output " + output + " must end in .html or .png, or be a folder.");
    }
    return output;
  }
}
