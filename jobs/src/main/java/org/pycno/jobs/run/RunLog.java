package org.pycno.jobs.run;

import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Marker;
import org.apache.logging.log4j.MarkerManager;
import org.apache.logging.log4j.core.Appender;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.config.Property;
import org.apache.logging.log4j.core.layout.PatternLayout;
import org.jspecify.annotations.Nullable;
import org.pycno.jobs.run.RunOptions.Console;

/**
 * Takes over Log4j's output for the length of a run. Rank 0 writes to the console, above the
 * progress bar, and to run.log. The other ranks would only repeat it, and are silent.
 */
final class RunLog extends AbstractAppender implements AutoCloseable {
  private static final Logger LOG = (Logger) LogManager.getRootLogger();
  private static final Marker ROUTINE = MarkerManager.getMarker("routine");
  private static final Marker FILE_ONLY = MarkerManager.getMarker("file-only");
  private static final PatternLayout FILE_LAYOUT =
      PatternLayout.newBuilder().setPattern("%d{yyyy-MM-dd HH:mm:ss} %-5level %msg%n").build();
  private static final String ERASE_LINE = "\r\033[K";

  private final boolean isRoot;
  private final Console console;
  private final List<Appender> displaced = List.copyOf(LOG.getAppenders().values());

  /** A run that is refused leaves its folder as it was, so early lines wait here. */
  private final StringBuilder early = new StringBuilder();

  private final Warnings warnings = new Warnings();
  private @Nullable PrintStream file;
  private String bar = "";

  RunLog(boolean isRoot, Console console) {
    super("run", null, FILE_LAYOUT, true, Property.EMPTY_ARRAY);
    this.isRoot = isRoot;
    this.console = isRoot ? console : Console.SILENT;
    start();
    displaced.forEach(LOG::removeAppender);
    LOG.addAppender(this);
  }

  @FormatMethod
  static void info(String format, Object... values) {
    LOG.info(String.format(Locale.ROOT, format, values));
  }

  /** A line that a progress bar makes unnecessary on the console. */
  @FormatMethod
  static void routine(String format, Object... values) {
    LOG.info(ROUTINE, String.format(Locale.ROOT, format, values));
  }

  static void warn(String message) {
    LOG.warn(message);
  }

  /** Records why the run failed. Printing that is left to whoever catches the exception. */
  static void failure(String message) {
    LOG.error(FILE_ONLY, message);
  }

  /** What has been warned of so far, on rank 0. */
  Warnings warnings() {
    return warnings;
  }

  /** Starts writing the file, with the lines logged so far. */
  synchronized void open(Path path, boolean keepContent) throws IOException {
    StandardOpenOption mode =
        keepContent ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING;
    // A PrintStream drops what it cannot write, and a run should not fail for its log.
    file =
        new PrintStream(
            Files.newOutputStream(path, StandardOpenOption.CREATE, mode),
            true,
            StandardCharsets.UTF_8);
    file.print(early);
  }

  /** Draws the last line of the terminal; empty text removes it. */
  synchronized void showBar(String text) {
    if (console == Console.PROGRESS_BAR) {
      bar = text;
      // With wrapping off, a narrow window cuts the bar instead of scrolling.
      System.out.print(ERASE_LINE + "\033[?7l" + bar + "\033[?7h");
      System.out.flush();
    }
  }

  @Override
  public synchronized void append(LogEvent event) {
    if (!isRoot) {
      return;
    }
    if (event.getLevel().equals(Level.WARN)) {
      warnings.add(event.getMessage().getFormattedMessage());
    }
    String line = FILE_LAYOUT.toSerializable(event);
    if (file == null) {
      early.append(line);
    } else {
      file.print(line);
    }
    Marker marker = event.getMarker();
    if (console == Console.SILENT
        || FILE_ONLY.equals(marker)
        || (console == Console.PROGRESS_BAR && ROUTINE.equals(marker))) {
      return;
    }
    String prefix = event.getLevel().isMoreSpecificThan(Level.WARN) ? "warning: " : "";
    String erase = bar.isEmpty() ? "" : ERASE_LINE;
    System.out.println(erase + prefix + event.getMessage().getFormattedMessage());
    if (!bar.isEmpty()) {
      showBar(bar);
    }
  }

  @Override
  public synchronized void close() {
    if (!bar.isEmpty()) {
      showBar("");
    }
    LOG.removeAppender(this);
    displaced.forEach(LOG::addAppender);
    if (file != null) {
      file.close();
    }
  }
}
