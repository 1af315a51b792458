package org.pycno.io.expression;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pycno.solver.form.Arithmetic;

/** The functions that an expression may call. */
final class Functions {
  static final String RANDOM = "random";

  // min and max take exactly two arguments, so that max(0,5, x) is caught as a decimal comma.
  private static final Map<String, Arithmetic> BY_NAME =
      Arithmetic.named().stream()
          .collect(Collectors.toMap(f -> f.name().toLowerCase(Locale.ROOT), f -> f));

  static final List<String> NAMES =
      Stream.concat(BY_NAME.keySet().stream(), Stream.of(RANDOM)).sorted().toList();

  private Functions() {}

  static int arity(String name) {
    return name.equals(RANDOM) ? 0 : Objects.requireNonNull(BY_NAME.get(name)).operands();
  }

  static Term call(String name, List<Term> arguments) {
    Arithmetic function = Objects.requireNonNull(BY_NAME.get(name));
    Term first = arguments.get(0);
    return arguments.size() == 1
        ? first.apply(a -> function.apply(a, 0))
        : first.apply(function::apply, arguments.get(1));
  }
}
