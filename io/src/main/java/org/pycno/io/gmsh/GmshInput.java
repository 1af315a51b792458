package org.pycno.io.gmsh;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import org.pycno.io.text.Spelling;
import org.pycno.io.text.TextEncoding;
import org.pycno.io.text.Typography;
import org.pycno.partition.InputException;

/** The numbers and lines of a mesh file, read alike from its text and its binary sections. */
final class GmshInput {
  private static final int MAX_LINE = 4096;
  private static final int MAX_DIGITS = 18;

  private final String name;
  private final InputStream stream;
  private final long fileSize;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
  private final byte[] word = new byte[MAX_LINE];
  private long bytesRead;
  private long lineNumber = 1;
  private long startLine = 1;
  private String section = "";
  private boolean binaryFile;
  private boolean binary;
  private int sizeWidth = Long.BYTES;

  GmshInput(String name, InputStream stream, long fileSize) {
    this.name = name;
    this.stream = stream;
    this.fileSize = fileSize;
  }

  /** Reads the integer 1, by which a binary file shows its byte order. */
  void readByteOrder(int sizeBytes) throws IOException {
    binaryFile = true;
    sizeWidth = sizeBytes;
    int one = require(Integer.BYTES).getInt();
    if (one != 1 && Integer.reverseBytes(one) != 1) {
      throw error("the binary data are damaged; was the file saved or copied as text?");
    }
    buffer.order(one == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  /** Reads numbers as binary from here to the end of the section, if the file is binary. */
  void startData() {
    binary = binaryFile;
  }

  boolean isBinary() {
    return binary;
  }

  /** Moves to the next section and returns its name; empty at the end of the file. */
  Optional<String> nextSection() throws IOException {
    section = "";
    while (available(1)) {
      String line = line();
      if (line.startsWith("$")) {
        section = line.substring(1);
        return Optional.of(section);
      }
    }
    return Optional.empty();
  }

  /** Requires the section to end here. */
  void endSection() throws IOException {
    binary = false;
    String found = text(readWord());
    if (!found.equalsIgnoreCase("$End" + section)) {
      throw error(
          "expected $End"
              + section
              + " but found "
              + Spelling.quote(found)
              + "; the section holds more than its header says");
    }
  }

  void skipSection() throws IOException {
    while (!line().equalsIgnoreCase("$End" + section)) {
      require(1);
    }
  }

  /** Returns the rest of the line, without the space around it. */
  String line() throws IOException {
    startLine = lineNumber;
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    while (available(1)) {
      byte next = nextByte();
      if (next == '\n' || next == '\r') {
        break;
      }
      if (line.size() < MAX_LINE) {
        line.write(next);
      }
    }
    return TextEncoding.decode(line.toByteArray()).strip();
  }

  /** Reads what the format calls an int. */
  int integer() throws IOException {
    long value = binary ? require(Integer.BYTES).getInt() : wholeNumber();
    if (value != (int) value) {
      throw error(value + " is too large");
    }
    return (int) value;
  }

  /** Reads what the format calls a size_t. */
  long size() throws IOException {
    if (!binary) {
      return wholeNumber();
    }
    return sizeWidth == Long.BYTES
        ? require(Long.BYTES).getLong()
        : Integer.toUnsignedLong(require(Integer.BYTES).getInt());
  }

  /** Reads how many things follow. */
  int count(String things) throws IOException {
    return plausible(size(), things);
  }

  /** Refuses a number of things that the file is too short for, or that is past the limit. */
  int plausible(long count, String things) {
    if (count < 0 || count > fileSize / 2) {
      throw error(
          "the header promises "
              + count
              + " "
              + things
              + ", but the file has only "
              + fileSize
              + " bytes");
    }
    if (count > GmshFile.MAX_COUNT) {
      throw error(count + " " + things + " are more than the limit of " + GmshFile.MAX_COUNT);
    }
    return (int) count;
  }

  double real() throws IOException {
    if (binary) {
      return require(Double.BYTES).getDouble();
    }
    int length = readWord();
    try {
      return Double.parseDouble(new String(word, 0, length, StandardCharsets.ISO_8859_1));
    } catch (NumberFormatException e) {
      throw notA("a finite number", length);
    }
  }

  void skipIntegers(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      integer();
    }
  }

  void skipReals(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      real();
    }
  }

  /** Returns an error that names the file and the place just read. */
  InputException error(String cause) {
    String place = binaryFile ? ": byte " + (bytesRead - buffer.remaining()) : ":" + startLine;
    String inside = section.isEmpty() ? "" : ": in $" + Spelling.printable(section);
    return new InputException(name + place + inside + ": " + cause);
  }

  private long wholeNumber() throws IOException {
    int length = readWord();
    int first = word[0] == '-' || word[0] == '+' ? 1 : 0;
    if (first == length || length > MAX_DIGITS) {
      throw notA("a whole number of at most " + MAX_DIGITS + " digits", length);
    }
    long value = 0;
    for (int i = first; i < length; i++) {
      if (word[i] < '0' || word[i] > '9') {
        throw notA("a whole number", length);
      }
      value = 10 * value + (word[i] - '0');
    }
    return word[0] == '-' ? -value : value;
  }

  private InputException notA(String expected, int length) {
    String found = text(length);
    if (found.startsWith("$")) {
      return error("the header promises more than the section holds");
    }
    Optional<String> advice = Typography.lookAlike(found).or(() -> Typography.decimalComma(found));
    return error(
        "expected "
            + expected
            + " but found "
            + Spelling.quote(found)
            + advice.map(text -> "; " + text).orElse(""));
  }

  private String text(int length) {
    return TextEncoding.decode(Arrays.copyOf(word, length));
  }

  /** Reads up to the next space or line end, which stays unread, and returns the length. */
  private int readWord() throws IOException {
    while (isSpace(require(1).get(buffer.position()))) {
      nextByte();
    }
    startLine = lineNumber;
    int length = 0;
    while (length < word.length && available(1) && !isSpace(buffer.get(buffer.position()))) {
      word[length++] = buffer.get();
    }
    return length;
  }

  private static boolean isSpace(byte value) {
    return value == ' ' || value == '\n' || value == '\r' || value == '\t';
  }

  private byte nextByte() {
    byte next = buffer.get();
    if (next == '\n') {
      lineNumber++;
    }
    return next;
  }

  private ByteBuffer require(int bytes) throws IOException {
    if (!available(bytes)) {
      throw error("the file ends too early; it may have been cut short");
    }
    return buffer;
  }

  private boolean available(int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      buffer.compact();
      int read = stream.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
      bytesRead += read;
      buffer.limit(buffer.position() + read).position(0);
    }
    return buffer.remaining() >= bytes;
  }
}
