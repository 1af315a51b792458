package org.pycno.io.casefile;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pycno.io.text.Spelling;

/** A table with a fixed set of keys. Opening it reports the keys that do not belong. */
final class KeyTable {
  private final Map<String, Value> members;

  /** Opens one of the tables that {@link Schema} lists. */
  KeyTable(Value table) {
    this(table, Objects.requireNonNull(Schema.tables().get(table.key())));
  }

  KeyTable(Value table, List<String> keys) {
    members = table.members();
    Map<String, Value> written = new LinkedHashMap<>(members);
    members.clear();
    keys.forEach(key -> members.put(key, table.member(key, table.origin())));
    written.forEach(
        (typed, value) -> {
          Optional<String> key = Spelling.match(typed, keys);
          if (key.isEmpty()) {
            rejectUnknown(table, typed, value, keys);
          } else if (get(key.get()).isPresent()) {
            value.reject("is given twice, in different letter case");
          } else {
            members.put(key.get(), value.renamed(table, key.get()));
          }
        });
    if (table.isRejected()) {
      members.values().forEach(Value::excuse);
    }
  }

  /**
   * Opens a table in which people may try to give fields their values; {@code home} says how to.
   */
  static KeyTable redirecting(
      Value table, List<String> keys, Collection<String> fields, UnaryOperator<String> home) {
    table
        .members()
        .forEach(
            (typed, value) ->
                Spelling.match(typed, fields)
                    .filter(field -> Spelling.match(typed, keys).isEmpty())
                    .ifPresent(field -> value.reject("misplaced key; write " + home.apply(field))));
    return new KeyTable(table, keys);
  }

  /** Returns the value of a key, which may be absent. */
  Value get(String key) {
    return Objects.requireNonNull(members.get(key), key);
  }

  private void rejectUnknown(Value table, String typed, Value value, List<String> keys) {
    boolean top = table.key().isEmpty();
    Optional<String> home = Schema.home(typed);
    boolean isMisspeltSection =
        top
            && value.content() instanceof Value.Members
            && Spelling.nearest(typed, keys).isPresent();
    if (home.isPresent() && !isMisspeltSection) {
      value.reject("misplaced key; it belongs in [" + home.get() + "]");
    } else if (!top && Spelling.match(typed, Schema.SECTIONS).isPresent()) {
      value.reject("misplaced section; it belongs at the top level, as [" + typed + "]");
    } else {
      value.reject((top ? "unknown section; " : "unknown key; ") + Spelling.advice(typed, keys));
      // The key that was meant is then not also reported as missing.
      Spelling.nearest(typed, keys)
          .map(this::get)
          .filter(meant -> !meant.isPresent())
          .ifPresent(Value::excuse);
    }
  }
}
