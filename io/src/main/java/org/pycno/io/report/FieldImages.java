package org.pycno.io.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pycno.io.plot.FieldPicture;
import org.pycno.io.results.RunFolder;
import org.pycno.io.results.Snapshot;
import org.tomlj.TomlArray;

/** The pictures of one field of a run, in some of its snapshots. */
final class FieldImages {
  static final String DENSITY = "density";

  private static final int MOST_FIELDS = 4;

  final View view;
  final Range colors;

  private final ReportedRun run;
  private final String field;
  private final List<Path> files;
  private final RayImages rays;

  FieldImages(ReportedRun run, String field, List<Snapshot> frames) throws IOException {
    this.run = run;
    this.field = field;
    RunFolder folder = run.results().folder();
    files = frames.stream().map(frame -> folder.snapshot(frame.index())).toList();
    rays = Projector.project(folder.mesh(), files, field, upAxis(), Projector.CACHE_BYTES);
    view = rays.view;
    colors = colorRange();
  }

  /** The fields worth a picture: the density, unless it is uniform and there are scalars. */
  static List<String> fieldsOf(ReportedRun run) {
    Stream<String> density =
        Stream.of(DENSITY).filter(field -> run.scalars().isEmpty() || !isUniform(run, field));
    return Stream.concat(density, run.scalars().stream()).limit(MOST_FIELDS).toList();
  }

  static boolean isUniform(ReportedRun run, String field) {
    Optional<double[]> least = run.column(field + "_min");
    Optional<double[]> greatest = run.column(field + "_max");
    return least.isPresent()
        && greatest.isPresent()
        && !new Range(
                Arrays.stream(least.get()).min().orElseThrow(),
                Arrays.stream(greatest.get()).max().orElseThrow())
            .varies();
  }

  /** The whole of a 2D field, or the middle of a 3D one. */
  byte[] slice(int frame) {
    return png(sliceValues(frame));
  }

  byte[] average(int frame) {
    return png(rays.average(frame));
  }

  /** Reads a 3D run again, for pictures that are up to so many pixels across. */
  Surfaces surfaces(int pixels) throws IOException {
    return Projector.stream(
        run.results().folder().mesh(),
        files,
        field,
        upAxis(),
        Projector.CACHE_BYTES,
        seen -> new Surfaces(seen, files.size(), colors, pixels));
  }

  private double[] sliceValues(int frame) {
    return view.dimension() == 3 ? rays.slice(frame) : rays.average(frame);
  }

  private byte[] png(double[] values) {
    return FieldPicture.png(view.width, values, colors.low(), colors.high());
  }

  /** Up is y, unless gravity is stronger along z. */
  private int upAxis() {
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
  private Range colorRange() {
    Range initial =
        new Range(
            run.column(field + "_min").map(values -> values[0]).orElse(Double.NaN),
            run.column(field + "_max").map(values -> values[0]).orElse(Double.NaN));
    if (initial.varies()) {
      return initial;
    }
    DoubleSummaryStatistics shown =
        IntStream.range(0, files.size())
            .mapToObj(this::sliceValues)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    return new Range(shown.getMin(), shown.getMax());
  }
}
