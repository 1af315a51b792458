package org.pycno.io.gmsh;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import org.pycno.io.text.TextEncoding;

/** Presents UTF-16 or UTF-32 text as UTF-8, so that one byte-wise reader serves every file. */
final class NarrowingStream extends InputStream {
  private final Reader reader;
  private final char[] chunk = new char[8192];
  private ByteBuffer encoded = ByteBuffer.allocate(0);

  private NarrowingStream(Reader reader) {
    this.reader = reader;
  }

  /** Returns the stream's content past any byte-order mark, with one byte per ASCII character. */
  static InputStream of(InputStream source) throws IOException {
    InputStream stream = new BufferedInputStream(source);
    stream.mark(TextEncoding.HEAD_LENGTH);
    TextEncoding encoding = TextEncoding.detect(stream.readNBytes(TextEncoding.HEAD_LENGTH));
    stream.reset();
    stream.skipNBytes(encoding.markLength());
    return encoding.isWide()
        ? new NarrowingStream(new InputStreamReader(stream, encoding.charset()))
        : stream;
  }

  @Override
  public int read() throws IOException {
    return refill() ? Byte.toUnsignedInt(encoded.get()) : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length > 0 && !refill()) {
      return -1;
    }
    int count = Math.min(length, encoded.remaining());
    encoded.get(into, offset, count);
    return count;
  }

  private boolean refill() throws IOException {
    if (!encoded.hasRemaining()) {
      int count = Math.max(0, reader.read(chunk));
      encoded = StandardCharsets.UTF_8.encode(CharBuffer.wrap(chunk, 0, count));
    }
    return encoded.hasRemaining();
  }
}
