package org.pycno.io.plot;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.IntUnaryOperator;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes PNG pictures with a palette. The file is written here because ImageIO loads AWT's native
 * libraries, which compute nodes often lack.
 */
final class Png {
  /** The palette's last entry is transparent. */
  static final int BLANK = 255;

  private static final byte[] SIGNATURE = HexFormat.of().parseHex("89504e470d0a1a0a");
  private static final byte BIT_DEPTH = 8;
  private static final byte INDEXED_COLOR = 3;

  private Png() {}

  /**
   * Encodes a picture whose pixels are numbered row by row from the bottom.
   *
   * @param palette the red, green and blue of each of 256 entries
   */
  static byte[] encode(int width, int height, IntUnaryOperator entryOfPixel, byte[] palette) {
    ByteArrayOutputStream pixels = new ByteArrayOutputStream();
    try (OutputStream deflater = new DeflaterOutputStream(pixels)) {
      byte[] line = new byte[1 + width]; // A leading zero means "not filtered".
      for (int row = height - 1; row >= 0; row--) {
        for (int column = 0; column < width; column++) {
          line[1 + column] = (byte) entryOfPixel.applyAsInt(row * width + column);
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
    png.writeBytes(chunk("PLTE", palette));
    png.writeBytes(chunk("tRNS", opacity));
    png.writeBytes(chunk("IDAT", pixels.toByteArray()));
    png.writeBytes(chunk("IEND", new byte[0]));
    return png.toByteArray();
  }

  private static byte[] chunk(String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(12 + data.length);
    chunk.putInt(data.length).put(type.getBytes(US_ASCII)).put(data);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, 4 + data.length);
    return chunk.putInt((int) checksum.getValue()).array();
  }
}
