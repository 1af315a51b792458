package org.pycno.io.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.pycno.io.results.Snapshot;

/** One picture of a run, for use outside a report. */
public final class Still {
  private static final int PIXELS = 1300;

  private Still() {}

  /**
   * The first field that a report would show, in the snapshot nearest to a time, as a PNG picture.
   * A 3D run shows the current's surface.
   */
  public static byte[] png(Path folder, double time) throws IOException {
    ReportedRun run = ReportedRun.read("", folder);
    Snapshot nearest =
        run.results().snapshots().stream()
            .min(Comparator.comparingDouble(snapshot -> Math.abs(snapshot.time() - time)))
            .orElseThrow(() -> new IOException(folder + " has no snapshots"));
    FieldImages images = new FieldImages(run, FieldImages.fieldsOf(run).get(0), List.of(nearest));
    return images.view.dimension() == 3 ? images.surfaces(PIXELS).png(0) : images.slice(0);
  }
}
