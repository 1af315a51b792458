package org.pycno.io.report;

import static org.pycno.io.report.Html.tag;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.pycno.io.plot.FieldPicture;
import org.pycno.io.results.Snapshot;
import org.pycno.partition.InputException;

/** One run's density, or one of its scalars, over time. */
final class Pictures {
  private static final int SURFACE_PIXELS = 760;

  private final String name;
  private final String field;
  private final Frames frames;
  private final FieldImages images;

  private Pictures(String name, ReportedRun run, String field) throws IOException {
    this.name = name;
    this.field = field;
    frames = run.frames();
    images = new FieldImages(run, field, frames.played());
  }

  static Section section(List<ReportedRun> runs) {
    List<Html> cards = new ArrayList<>();
    for (ReportedRun run : runs) {
      run.frames().fault().ifPresent(cause -> cards.add(warning(run, cause)));
      try {
        for (String field :
            run.frames().played().isEmpty() ? List.<String>of() : FieldImages.fieldsOf(run)) {
          String name =
              Stream.of(
                      runs.size() > 1 ? run.name() : "",
                      field.equals(FieldImages.DENSITY) ? "" : field)
                  .filter(part -> !part.isEmpty())
                  .collect(Collectors.joining(" · "));
          cards.add(
              FieldImages.isUniform(run, field)
                  ? uniform(name, field, run.column(field + "_max").orElseThrow()[0])
                  : new Pictures(name, run, field).html());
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

  private static Html uniform(String name, String field, double value) {
    return Html.card(
        heading(name, ""),
        tag("p", title(field) + " is " + Html.number(value, 6) + " throughout."));
  }

  private static String title(String field) {
    return field.equals(FieldImages.DENSITY) ? "Density" : field;
  }

  /** The rest of the report is still worth having. */
  private static Html warning(ReportedRun run, String cause) {
    String message = "No pictures of " + run.name() + ": " + cause;
    LogManager.getLogger(Pictures.class).warn(message);
    return Html.warning(message);
  }

  private Html html() throws IOException {
    if (!images.colors.varies()) {
      return uniform(name, field, images.colors.high());
    }
    if (images.view.dimension() == 2) {
      Html animation = frames.played().size() > 1 ? animation("", frame -> Html.EMPTY) : Html.EMPTY;
      return Html.join(animation, stills("", images::slice));
    }
    Surfaces surfaces = images.surfaces(SURFACE_PIXELS);
    return Html.join(
        animation(
            "Surface at a quarter of the range, and slice",
            frame ->
                Html.image(
                    surfaces.scene(frame).png(images.view.spacing()), title(field) + ": surface")),
        stills(images.view.describeSlice(), images::slice),
        stills(images.view.describeAverage(), images::average));
  }

  private static Html heading(String name, String kind) {
    String text = name.isEmpty() || kind.isEmpty() ? name + kind : name + " · " + kind;
    return text.isEmpty() ? Html.EMPTY : tag("h3", text);
  }

  private Html animation(String kind, IntFunction<Html> aboveSlice) {
    Html player =
        Player.of(
            frames.played().stream().map(Pictures::time).toList(),
            frame ->
                Html.join(aboveSlice.apply(frame), Html.image(images.slice(frame), title(field))));
    return Html.card(heading(name, kind), player, key());
  }

  private Html stills(String kind, IntFunction<byte[]> picture) {
    List<Html> figures = new ArrayList<>();
    for (Snapshot frame : frames.shown()) {
      String time = "t = " + time(frame);
      byte[] png = picture.apply(frames.played().indexOf(frame));
      figures.add(
          tag("figure", tag("figcaption", time), Html.image(png, title(field) + " at " + time)));
    }
    String grid = "div class='frames' style='--columns: " + columns() + "'";
    return Html.card(heading(name, kind), tag(grid, Html.join(figures)), key());
  }

  private static String time(Snapshot frame) {
    return Html.number(frame.time(), 5);
  }

  private Html key() {
    Range colors = images.colors;
    String low = Html.number(colors.low(), 6);
    boolean narrow = colors.width() < 1e-3 * Math.abs(colors.high());
    String high =
        narrow ? low + " + " + Html.number(colors.width(), 3) : Html.number(colors.high(), 6);
    return tag(
        "div class='key'",
        tag("span", field + " " + low),
        Html.image(FieldPicture.colorBar(), "Colour scale"),
        tag("span", high),
        tag("span", images.view.describeExtent()));
  }

  /** Long tanks are stacked, so that fronts line up; tall ones stand side by side. */
  private int columns() {
    double aspect = (double) images.view.width / images.view.height;
    return aspect >= 5 ? 1 : aspect >= 1.8 ? 2 : aspect >= 0.45 ? 4 : Frames.MOST;
  }
}
