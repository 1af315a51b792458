package org.pycno.io.expression;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;

/** The functions that an expression may call. */
final class Functions {
  static final String RANDOM = "random";

  private static final Map<String, DoubleUnaryOperator> UNARY =
      Map.ofEntries(
          Map.entry("sin", Math::sin),
          Map.entry("cos", Math::cos),
          Map.entry("tan", Math::tan),
          Map.entry("asin", Math::asin),
          Map.entry("acos", Math::acos),
          Map.entry("atan", Math::atan),
          Map.entry("sinh", Math::sinh),
          Map.entry("cosh", Math::cosh),
          Map.entry("tanh", Math::tanh),
          Map.entry("exp", Math::exp),
          Map.entry("log", Math::log),
          Map.entry("log10", Math::log10),
          Map.entry("sqrt", Math::sqrt),
          Map.entry("abs", Math::abs),
          Map.entry("sign", Math::signum),
          Map.entry("floor", Math::floor),
          Map.entry("erf", Erf::value),
          Map.entry("erfc", Erfc::value));

  // min and max take exactly two arguments, so that max(0,5, x) is caught as a decimal comma.
  private static final Map<String, DoubleBinaryOperator> BINARY =
      Map.of("atan2", Math::atan2, "min", Math::min, "max", Math::max);

  static final List<String> NAMES =
      Stream.of(UNARY.keySet(), BINARY.keySet(), List.of(RANDOM))
          .flatMap(names -> names.stream())
          .sorted()
          .toList();

  private Functions() {}

  static int arity(String name) {
    if (name.equals(RANDOM)) {
      return 0;
    }
    return BINARY.containsKey(name) ? 2 : 1;
  }

  static Term call(String name, List<Term> arguments) {
    Term first = arguments.get(0);
    return arguments.size() == 1
        ? first.apply(Objects.requireNonNull(UNARY.get(name)))
        : first.apply(Objects.requireNonNull(BINARY.get(name)), arguments.get(1));
  }
}
