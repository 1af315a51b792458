package org.pycno.io.casefile;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A section whose tables the user names, such as [scalars.NAME]. The names become those of files
 * and columns.
 */
final class NamedTables {
  private static final int LIMIT = 64;
  private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_-]{0,39}");

  private NamedTables() {}

  /** Returns the tables that are sound so far, in the order of the file, and rejects the rest. */
  static Map<String, Value> read(Value section, String noun) {
    Map<String, Value> tables = new LinkedHashMap<>();
    if (section.members().size() > LIMIT) {
      section.reject("there are " + section.members().size() + "; the limit is " + LIMIT);
      return tables;
    }
    for (Map.Entry<String, Value> entry : section.members().entrySet()) {
      String name = entry.getKey();
      Value value = entry.getValue();
      if (!(value.content() instanceof Value.Members)) {
        value.reject(
            "must be a table; write each "
                + noun
                + " as ["
                + section.key()
                + ".NAME], with its keys below");
      } else if (!NAME.matcher(name).matches()) {
        value.reject(
            "a "
                + noun
                + "'s name must start with a letter, and have at most 40 of the characters A-Z, a-z, 0-9, _ and -");
      } else if (tables.keySet().stream().anyMatch(name::equalsIgnoreCase)) {
        value.reject("clashes with a name that differs from it only in letter case");
      } else {
        tables.put(name, value);
      }
    }
    return tables;
  }
}
