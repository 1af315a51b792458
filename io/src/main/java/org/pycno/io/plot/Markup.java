package org.pycno.io.plot;

/** Keeps text from being read as HTML or XML. */
public final class Markup {
  private static final int REPLACEMENT_CHARACTER = 0xFFFD;

  private Markup() {}

  /** Returns text that is safe between tags and inside a quoted attribute. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int character : text.codePoints().toArray()) {
      switch (character) {
        case '&' -> escaped.append("&amp;");
        case '<' -> escaped.append("&lt;");
        case '>' -> escaped.append("&gt;");
        case '"' -> escaped.append("&quot;");
        case '\'' -> escaped.append("&#39;");
        default -> escaped.appendCodePoint(legal(character) ? character : REPLACEMENT_CHARACTER);
      }
    }
    return escaped.toString();
  }

  /** The Char production of XML 1.0; other characters cannot even be escaped. */
  private static boolean legal(int character) {
    return character == '\t'
        || character == '\n'
        || character == '\r'
        || (character >= 0x20 && character <= 0xD7FF)
        || (character >= 0xE000 && character <= 0xFFFD)
        || character >= 0x10000;
  }
}
