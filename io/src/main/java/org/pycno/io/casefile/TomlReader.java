package org.pycno.io.casefile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.pycno.io.text.Spelling;
import org.pycno.io.text.Typography;
import org.pycno.partition.InputException;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Turns TOML text into a tree of values, and explains its syntax errors. */
final class TomlReader {
  private static final TomlParseOptions OPTIONS =
      TomlParseOptions.sourceless().withMaxNestingDepth(CaseFile.MAX_NESTING);

  private record Hint(Pattern pattern, String advice) {
    Hint(String regex, String advice) {
      this(Pattern.compile(regex), advice);
    }
  }

  private static final List<Hint> HINTS =
      List.of(
          new Hint("\\\\[^\"]", "write paths with / instead of \\"),
          new Hint("=\\s*+(True|TRUE|False|FALSE)\\b", "true and false are written in lower case"),
          new Hint(
              "[=\\[,]\\s*+[-+]?+(\\.\\d|\\d++\\.(?!\\d))",
              "a number needs digits on both sides of the point, as in 0.5 or 1.0"),
          new Hint(
              "=[^\"'=#{]*?([*/^(]|\\b(?!true|false)\\p{L})[^\"'=]*+$",
              "words and expressions go in quotes"));
  private static final int LONGEST_HINTED_LINE = 1000;

  private TomlReader() {}

  /** Returns the file's top-level table, having recorded any syntax errors. */
  static Value read(String label, String text, Mistakes mistakes) {
    if (text.indexOf('\0') >= 0 || text.stripLeading().startsWith("$MeshFormat")) {
      throw new InputException(
          label
              + ": is not a case file, which is TOML text; a mesh is named"
              + " in a case file, as file = \"...\" under [mesh]");
    }
    List<String> lines = text.lines().toList();
    Function<TomlPosition, Origin> origins =
        position -> {
          int line = Math.max(1, Math.min(position.line(), lines.size()));
          return new Origin(label + ":" + line, line, lines.get(line - 1));
        };
    TomlParseResult toml = parse(label, text);
    int lastLine = 0;
    for (TomlParseError error : toml.errors()) {
      Origin origin = origins.apply(error.position());
      if (origin.order() != lastLine) {
        mistakes.add(origin, explain(String.valueOf(error.getMessage()), origin.text()));
      }
      lastLine = origin.order();
    }
    return fill(new Value(mistakes, "", new Origin(label, 0, "")), toml, origins);
  }

  static TomlParseResult parse(String label, String text) {
    try {
      return Toml.parse(text, OPTIONS);
    } catch (OutOfMemoryError e) {
      throw new InputException(label + ": has too many entries for this process's heap");
    }
  }

  /** Gives the value the content that the TOML parser found. */
  static Value fill(Value value, Object parsed, Function<TomlPosition, Origin> origins) {
    if (parsed instanceof TomlTable table) {
      Value.Members members = new Value.Members();
      for (String name : table.keySet()) {
        List<String> path = List.of(name);
        Value member =
            value.member(name, origins.apply(requireNonNull(table.inputPositionOf(path))));
        members.byName().put(name, fill(member, requireNonNull(table.get(path)), origins));
      }
      return value.set(members);
    }
    if (parsed instanceof TomlArray array) {
      List<Value> items = new ArrayList<>();
      for (int i = 0; i < array.size(); i++) {
        items.add(
            fill(value.item(i, origins.apply(array.inputPositionOf(i))), array.get(i), origins));
      }
      return value.set(new Value.Items(items));
    }
    return value.set(parsed);
  }

  private static String explain(String message, String line) {
    String code = line.substring(0, Math.min(line.length(), LONGEST_HINTED_LINE)).split("#", 2)[0];
    // A line that is valid by itself clashes with another, and its spelling needs no advice.
    boolean syntax = Toml.parse(code, OPTIONS).hasErrors();
    String advice =
        Typography.lookAlike(code)
            .or(() -> code.contains("[") ? Optional.empty() : Typography.decimalComma(code))
            .or(
                () ->
                    HINTS.stream()
                        .filter(hint -> syntax && hint.pattern().matcher(code).find())
                        .map(Hint::advice)
                        .findFirst())
            .map(text -> "; " + text)
            .orElse("");
    String cause = message.substring(0, Math.min(message.length(), 200)).replaceAll("\\p{Cc}", "?");
    return Spelling.printable(code.strip()) + ": not valid TOML (" + cause + ")" + advice;
  }
}
