package org.pycno.io.expression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pycno.io.expression.Expressions.Scope;
import org.pycno.partition.InputException;
import org.pycno.solver.model.SpaceTimeFunction;

class ExpressionsTest {
  private static final Scope SCOPE = Scope.of(Map.of("Re", 100.0, "T", 7.0, "ν", 0.5), "xyt");
  private static final int SITES = 100_000;

  // The special functions' values are from Abramowitz and Stegun.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 + 2*3 - 4/8 | 6.5
      8/4/2 - 1 - 1 | -1
      -x^2          | -9
      -2**2         | -4
      2^3^2         | 512
      2^-1*4        | 2
      x - -y        | 5
      1e3 + .5 + 2. + 1E-1 | 1002.6
      RE + re*ν     | 150
      T - t         | 6.5
      SIN (PI/6) + X | 3.5
      atan2(-1, -1) | -2.356194490192345
      min(x, y) + max(x, 10) + abs(-y) | 14
      erf(t)        | 0.5204998778130465
      erfc(x)       | 2.209049699858544e-5
      tanh(t)       | 0.46211715726000974
      log(exp(y))*sqrt(16) | 8
      tan(pi/4) + cos(pi/3) | 1.5
      sign(-x) + floor(t) + log10(1000) | 2
      """)
  void evaluates(String text, double expected) {
    assertEquals(
        expected, Expressions.compile(text, SCOPE).at(3, 2, 0, 0.5, 0), 4 * Math.ulp(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      sqr(x)       | unknown function "sqr"; did you mean "sqrt"?
      Ree*x        | unknown name "Ree"; did you mean "Re"?
      z            | cannot depend on z, only on x, y, t
      2x           | expected an operator such as *
      (x + 1       | ends where an operator or ) should follow
      0,5*x        | decimal comma, write 0.5
      max(0,5, x)  | decimal comma, write 0.5
      1 − x        | typographic minus
      “x”          | typographic quote
      atan2(x)     | atan2 takes 2 arguments, not 1
      sin          | sin is a function
      random()     | only in [initial]
      1e999        | too large
      NaN          | not a finite number
      System.exit(1) | unexpected "."
      """)
  void namesTheMistake(String text, String cause) {
    assertTrue(refusal(text).contains(cause), refusal(text));
  }

  @Test
  void reportsEveryUnknownName() {
    assertEquals(3, refusal("foo(a) + b + b").lines().count());
  }

  @Test
  void refusesPastItsLimitsAndWorksUpToThem() {
    assertEquals(
        3, Expressions.compile("(".repeat(100) + "x" + ")".repeat(100), SCOPE).at(3, 0, 0, 0, 0));
    assertEquals(2001, Expressions.compile("x" + "+x".repeat(2000), SCOPE).at(1, 0, 0, 0, 0));
    for (String opening : List.of("(", "-", "sin(", "2^")) {
      assertTrue(
          refusal(opening.repeat(10_000) + "x").contains("nested too deeply; the limit is 100"));
    }
    assertTrue(refusal("x" + "+x".repeat(2001)).contains("the limit is 2000"));
    assertTrue(refusal("1".repeat(50_001)).contains("the limit is 50000"));
  }

  @Test
  void knowsWhatItDependsOn() {
    assertEquals(OptionalDouble.of(0.1), Expressions.compile("sqrt(Re)/Re", SCOPE).constantValue());
    assertFalse(Expressions.compile("x*T", SCOPE).dependsOnTime());
    assertTrue(Expressions.compile("x*T", SCOPE).constantValue().isEmpty());
    assertTrue(Expressions.compile("sin(t)", SCOPE).dependsOnTime());
  }

  @Property(seed = "1", tries = 100)
  void givesWhatJavaGivesAsTimeGoesBackAndForth(
      @ForAll @DoubleRange(min = -9, max = 9) double x,
      @ForAll List<@DoubleRange(min = 0, max = 9) Double> times) {
    SpaceTimeFunction f = Expressions.compile("x*cos(sin(t)) - x^2/(1 + t) + exp(-t)", SCOPE);
    for (double t : times) {
      assertEquals(
          x * Math.cos(Math.sin(t)) - x * x / (1 + t) + Math.exp(-t), f.at(x, 0, 0, t, 0), 1e-13);
    }
  }

  @Test
  void allocatesNothingPerPoint() {
    SpaceTimeFunction f =
        Expressions.compile("erf(x)*cos(t) + random()*max(x, y)^3", SCOPE.withRandom(1, 0));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double sum = f.at(0.1, 0, 0, 1, 0) + f.at(2, 0, 0, 1, 0);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int site = 0; site < SITES; site++) {
      sum += f.at(site * 1e-4, 1, 0, 1, site);
    }
    assertTrue(threads.getCurrentThreadAllocatedBytes() - before < SITES);
    assertTrue(Double.isFinite(sum));
  }

  @Test
  void randomIsUniformAndIndependentBetweenOccurrencesSitesStreamsAndSeeds() {
    SpaceTimeFunction random = random("random()", 1, 0);
    DoubleSummaryStatistics values = sample(random);
    assertTrue(values.getMin() > -1 && values.getMin() < -0.999);
    assertTrue(values.getMax() < 1 && values.getMax() > 0.999);
    // Five standard errors of the mean.
    double tolerance = 5 / Math.sqrt(3.0 * SITES);
    assertEquals(0, values.getAverage(), tolerance);
    assertEquals(1.0 / 3, sample(random("random()^2", 1, 0)).getAverage(), tolerance);
    assertEquals(0, sample(random("random()*random()", 1, 0)).getAverage(), tolerance);
    SpaceTimeFunction neighbour = (x, y, z, t, site) -> random.at(x, y, z, t, site + 1);
    for (SpaceTimeFunction other :
        List.of(random("random()", 1, 1), random("random()", 2, 0), neighbour)) {
      assertEquals(
          0,
          sample((x, y, z, t, s) -> random.at(x, y, z, t, s) * other.at(x, y, z, t, s))
              .getAverage(),
          tolerance);
    }
    assertEquals(
        random.at(0, 0, 0, 0, 1L << 40), random("random()", 1, 0).at(1, 2, 3, 0, 1L << 40));
    assertNotEquals(random.at(0, 0, 0, 0, 0), random.at(0, 0, 0, 0, 1L << 40));
  }

  @Test
  void anySequenceOfTokensCompilesOrIsRefused() {
    List<String> tokens =
        List.of(
            "x",
            "t",
            "Re",
            "1",
            "2.5",
            "1e",
            ".",
            "+",
            "-",
            "*",
            "**",
            "/",
            "^",
            "(",
            ")",
            ",",
            "sin(",
            "max(",
            "erf(",
            "random()",
            " ",
            "é",
            "\uD83D",
            "\0");
    Random random = new Random(1);
    int compiled = 0;
    for (int attempt = 0; attempt < 20_000; attempt++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(8), 0, tokens.size()).forEach(i -> text.append(tokens.get(i)));
      try {
        Expressions.compile(text.toString(), SCOPE.withRandom(1, 0)).at(1, 2, 3, 4, 5);
        compiled++;
      } catch (InputException e) {
        assertFalse(e.getMessage().isBlank());
      }
    }
    assertTrue(compiled > 500);
  }

  private static String refusal(String text) {
    return assertThrows(InputException.class, () -> Expressions.compile(text, SCOPE)).getMessage();
  }

  private static SpaceTimeFunction random(String text, long seed, int stream) {
    return Expressions.compile(text, SCOPE.withRandom(seed, stream));
  }

  private static DoubleSummaryStatistics sample(SpaceTimeFunction f) {
    return LongStream.range(0, SITES)
        .mapToDouble(site -> f.at(0, 0, 0, 0, site))
        .summaryStatistics();
  }
}
