package org.pycno.io.report;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Positions and densities of a mesh's points, of which only the pages read last are in memory.
 * Cells lie in the file along a space-filling curve, so they mostly ask for points just seen.
 */
final class PointCache {
  static final int PAGE = 64;
  private static final int ABSENT = -1;

  private final DatasetRows points;
  private final List<DatasetRows> densities;
  private final View view;
  private final int stride;
  private final int[] slotOfPage;
  private final int[] pageOfSlot;

  /** [(slot * PAGE + point) * stride + entry]: the position in the view, then the densities. */
  private final double[] values;

  private int nextSlot;

  PointCache(DatasetRows points, List<DatasetRows> densities, View view, int bytes) {
    this.points = points;
    this.densities = densities;
    this.view = view;
    stride = view.dimension() + densities.size();
    slotOfPage = new int[Math.toIntExact((points.count + PAGE - 1) / PAGE)];
    pageOfSlot = new int[Math.min(slotOfPage.length, bytes / (PAGE * stride * Double.BYTES))];
    values = new double[pageOfSlot.length * PAGE * stride];
    Arrays.fill(slotOfPage, ABSENT);
    Arrays.fill(pageOfSlot, ABSENT);
  }

  /** Copies a point's position in the view, then its density in each snapshot. */
  void get(long point, double[] into) throws IOException {
    if (point < 0 || point >= points.count) {
      throw new IOException(points.path + " is damaged: it has no point " + point);
    }
    int page = (int) (point / PAGE);
    if (slotOfPage[page] == ABSENT) {
      load(page);
    }
    int start = (slotOfPage[page] * PAGE + (int) (point % PAGE)) * stride;
    System.arraycopy(values, start, into, 0, stride);
  }

  private void load(int page) throws IOException {
    int slot = nextSlot;
    nextSlot = (slot + 1) % pageOfSlot.length;
    if (pageOfSlot[slot] != ABSENT) {
      slotOfPage[pageOfSlot[slot]] = ABSENT;
    }
    pageOfSlot[slot] = page;
    slotOfPage[page] = slot;

    int rows = points.load((long) page * PAGE);
    for (DatasetRows density : densities) {
      density.load((long) page * PAGE);
    }
    int next = slot * PAGE * stride;
    for (int row = 0; row < rows; row++) {
      for (int direction = 0; direction < view.dimension(); direction++) {
        values[next++] = view.position(direction, points.get(row, view.axis(direction)));
      }
      for (int frame = 0; frame < densities.size(); frame++) {
        values[next++] = densities.get(frame).get(row, 0);
      }
    }
  }
}
