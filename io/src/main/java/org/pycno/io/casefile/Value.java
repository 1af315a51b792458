package org.pycno.io.casefile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pycno.io.text.Spelling;
import org.pycno.io.text.Typography;
import org.pycno.partition.InputException;

/**
 * One key of a case, present or not, and the place where it was written. A reader that finds a
 * mistake records it and returns a placeholder, so that reading goes on. A value is rejected only
 * once, which keeps one mistake from causing several messages.
 */
final class Value {
  /** The content of a table, in the order written. */
  record Members(Map<String, Value> byName) {
    Members() {
      this(new LinkedHashMap<>());
    }
  }

  /** The content of a list. */
  record Items(List<Value> values) {}

  private final Mistakes mistakes;
  private final String key;
  private final Origin origin;
  private @Nullable Object content;
  private boolean rejected;

  Value(Mistakes mistakes, String key, Origin origin) {
    this.mistakes = mistakes;
    this.key = key;
    this.origin = origin;
  }

  String key() {
    return key;
  }

  Origin origin() {
    return origin;
  }

  /** Returns Members, Items, a String, a Number, a Boolean, a date or time, or null if absent. */
  @Nullable Object content() {
    return content;
  }

  boolean isPresent() {
    return content != null;
  }

  /** Returns whether no mistake has been found in this value or in anything within it. */
  boolean isSound() {
    if (content instanceof Items items) {
      return !rejected && items.values().stream().allMatch(Value::isSound);
    }
    if (content instanceof Members members) {
      return !rejected && members.byName().values().stream().allMatch(Value::isSound);
    }
    return !rejected;
  }

  /** Returns an absent value that would be a member of this table. */
  Value member(String name, Origin where) {
    String shown = Spelling.printable(name);
    return new Value(mistakes, key.isEmpty() ? shown : key + "." + shown, where);
  }

  /** Returns an absent value that would be an item of this list. */
  Value item(int index, Origin where) {
    return new Value(mistakes, key + "[" + index + "]", where);
  }

  /** Returns this value as the named member of a table. */
  Value renamed(Value table, String name) {
    Value renamed = table.member(name, origin);
    renamed.content = content;
    return renamed;
  }

  Value set(Object replacement) {
    content = replacement;
    if (replacement instanceof List<?> list) {
      List<Value> values = new ArrayList<>();
      list.forEach(entry -> values.add(item(values.size(), origin).set(entry)));
      content = new Items(values);
    }
    return this;
  }

  void remove() {
    content = null;
  }

  /** Fills in the default if the value is absent, so that it appears in the case as run. */
  Value or(Object fallback) {
    return isPresent() ? this : set(fallback);
  }

  void reject(String cause) {
    reject(List.of(cause));
  }

  void reject(InputException causes) {
    reject(causes.messages());
  }

  private void reject(List<String> causes) {
    if (!rejected) {
      causes.forEach(cause -> mistakes.add(origin, key + ": " + cause));
    }
    excuse();
  }

  /** Rejects the value for a cause that is independent of any found before. */
  void rejectAgain(String cause) {
    rejected = false;
    reject(cause);
  }

  /** Marks the value as wrong because of a mistake that has been reported elsewhere. */
  void excuse() {
    rejected = true;
  }

  boolean isRejected() {
    return rejected;
  }

  void warn(String cause) {
    mistakes.warning(origin, key + ": " + cause);
  }

  /** Rejects the value for being absent or not what is described. */
  void rejectAsNot(String expected) {
    rejectAsNot(expected, lookAlike());
  }

  void rejectAsNot(String expected, String remark) {
    if (content == null) {
      reject("is missing; it must be " + expected);
    } else {
      reject("must be " + expected + ", not " + shown() + remark);
    }
  }

  Optional<String> text(String expected) {
    if (content instanceof String text) {
      return Optional.of(text);
    }
    rejectAsNot(expected);
    return Optional.empty();
  }

  boolean flag(boolean fallback) {
    if (or(fallback).content instanceof String text) {
      Spelling.match(text, List.of("true", "false")).map(Boolean::valueOf).ifPresent(this::set);
    }
    if (content instanceof Boolean flag) {
      return flag;
    }
    rejectAsNot("true or false");
    return fallback;
  }

  /** Returns the one of the names that the value spells, in whatever letter case. */
  Optional<String> choice(Collection<String> names) {
    Optional<String> typed = text("one of " + Spelling.list(names)).map(String::strip);
    Optional<String> match = typed.flatMap(text -> Spelling.match(text, names));
    if (match.isPresent()) {
      set(match.get());
    } else if (typed.isPresent()) {
      reject("unknown value " + shown() + lookAlike() + "; " + Spelling.advice(typed.get(), names));
    }
    return match;
  }

  /** Returns the constant that the value names, such as CRANK_NICOLSON for "crank-nicolson". */
  <E extends Enum<E>> E choice(E fallback) {
    Map<String, E> byName = new LinkedHashMap<>();
    for (E constant : fallback.getDeclaringClass().getEnumConstants()) {
      byName.put(CaseFile.spelling(constant), constant);
    }
    return or(CaseFile.spelling(fallback))
        .choice(byName.keySet())
        .map(byName::get)
        .orElse(fallback);
  }

  /** Returns the items of a list, or none if the value is something else. */
  List<Value> items(String expected) {
    if (content instanceof Items items) {
      return items.values();
    }
    rejectAsNot(expected);
    return List.of();
  }

  /** Returns the items of a list, for which a single item may also be written bare. */
  List<Value> oneOrMore() {
    if (content != null && !(content instanceof Items)) {
      set(List.of(content));
    }
    return or(List.of()).items("a list");
  }

  /** Returns the members of a table, which is empty if it is absent or something else. */
  Map<String, Value> members() {
    if (or(new Members()).content instanceof Members members) {
      return members.byName();
    }
    rejectAsNot("a table");
    return new LinkedHashMap<>();
  }

  private String lookAlike() {
    return Typography.lookAlike(content instanceof String text ? text : "")
        .map(advice -> "; " + advice)
        .orElse("");
  }

  private String shown() {
    if (content instanceof Items items) {
      return "a list of " + items.values().size();
    }
    if (content instanceof Members) {
      return "a table";
    }
    return content instanceof String text ? Spelling.quote(text) : String.valueOf(content);
  }
}
