package org.pycno.io.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.pycno.io.results.Snapshot;

/** One picture of a run, for use outside a report. */
public final class Still {
  private static final int PIXELS = 1000;
  private static final int MOST_ZOOM = 4;

  private Still() {}

  /**
   * A field in the snapshot nearest to a time, as a PNG picture. A 3D run shows the current's
   * surface.
   *
   * @param field by default, the first that a report would show
   */
  public static byte[] png(Path folder, double time, Optional<String> field) throws IOException {
    ReportedRun run = ReportedRun.read("", folder);
    Snapshot nearest =
        run.results().snapshots().stream()
            .min(Comparator.comparingDouble(snapshot -> Math.abs(snapshot.time() - time)))
            .orElseThrow(() -> new IOException(folder + " has no snapshots"));
    FieldImages images =
        new FieldImages(
            run, field.orElseGet(() -> FieldImages.fieldsOf(run).get(0)), List.of(nearest));
    if (!images.colors.varies()) {
      throw new IOException("the field is uniform in " + folder);
    }
    if (images.view.dimension() == 2) {
      return images.slice(0);
    }
    // A first look finds how much of the tank the current fills.
    int filled = Math.max(PIXELS / MOST_ZOOM, images.surfaces(PIXELS).scene(0).closeUpPixels());
    return images.surfaces(PIXELS * PIXELS / filled).scene(0).closeUp(images.view.spacing());
  }
}
