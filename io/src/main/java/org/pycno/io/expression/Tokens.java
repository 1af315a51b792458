package org.pycno.io.expression;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pycno.io.text.Spelling;
import org.pycno.io.text.Typography;
import org.pycno.partition.InputException;

/** A cursor over the numbers, names and symbols of an expression. */
final class Tokens {
  static final String NAME = "[\\p{L}_][\\p{L}0-9_]*+";
  static final Pattern PATTERN =
      Pattern.compile(
          "(?<number>(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)"
              + "|(?<name>"
              + NAME
              + ")(?<call>\\s*+\\()?"
              + "|\\*\\*|\\S");

  /** A call is a name together with its opening bracket. */
  enum Kind {
    NUMBER,
    NAME,
    CALL,
    SYMBOL,
    END
  }

  private final String source;
  private final Matcher matcher;
  private Kind kind = Kind.END;
  private String text = "";

  Tokens(String source) {
    this.source = source;
    this.matcher = PATTERN.matcher(source);
    take();
  }

  Kind kind() {
    return kind;
  }

  /** Returns the current token and moves past it. */
  String take() {
    String taken = text;
    if (!matcher.find()) {
      kind = Kind.END;
      text = "";
    } else if (matcher.group("name") != null) {
      kind = matcher.group("call") == null ? Kind.NAME : Kind.CALL;
      text = matcher.group("name");
    } else {
      kind = matcher.group("number") == null ? Kind.SYMBOL : Kind.NUMBER;
      text = matcher.group().equals("**") ? "^" : matcher.group();
    }
    return taken;
  }

  /** Moves past the symbol if it comes next. */
  boolean accept(String symbol) {
    boolean found = kind == Kind.SYMBOL && text.equals(symbol);
    if (found) {
      take();
    }
    return found;
  }

  /** Returns the error for a token that cannot stand here. */
  InputException unexpected(String expected) {
    if (kind == Kind.END) {
      return new InputException(
          Spelling.quote(source) + " ends where " + expected + " should follow");
    }
    String advice =
        Typography.lookAlike(text)
            .or(() -> Typography.decimalComma(text.equals(",") ? source : ""))
            .orElse("expected " + expected);
    return new InputException(
        "unexpected "
            + Spelling.quote(text)
            + " at character "
            + (matcher.start() + 1)
            + " of "
            + Spelling.quote(source)
            + "; "
            + advice);
  }
}
