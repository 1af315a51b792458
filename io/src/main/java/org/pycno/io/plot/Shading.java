package org.pycno.io.plot;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;

/** The nearest thing at each pixel of a {@link Scene}, and the colour that it takes. */
final class Shading {
  /** Each has a stretch of the palette. */
  enum Material {
    FLOOR(0, 16),
    SURFACE(16, 112),
    CUT(128, 127);

    private final int firstEntry;
    private final int entries;

    Material(int firstEntry, int entries) {
      this.firstEntry = firstEntry;
      this.entries = entries;
    }

    private int entry(double tone) {
      return firstEntry + (int) Math.round((entries - 1) * Math.max(0, Math.min(1, tone)));
    }
  }

  private static final int[] FLOOR_COLORS = {0xaeb6c2, 0xe9edf2};
  private static final int[] SURFACE_COLORS = {0x0b1d3a, 0x1b5a96, 0x4f9fd3, 0xe4f4fd};
  private static final byte[] PALETTE = palette();

  /** The light that reaches a face which is turned away, and the share that a deep cleft loses. */
  private static final double AMBIENT = 0.2;

  private static final double SHADOW = 0.9;

  /** The directions in which a pixel looks for what overhangs it. */
  private static final int[][] AROUND = {{1, 0}, {1, 1}, {0, 1}, {-1, 1}};

  final int width;
  final int height;

  /** The distance towards the viewer, in pixels. */
  private final float[] nearness;

  private final float[] tones;
  private final byte[] materials;

  Shading(int width, int height) {
    this.width = width;
    this.height = height;
    nearness = new float[width * height];
    tones = new float[nearness.length];
    materials = new byte[nearness.length];
    Arrays.fill(nearness, Float.NEGATIVE_INFINITY);
  }

  void paint(int pixel, double near, Material material, double tone) {
    if (near > nearness[pixel]) {
      nearness[pixel] = (float) near;
      tones[pixel] = (float) tone;
      materials[pixel] = (byte) material.firstEntry;
    }
  }

  /** A part of the picture. */
  record Window(int left, int bottom, int width, int height) {}

  Window whole() {
    return new Window(0, 0, width, height);
  }

  /** The part that has more than the floor, with a margin. */
  Window occupied() {
    int[] found =
        IntStream.range(0, nearness.length).filter(pixel -> !is(pixel, Material.FLOOR)).toArray();
    if (found.length == 0) {
      return whole();
    }
    IntSummaryStatistics columns =
        Arrays.stream(found).map(pixel -> pixel % width).summaryStatistics();
    int margin = (columns.getMax() - columns.getMin()) / 30;
    int left = Math.max(0, columns.getMin() - margin);
    int bottom = Math.max(0, found[0] / width - margin);
    return new Window(
        left,
        bottom,
        Math.min(width, columns.getMax() + 1 + margin) - left,
        Math.min(height, found[found.length - 1] / width + 1 + margin) - bottom);
  }

  byte[] png(double facetPixels, Window window) {
    int radius = (int) Math.min(5, Math.round(facetPixels / 2));
    return Png.encode(
        window.width,
        window.height,
        pixel ->
            entry(
                (window.bottom + pixel / window.width) * width + window.left + pixel % window.width,
                radius),
        PALETTE);
  }

  private int entry(int pixel, int radius) {
    if (isEmpty(pixel)) {
      return Png.BLANK;
    } else if (is(pixel, Material.CUT)) {
      return Material.CUT.entry(tones[pixel]);
    } else if (is(pixel, Material.FLOOR)) {
      return Material.FLOOR.entry(1 - overhang(pixel));
    }
    double light = AMBIENT + (1 - AMBIENT) * Math.pow(smoothTone(pixel, radius), 1.5);
    return Material.SURFACE.entry(light * (1 - SHADOW * overhang(pixel)));
  }

  /** The mean over the neighbours that lie on the same sheet of the surface. */
  private double smoothTone(int pixel, int radius) {
    double sum = 0;
    int count = 0;
    for (int up = -radius; up <= radius; up++) {
      for (int right = -radius; right <= radius; right++) {
        int other = neighbor(pixel, right, up);
        if (is(other, Material.SURFACE)
            && Math.abs(nearness[other] - nearness[pixel]) <= 4 * radius) {
          sum += tones[other];
          count++;
        }
      }
    }
    return sum / count;
  }

  /** From 0 on a plane or a ridge to 1 at the bottom of a deep cleft. */
  private double overhang(int pixel) {
    int step = 1 + Math.max(width, height) / 400;
    double sum = 0;
    for (int[] direction : AROUND) {
      for (int reach = step; reach <= 3 * step; reach += step) {
        int ahead = neighbor(pixel, reach * direction[0], reach * direction[1]);
        int behind = neighbor(pixel, -reach * direction[0], -reach * direction[1]);
        double hollow = (nearness[ahead] + nearness[behind]) / 2 - nearness[pixel];
        sum += Math.max(0, Math.min(1, hollow / (2 * reach)));
      }
    }
    return sum / (3 * AROUND.length);
  }

  /** The pixel itself stands in for one beyond the picture. */
  private int neighbor(int pixel, int right, int up) {
    int column = pixel % width + right;
    int row = pixel / width + up;
    return column < 0 || column >= width || row < 0 || row >= height ? pixel : row * width + column;
  }

  private boolean isEmpty(int pixel) {
    return nearness[pixel] == Float.NEGATIVE_INFINITY;
  }

  private boolean is(int pixel, Material material) {
    return materials[pixel] == (byte) material.firstEntry;
  }

  private static byte[] palette() {
    byte[] palette = new byte[FieldPicture.VIRIDIS.length];
    blend(FLOOR_COLORS, Material.FLOOR, palette);
    blend(SURFACE_COLORS, Material.SURFACE, palette);
    for (int i = 0; i < Material.CUT.entries; i++) {
      System.arraycopy(
          FieldPicture.VIRIDIS, 3 * 2 * i, palette, 3 * (Material.CUT.firstEntry + i), 3);
    }
    return palette;
  }

  private static void blend(int[] colors, Material material, byte[] palette) {
    for (int i = 0; i < material.entries; i++) {
      double place = (colors.length - 1.0) * i / (material.entries - 1);
      int below = Math.min((int) place, colors.length - 2);
      for (int channel = 0; channel < 3; channel++) {
        int from = (colors[below] >> (16 - 8 * channel)) & 0xff;
        int to = (colors[below + 1] >> (16 - 8 * channel)) & 0xff;
        palette[3 * (material.firstEntry + i) + channel] =
            (byte) Math.round(from + (place - below) * (to - from));
      }
    }
  }
}
