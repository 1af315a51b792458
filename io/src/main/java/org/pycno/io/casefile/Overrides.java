package org.pycno.io.casefile;

import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.pycno.io.text.Spelling;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;

/** Applies {@code --set KEY=VALUE} to the tree of a case file. An empty value removes the key. */
final class Overrides {
  private Overrides() {}

  static void apply(String override, Value root, Mistakes mistakes) {
    Origin origin = Origin.ofOverride(override);
    int equals = override.indexOf('=');
    List<String> path = equals < 0 ? List.of() : path(override.substring(0, equals));
    if (path.isEmpty() || path.contains("") || path.size() > CaseFile.MAX_NESTING) {
      mistakes.add(origin, Spelling.quote(override) + " is not KEY=VALUE, as in time.end=10");
      return;
    }
    String text = override.substring(equals + 1).strip();
    Value table = root;
    for (String typed : path.subList(0, path.size() - 1)) {
      table = subtable(table, typed, origin);
    }
    Map<String, Value> members = table.members();
    String name = existing(path.get(path.size() - 1), members);
    Value value = table.member(name, origin);
    if (!text.isEmpty()) {
      members.put(name, parse(value, text));
    } else if (members.remove(name) == null) {
      value.reject("has no value after the =, and the case has no such key to remove");
    }
  }

  private static List<String> path(String key) {
    if (key.contains("\"") || key.contains("'")) {
      try {
        return Toml.parseDottedKey(key.strip());
      } catch (IllegalArgumentException e) {
        return List.of();
      }
    }
    return Arrays.stream(key.split("\\.", -1)).map(String::strip).toList();
  }

  private static Value subtable(Value table, String typed, Origin origin) {
    Map<String, Value> members = table.members();
    String name = existing(typed, members);
    Value member = members.get(name);
    if (member == null || !(member.content() instanceof Value.Members)) {
      member = table.member(name, origin).set(new Value.Members());
      members.put(name, member);
    }
    return member;
  }

  private static String existing(String typed, Map<String, Value> members) {
    return Spelling.match(typed, members.keySet()).orElse(typed);
  }

  /** Reads a TOML value or, since a shell removes quotes, a bare word or a list of them. */
  private static Value parse(Value value, String text) {
    TomlParseResult toml = TomlReader.parse(value.origin().label(), "value = " + text);
    Object parsed = toml.hasErrors() || toml.size() != 1 ? null : toml.get("value");
    if (parsed != null && !(parsed instanceof Temporal)) {
      return TomlReader.fill(value, parsed, position -> value.origin());
    }
    if (text.startsWith("[") && text.endsWith("]") && text.lastIndexOf('[') == 0) {
      List<Value> items = new ArrayList<>();
      for (String item : splitOutsideBrackets(text.substring(1, text.length() - 1))) {
        items.add(parse(value.item(items.size(), value.origin()), item.strip()));
      }
      return value.set(new Value.Items(items));
    }
    return value.set(text);
  }

  private static List<String> splitOutsideBrackets(String text) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '(' || c == ')') {
        depth += c == '(' ? 1 : -1;
      } else if (c == ',' && depth == 0) {
        parts.add(text.substring(start, i));
        start = i + 1;
      }
    }
    parts.add(text.substring(start));
    return parts;
  }
}
