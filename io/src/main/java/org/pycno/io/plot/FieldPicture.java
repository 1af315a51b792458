package org.pycno.io.plot;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.pycno.io.plot.Png.BLANK;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;

/** A scalar field as a PNG picture in viridis, a perceptually uniform colour map. */
public final class FieldPicture {
  static final byte[] VIRIDIS = readPalette();

  private FieldPicture() {}

  /**
   * Encodes {@code values[row * width + column]}, with row 0 at the bottom. Values beyond {@code
   * low} and {@code high} take the end colours; those that are not finite are transparent.
   */
  public static byte[] png(int width, double[] values, double low, double high) {
    if (width <= 0 || values.length == 0 || values.length % width != 0) {
      throw new IllegalArgumentException(values.length + " values are not rows of " + width);
    }
    return Png.encode(
        width, values.length / width, pixel -> shade(values[pixel], low, high), VIRIDIS);
  }

  /** Returns a strip one pixel high that runs from the lowest colour to the highest. */
  public static byte[] colorBar() {
    double[] ramp = new double[BLANK];
    Arrays.setAll(ramp, shade -> shade);
    return png(BLANK, ramp, 0, BLANK - 1);
  }

  private static int shade(double value, double low, double high) {
    if (!Double.isFinite(value)) {
      return BLANK;
    }
    double fraction = high > low ? (value - low) / (high - low) : 0.5;
    return (int) Math.round((BLANK - 1) * Math.max(0, Math.min(1, fraction)));
  }

  private static byte[] readPalette() {
    try (InputStream table = FieldPicture.class.getResourceAsStream("viridis.txt")) {
      String text = new String(Objects.requireNonNull(table).readAllBytes(), US_ASCII);
      return HexFormat.of().parseHex(text.replaceAll("#.*|\\s", ""));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
