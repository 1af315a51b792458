package org.pycno.io.expression;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Matcher;
import org.pycno.partition.InputException;
import org.pycno.solver.model.SpaceTimeFunction;

/** Compiles expressions. */
public final class Expressions {
  /** The most characters in an expression. */
  public static final int MAX_LENGTH = 50_000;

  /** The deepest nesting of brackets, signs and powers. */
  public static final int MAX_NESTING = 100;

  /** The most operations that may each depend on the one before, as in a long sum. */
  public static final int MAX_CHAIN = 2_000;

  /** The names with a meaning of their own, which parameters cannot take. */
  public static final List<String> RESERVED = List.of("x", "y", "z", "t", "pi");

  private Expressions() {}

  /**
   * What an expression may refer to.
   *
   * @param variables the letters, out of "xyzt", on which it may depend
   * @param randomKey distinguishes its random numbers from those of other expressions and seeds;
   *     empty where random() is not allowed
   */
  public record Scope(Map<String, Double> parameters, String variables, OptionalLong randomKey) {
    /** Returns a scope without random numbers. */
    public static Scope of(Map<String, Double> parameters, String variables) {
      return new Scope(parameters, variables, OptionalLong.empty());
    }

    /** Returns this scope with the random numbers of one stream of a seed. */
    public Scope withRandom(long seed, int stream) {
      return new Scope(parameters, variables, OptionalLong.of(RandomField.derive(seed, stream)));
    }
  }

  /**
   * Returns the function that the text describes.
   *
   * @throws InputException with the cause, but not the place, of each mistake
   */
  public static SpaceTimeFunction compile(String text, Scope scope) {
    if (text.length() > MAX_LENGTH) {
      throw new InputException(
          "the expression has " + text.length() + " characters; the limit is " + MAX_LENGTH);
    }
    return new Parser(text, scope).parse().function();
  }

  /** Returns the names in the text that are not called as functions, in order of appearance. */
  public static Set<String> namesIn(String text) {
    Set<String> names = new LinkedHashSet<>();
    Matcher token = Tokens.PATTERN.matcher(text);
    while (token.find()) {
      if (token.group("name") != null && token.group("call") == null) {
        names.add(token.group("name"));
      }
    }
    return names;
  }

  /** Returns whether an expression could refer to something by this name. */
  public static boolean isName(String text) {
    return text.matches(Tokens.NAME);
  }
}
