package org.pycno.io.casefile;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.stream.Stream;
import org.tomlj.Toml;

/** Writes the tree of a case back as TOML, keeping expressions as they were written. */
final class TomlWriter {
  private TomlWriter() {}

  static String write(Value root) {
    StringBuilder toml =
        new StringBuilder("# The case as run, with overrides and defaults filled in.\n");
    root.members()
        .forEach(
            (name, section) -> {
              String body =
                  assignments(section.members()).map(line -> line + "\n").collect(joining());
              if (!body.isEmpty()) {
                toml.append("\n[").append(name).append("]\n").append(body);
              }
            });
    return toml.toString();
  }

  private static Stream<String> assignments(Map<String, Value> members) {
    return members.entrySet().stream()
        .filter(member -> member.getValue().isPresent())
        .map(member -> key(member.getKey()) + " = " + literal(member.getValue()));
  }

  private static String key(String name) {
    return name.matches("[A-Za-z0-9_-]+") ? name : quoted(name);
  }

  private static String literal(Value value) {
    Object content = value.content();
    if (content instanceof Value.Members members) {
      return assignments(members.byName()).collect(joining(", ", "{ ", " }"));
    }
    if (content instanceof Value.Items items) {
      return items.values().stream().map(TomlWriter::literal).collect(joining(", ", "[", "]"));
    }
    if (content instanceof String text) {
      return quoted(text);
    }
    return String.valueOf(content).replace(".0E", "e").replace('E', 'e');
  }

  private static String quoted(String text) {
    // The library also escapes the apostrophe, which TOML does not allow.
    return Stream.of(text.split("'", -1)).map(Toml::tomlEscape).collect(joining("'", "\"", "\""));
  }
}
