package org.pycno.io.report;

import static org.pycno.io.report.Html.tag;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.pycno.io.results.Results;
import org.pycno.io.storage.AtomicFile;
import org.pycno.io.storage.Together;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.InputException;

/** One HTML page about a run, or about several side by side. It needs no native library. */
public final class Report {
  /** As many as there are colours to tell runs apart. */
  private static final int MOST_RUNS = 12;

  /** Up to this size a report takes seconds, so the ranks that wait for it lose nothing. */
  private static final long QUICK_UNKNOWNS = 2_000_000;

  private static final String HEAD =
      """
      <meta charset='utf-8'>
      <meta name='viewport' content='width=device-width, initial-scale=1'>
      <meta http-equiv='Content-Security-Policy'
            content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src %s">
      <link rel='icon' href='data:,'>
      """
          .formatted(Player.fingerprint());

  private Report() {}

  /** Writes the page for the runs in these output folders, finished or not. */
  public static void write(List<Path> folders, Path page) {
    if (folders.isEmpty() || folders.size() > MOST_RUNS) {
      throw new InputException(
          "A report takes 1 to " + MOST_RUNS + " folders, not " + folders.size() + ".");
    }
    boolean namesClash = folders.stream().map(Report::name).distinct().count() < folders.size();
    List<ReportedRun> runs =
        folders.stream()
            .map(folder -> ReportedRun.read(namesClash ? folder.toString() : name(folder), folder))
            .toList();
    try {
      Files.createDirectories(page.toAbsolutePath().resolveSibling("."));
      AtomicFile.write(page, "<!DOCTYPE html>\n" + page(runs).markup());
    } catch (IOException e) {
      throw new EnvironmentException("Cannot write " + page + ": " + Together.reason(e));
    }
  }

  /**
   * Writes report.html into the folder of a run that has just ended, if the run is small. A failure
   * is logged and not thrown: the results are complete without a report.
   */
  public static Optional<Path> writeIfQuick(Path folder) {
    try {
      Results results = Results.of(folder);
      if (results.summary().unknowns() > QUICK_UNKNOWNS) {
        return Optional.empty();
      }
      write(List.of(folder), results.folder().report());
      return Optional.of(results.folder().report());
    } catch (RuntimeException | OutOfMemoryError e) {
      LogManager.getLogger(Report.class).warn("No report was written. {}", e.getMessage());
      return Optional.empty();
    }
  }

  private static Html page(List<ReportedRun> runs) {
    List<Section> sections =
        Stream.of(
                Overview.warnings(runs),
                Overview.progress(runs),
                Cases.differences(runs),
                Pictures.section(runs),
                FrontMotion.section(runs),
                Heights.section(runs),
                Deposits.section(runs),
                Histories.scalars(runs),
                Histories.boundaries(runs),
                Energy.section(runs),
                Drifts.section(runs),
                Histories.errors(runs),
                Histories.probes(runs),
                Histories.steps(runs),
                Overview.cost(runs),
                Cases.files(runs))
            .filter(section -> !section.body().isEmpty())
            .toList();
    String title = runs.size() == 1 ? runs.get(0).name() : runs.size() + " runs compared";
    String now =
        DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm xxx", Locale.ROOT)
            .format(ZonedDateTime.now(ZoneId.systemDefault()));
    Html style = tag("style", Html.trusted(Html.resource("report.css")));
    boolean moves = runs.stream().anyMatch(run -> run.frames().played().size() > 1);
    return tag(
        "html lang='en'",
        tag("head", Html.trusted(HEAD), tag("title", title + " · Pycno"), style),
        tag(
            "body",
            tag("header", tag("p", "Pycno report · " + now), tag("h1", title)),
            tag("nav", Html.join(sections.stream().map(Section::link).toList())),
            tag("main", Html.join(sections.stream().map(Section::html).toList())),
            moves ? tag("script", Html.trusted(Player.SCRIPT)) : Html.EMPTY));
  }

  private static String name(Path folder) {
    Path whole = folder.toAbsolutePath().normalize();
    return Objects.requireNonNullElse(whole.getFileName(), whole).toString();
  }
}
