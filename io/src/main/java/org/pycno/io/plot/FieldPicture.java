package org.pycno.io.plot;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/**
 * A scalar field as a PNG picture in viridis, a perceptually uniform colour map. The file is
 * written here because ImageIO loads AWT's native libraries, which compute nodes often lack.
 */
public final class FieldPicture {
  private static final byte[] SIGNATURE = HexFormat.of().parseHex("89504e470d0a1a0a");
  private static final byte BIT_DEPTH = 8;
  private static final byte INDEXED_COLOR = 3;

  /** The palette's last entry is given up to mean "no value". */
  private static final int BLANK = 255;

  private static final byte[] VIRIDIS = readPalette();

  private FieldPicture() {}

  /**
   * Encodes {@code values[row * width + column]}, with row 0 at the bottom. Values beyond {@code
   * low} and {@code high} take the end colours; those that are not finite are transparent.
   */
  public static byte[] png(int width, double[] values, double low, double high) {
    if (width <= 0 || values.length == 0 || values.length % width != 0) {
      throw new IllegalArgumentException(values.length + " values are not rows of " + width);
    }
    int height = values.length / width;
    ByteArrayOutputStream pixels = new ByteArrayOutputStream();
    try (OutputStream deflater = new DeflaterOutputStream(pixels)) {
      byte[] line = new byte[1 + width]; // A leading zero means "not filtered".
      for (int row = height - 1; row >= 0; row--) {
        for (int column = 0; column < width; column++) {
          line[1 + column] = (byte) shade(values[row * width + column], low, high);
        }
        deflater.write(line);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height);
    byte[] opacity = new byte[BLANK + 1];
    Arrays.fill(opacity, 0, BLANK, (byte) 0xff);

    ByteArrayOutputStream png = new ByteArrayOutputStream();
    png.writeBytes(SIGNATURE);
    png.writeBytes(chunk("IHDR", header.put(BIT_DEPTH).put(INDEXED_COLOR).array()));
    png.writeBytes(chunk("PLTE", VIRIDIS));
    png.writeBytes(chunk("tRNS", opacity));
    png.writeBytes(chunk("IDAT", pixels.toByteArray()));
    png.writeBytes(chunk("IEND", new byte[0]));
    return png.toByteArray();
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

  private static byte[] chunk(String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(12 + data.length);
    chunk.putInt(data.length).put(type.getBytes(US_ASCII)).put(data);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, 4 + data.length);
    return chunk.putInt((int) checksum.getValue()).array();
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
