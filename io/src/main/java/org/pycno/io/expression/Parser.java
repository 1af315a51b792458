package org.pycno.io.expression;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pycno.io.expression.Expressions.Scope;
import org.pycno.io.text.Spelling;
import org.pycno.io.text.Typography;
import org.pycno.partition.InputException;

/**
 * Recursive descent over this grammar, in which -x^2 is -(x^2) and a^b^c is a^(b^c).
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom ["^" signed]
 * atom    = number | name | name "(" [sum {"," sum}] ")" | "(" sum ")"
 * </pre>
 */
final class Parser {
  private static final int MAX_MISTAKES = 10;
  private static final Term PLACEHOLDER = Term.constant(Double.NaN);

  private final String text;
  private final Tokens tokens;
  private final Scope scope;
  // A wrong name does not stop the parse, so that all of them are reported together.
  private final Set<String> mistakes = new LinkedHashSet<>();
  private int nesting;
  private int randomOccurrences;

  Parser(String text, Scope scope) {
    this.text = text;
    this.tokens = new Tokens(text);
    this.scope = scope;
  }

  Term parse() {
    Term result = PLACEHOLDER;
    try {
      result = sum();
      if (tokens.kind() != Tokens.Kind.END) {
        throw tokens.unexpected("an operator such as *");
      }
    } catch (InputException e) {
      mistakes.addAll(e.messages());
    }
    if (!mistakes.isEmpty()) {
      throw new InputException(List.copyOf(mistakes));
    }
    return result;
  }

  private Term sum() {
    Term sum = product();
    while (true) {
      if (tokens.accept("+")) {
        sum = sum.plus(product());
      } else if (tokens.accept("-")) {
        sum = sum.minus(product());
      } else {
        return sum;
      }
    }
  }

  private Term product() {
    Term product = signed();
    while (true) {
      if (tokens.accept("*")) {
        product = product.times(signed());
      } else if (tokens.accept("/")) {
        product = product.over(signed());
      } else {
        return product;
      }
    }
  }

  private Term signed() {
    if (nesting++ > Expressions.MAX_NESTING) {
      throw new InputException(
          "the expression is nested too deeply; the limit is " + Expressions.MAX_NESTING);
    }
    Term result;
    if (tokens.accept("-")) {
      result = signed().apply(value -> -value);
    } else if (tokens.accept("+")) {
      result = signed();
    } else {
      Term base = atom();
      result = tokens.accept("^") ? base.toThe(signed()) : base;
    }
    nesting--;
    return result;
  }

  private Term atom() {
    if (tokens.accept("(")) {
      Term inner = sum();
      close();
      return inner;
    }
    return switch (tokens.kind()) {
      case NUMBER -> number(tokens.take());
      case NAME -> name(tokens.take());
      case CALL -> call(tokens.take());
      case SYMBOL, END -> throw tokens.unexpected("a number, a name or (");
    };
  }

  private void close() {
    if (!tokens.accept(")")) {
      throw tokens.unexpected("an operator or )");
    }
  }

  private Term number(String digits) {
    double value = Double.parseDouble(digits);
    return Double.isFinite(value)
        ? Term.constant(value)
        : mistake(Spelling.quote(digits) + " is too large to be a finite number");
  }

  private Term name(String typed) {
    Double parameter = scope.parameters().get(typed);
    if (parameter != null) {
      return Term.constant(parameter);
    }
    List<String> names = new ArrayList<>(scope.parameters().keySet());
    names.addAll(Expressions.RESERVED);
    Optional<String> match = Spelling.match(typed, names);
    if (match.isEmpty()) {
      return unknownName(typed, names);
    }
    String name = match.get();
    if (!Expressions.RESERVED.contains(name)) {
      return name(name);
    }
    if (name.equals("pi")) {
      return Term.constant(Math.PI);
    }
    if (scope.variables().contains(name)) {
      return Term.variable(name);
    }
    String allowed = String.join(", ", scope.variables().split(""));
    return mistake(
        allowed.isEmpty()
            ? "must be a constant, but depends on " + typed
            : "cannot depend on " + typed + ", only on " + allowed);
  }

  private Term unknownName(String typed, List<String> names) {
    if (Spelling.match(typed, Functions.NAMES).isPresent()) {
      return mistake(typed + " is a function; write " + typed + "(...)");
    }
    if (Spelling.match(typed, List.of("nan", "inf", "infinity")).isPresent()) {
      return mistake(typed + " is not a finite number");
    }
    names.removeIf(name -> name.matches("[xyzt]") && !scope.variables().contains(name));
    return mistake("unknown name " + Spelling.quote(typed) + "; " + Spelling.advice(typed, names));
  }

  private Term call(String typed) {
    List<Term> arguments = new ArrayList<>();
    if (!tokens.accept(")")) {
      do {
        arguments.add(sum());
      } while (tokens.accept(","));
      close();
    }
    Optional<String> match = Spelling.match(typed, Functions.NAMES);
    if (match.isEmpty()) {
      return mistake(
          "unknown function "
              + Spelling.quote(typed)
              + "; "
              + Spelling.advice(typed, Functions.NAMES));
    }
    String name = match.get();
    int arity = Functions.arity(name);
    if (arguments.size() != arity) {
      Optional<String> comma = Typography.decimalComma(arguments.size() > arity ? text : "");
      return mistake(
          name
              + " takes "
              + arity
              + (arity == 1 ? " argument" : " arguments")
              + ", not "
              + arguments.size()
              + comma.map(advice -> "; " + advice).orElse(""));
    }
    return name.equals(Functions.RANDOM) ? random() : Functions.call(name, arguments);
  }

  private Term random() {
    if (scope.randomKey().isEmpty()) {
      return mistake("random() is allowed only in [initial]");
    }
    long key = RandomField.derive(scope.randomKey().getAsLong(), randomOccurrences++);
    return Term.field(new RandomField(key));
  }

  private Term mistake(String message) {
    if (mistakes.size() >= MAX_MISTAKES) {
      throw new InputException("the expression has further mistakes");
    }
    mistakes.add(message);
    return PLACEHOLDER;
  }
}
