package org.pycno.io.report;

import static org.pycno.io.report.Html.tag;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.pycno.io.plot.FieldPicture;
import org.pycno.io.results.RunFolder;
import org.pycno.io.results.Snapshot;
import org.pycno.partition.InputException;
import org.tomlj.TomlArray;

/** One run's density, or one of its scalars, over time. */
final class Pictures {
  private static final String DENSITY = "density";
  private static final int MOST_FIELDS = 4;

  private final String field;
  private final List<Snapshot> frames;
  private final RayImages projection;
  private final View view;
  private final Range colors;

  private record Range(double low, double high) {
    double width() {
      return high - low;
    }
  }

  private Pictures(ReportedRun run, String field, List<Snapshot> frames) throws IOException {
    this.field = field;
    this.frames = frames;
    RunFolder folder = run.results().folder();
    List<Path> files = frames.stream().map(frame -> folder.snapshot(frame.index())).toList();
    projection = Projector.project(folder.mesh(), files, field, upAxis(run), Projector.CACHE_BYTES);
    view = projection.view;
    colors = colorRange(run);
  }

  static Section section(List<ReportedRun> runs) {
    List<Html> cards = new ArrayList<>();
    for (ReportedRun run : runs) {
      run.frames().fault().ifPresent(cause -> cards.add(warning(run, cause)));
      try {
        List<Snapshot> frames = run.frames().shown();
        for (String field : frames.isEmpty() ? List.<String>of() : fields(run)) {
          String name =
              Stream.of(runs.size() > 1 ? run.name() : "", field.equals(DENSITY) ? "" : field)
                  .filter(part -> !part.isEmpty())
                  .collect(Collectors.joining(" · "));
          cards.add(
              isUniform(run, field)
                  ? uniform(name, field, run.column(field + "_max").orElseThrow()[0])
                  : new Pictures(run, field, frames).html(name));
        }
      } catch (IOException | InputException e) {
        cards.add(warning(run, String.valueOf(e.getMessage())));
      }
    }
    return new Section(
        runs.stream().allMatch(run -> run.scalars().isEmpty()) ? "Density" : "Density and scalars",
        "",
        Html.join(cards));
  }

  /** The density, unless it is uniform and there are scalars to show in its place. */
  private static List<String> fields(ReportedRun run) {
    Stream<String> density =
        Stream.of(DENSITY).filter(field -> run.scalars().isEmpty() || !isUniform(run, field));
    return Stream.concat(density, run.scalars().stream()).limit(MOST_FIELDS).toList();
  }

  private static boolean isUniform(ReportedRun run, String field) {
    return run.column(field + "_min").isPresent() && !varies(overAllSteps(run, field));
  }

  private static Range overAllSteps(ReportedRun run, String field) {
    return new Range(
        run.column(field + "_min").stream()
            .flatMapToDouble(Arrays::stream)
            .min()
            .orElse(Double.NaN),
        run.column(field + "_max").stream()
            .flatMapToDouble(Arrays::stream)
            .max()
            .orElse(Double.NaN));
  }

  private static Html uniform(String name, String field, double value) {
    return Html.card(
        heading(name, ""),
        tag("p", title(field) + " is " + Html.number(value, 6) + " throughout."));
  }

  private static String title(String field) {
    return field.equals(DENSITY) ? "Density" : field;
  }

  /** The rest of the report is still worth having. */
  private static Html warning(ReportedRun run, String cause) {
    String message = "No pictures of " + run.name() + ": " + cause;
    LogManager.getLogger(Pictures.class).warn(message);
    return Html.warning(message);
  }

  /** Up is y, unless gravity is stronger along z. */
  private static int upAxis(ReportedRun run) {
    return run.settings().get("physics.gravity") instanceof TomlArray gravity
            && gravity.size() == 3
            && magnitude(gravity.get(2)) > magnitude(gravity.get(1))
        ? 2
        : 1;
  }

  /** A component written as an expression is taken to be the large one. */
  private static double magnitude(Object component) {
    try {
      return Math.abs(Double.parseDouble(component.toString()));
    } catch (NumberFormatException e) {
      return Double.MAX_VALUE;
    }
  }

  /** The initial range, so that overshoots do not wash out the colours; else what is shown. */
  private Range colorRange(ReportedRun run) {
    Range initial =
        new Range(
            run.column(field + "_min").map(values -> values[0]).orElse(Double.NaN),
            run.column(field + "_max").map(values -> values[0]).orElse(Double.NaN));
    if (varies(initial)) {
      return initial;
    }
    DoubleSummaryStatistics shown =
        IntStream.range(0, frames.size())
            .mapToObj(view.dimension() == 3 ? projection::slice : projection::average)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    return new Range(shown.getMin(), shown.getMax());
  }

  private static boolean varies(Range range) {
    return range.width() > 1e-7 * Math.abs(range.high());
  }

  private Html html(String name) {
    if (!varies(colors)) {
      return uniform(name, field, colors.high());
    }
    if (view.dimension() == 2) {
      return card(heading(name, ""), projection::average);
    }
    return Html.join(
        card(heading(name, view.describeSlice()), projection::slice),
        card(heading(name, view.describeAverage()), projection::average));
  }

  private static Html heading(String name, String kind) {
    String text = name.isEmpty() || kind.isEmpty() ? name + kind : name + " · " + kind;
    return text.isEmpty() ? Html.EMPTY : tag("h3", text);
  }

  private Html card(Html heading, IntFunction<double[]> values) {
    List<Html> figures = new ArrayList<>();
    for (int frame = 0; frame < frames.size(); frame++) {
      String time = "t = " + Html.number(frames.get(frame).time(), 5);
      byte[] png = FieldPicture.png(view.width, values.apply(frame), colors.low(), colors.high());
      figures.add(
          tag("figure", tag("figcaption", time), Html.image(png, title(field) + " at " + time)));
    }
    String low = Html.number(colors.low(), 6);
    boolean narrow = colors.width() < 1e-3 * Math.abs(colors.high());
    String high =
        narrow ? low + " + " + Html.number(colors.width(), 3) : Html.number(colors.high(), 6);
    Html key =
        tag(
            "div class='key'",
            tag("span", field + " " + low),
            Html.image(FieldPicture.colorBar(), "Colour scale"),
            tag("span", high),
            tag("span", view.describeExtent()));
    String grid = "div class='frames' style='--columns: " + columns() + "'";
    return Html.card(heading, tag(grid, Html.join(figures)), key);
  }

  /** Long tanks are stacked, so that fronts line up; tall ones stand side by side. */
  private int columns() {
    double aspect = (double) view.width / view.height;
    return aspect >= 5 ? 1 : aspect >= 1.8 ? 2 : aspect >= 0.45 ? 4 : Frames.MOST;
  }
}
