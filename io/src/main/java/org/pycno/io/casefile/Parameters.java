package org.pycno.io.casefile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pycno.io.expression.Expressions;
import org.pycno.io.text.Spelling;

/** The named constants of a case. One that has a mistake is NaN. */
final class Parameters {
  private final Map<String, Value> definitions;
  private final Map<String, Double> values = new LinkedHashMap<>();
  private final Set<String> evaluated = new HashSet<>();
  private final Set<String> used = new HashSet<>();

  Parameters(Value section) {
    definitions = section.members();
    if (definitions.size() > CaseFile.MAX_PARAMETERS) {
      section.reject(
          "there are " + definitions.size() + "; the limit is " + CaseFile.MAX_PARAMETERS);
      definitions.clear();
    }
    definitions.forEach(
        (name, value) -> {
          if (Expressions.RESERVED.contains(name)) {
            value.reject(name + " has a meaning of its own in expressions; choose another name");
          } else if (!Expressions.isName(name)) {
            value.reject(
                "a name is made of letters, digits and _, and does not start with a digit");
          } else {
            values.put(name, Double.NaN);
          }
        });
  }

  /** Evaluates every parameter, each after those that it uses. */
  void evaluate(Numbers numbers) {
    List.copyOf(values.keySet()).forEach(name -> evaluate(name, new ArrayList<>(), numbers));
  }

  private void evaluate(String name, List<String> waiting, Numbers numbers) {
    Value definition = requireNonNull(definitions.get(name));
    if (waiting.contains(name)) {
      List<String> circle = waiting.subList(waiting.indexOf(name), waiting.size());
      definition.reject("circular definition: " + String.join(" -> ", circle) + " -> " + name);
    } else if (!evaluated.contains(name)) {
      waiting.add(name);
      if (definition.content() instanceof String text) {
        for (String needed : usedBy(text)) {
          evaluate(needed, waiting, numbers);
        }
      }
      waiting.remove(waiting.size() - 1);
      values.put(name, numbers.real(definition));
      evaluated.add(name);
    }
  }

  Map<String, Double> values() {
    return values;
  }

  /** Notes the parameters in an expression as used, and returns whether all have values. */
  boolean use(String expression) {
    List<String> names = usedBy(expression);
    used.addAll(names);
    return names.stream().noneMatch(name -> requireNonNull(values.get(name)).isNaN());
  }

  /** Rejects an override that adds a parameter which nothing uses: it was probably misspelt. */
  void rejectIdleOverrides(Set<String> inFile) {
    definitions.forEach(
        (name, value) -> {
          if (Spelling.match(name, inFile).isEmpty() && !used.contains(name)) {
            value.reject("the case has no such parameter; " + Spelling.advice(name, inFile));
          }
        });
  }

  private List<String> usedBy(String expression) {
    if (expression.length() > Expressions.MAX_LENGTH) {
      return List.of();
    }
    return Expressions.namesIn(expression).stream()
        .filter(name -> !Expressions.RESERVED.contains(name))
        .flatMap(name -> Spelling.match(name, values.keySet()).stream())
        .toList();
  }
}
