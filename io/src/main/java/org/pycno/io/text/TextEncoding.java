package org.pycno.io.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * How a text file is encoded, as far as its first bytes tell.
 *
 * @param markLength the bytes taken by the byte-order mark
 */
public record TextEncoding(Charset charset, int markLength) {
  /** The number of bytes that {@link #detect} looks at. */
  public static final int HEAD_LENGTH = 4;

  private static final String MARK = "\uFEFF";
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  // UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
  private static final List<Charset> MARKED =
      List.of(
          Charset.forName("UTF-32LE"),
          Charset.forName("UTF-32BE"),
          StandardCharsets.UTF_16LE,
          StandardCharsets.UTF_16BE,
          StandardCharsets.UTF_8);

  /** Recognises a byte-order mark, or UTF-16 without one; anything else is taken for UTF-8. */
  public static TextEncoding detect(byte[] head) {
    for (Charset charset : MARKED) {
      byte[] mark = MARK.getBytes(charset);
      if (head.length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length)) {
        return new TextEncoding(charset, mark.length);
      }
    }
    if (head.length >= HEAD_LENGTH) {
      if (head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0) {
        return new TextEncoding(StandardCharsets.UTF_16LE, 0);
      }
      if (head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0) {
        return new TextEncoding(StandardCharsets.UTF_16BE, 0);
      }
    }
    return new TextEncoding(StandardCharsets.UTF_8, 0);
  }

  /**
   * Decodes text, with every line ending as a line feed. Bytes that are not UTF-8 are read as
   * Windows-1252.
   */
  public static String decode(byte[] bytes) {
    TextEncoding encoding = detect(bytes);
    int start = encoding.markLength();
    int length = bytes.length - start;
    String text;
    try {
      ByteBuffer content = ByteBuffer.wrap(bytes, start, length);
      text = encoding.charset().newDecoder().decode(content).toString();
    } catch (CharacterCodingException e) {
      text = new String(bytes, start, length, encoding.isWide() ? encoding.charset() : WINDOWS);
    }
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Returns whether an ASCII character takes more than one byte. */
  public boolean isWide() {
    return !charset.equals(StandardCharsets.UTF_8);
  }
}
