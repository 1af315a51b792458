package org.pycno.io.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.Charset;
import java.text.Normalizer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.partition.InputException;

class TextTest {
  @ParameterizedTest
  @CsvSource({
    "45s, 45",
    "30m, 1800",
    "2H, 7200",
    "1.5h, 5400",
    "1d12h, 129600",
    "1h 30min, 5400",
    "2 hours, 7200",
    "10:30, 630",
    "12:00:00, 43200",
    "1-12, 129600",
    "1-0:30, 88200",
    "1-12:00:01, 129601"
  })
  void readsDurations(String text, long seconds) {
    assertEquals(Duration.ofSeconds(seconds), Durations.parse(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "30", "0s", "-5m", "5ms", "1h30", "1,5h", "soon", "99999999d"})
  void refusesWhatIsNotADuration(String text) {
    String message = assertThrows(InputException.class, () -> Durations.parse(text)).getMessage();
    assertTrue(message.startsWith('"' + text + '"'), message);
  }

  @Property(seed = "1", tries = 500)
  void aDurationIsPositiveOrRefused(
      @ForAll
          @Chars({'0', '1', '9', ':', '-', '.', 'h', 'm', 's', 'd', ' '})
          @StringLength(max = 30)
          String text) {
    try {
      assertTrue(Durations.parse(text).toMillis() > 0);
    } catch (InputException e) {
      assertTrue(e.getMessage().contains("duration"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "UTF-32BE, true",
    "windows-1252, false"
  })
  void decodesEveryEncodingAndLineEnding(String charset, boolean marked) {
    byte[] bytes =
        ((marked ? "\uFEFF" : "") + "# Härtel €\r\na\rb\n").getBytes(Charset.forName(charset));
    assertEquals("# Härtel €\na\nb\n", TextEncoding.decode(bytes));
  }

  @Test
  void anExactSpellingWinsAndAnAmbiguousOneDoesNotMatch() {
    List<String> names = List.of("Re", "RE", "wall", "entrée");
    assertEquals(Optional.of("RE"), Spelling.match("RE", names));
    assertEquals(Optional.empty(), Spelling.match("re", names));
    assertEquals(Optional.of("wall"), Spelling.match("WALL", names));
    assertEquals(
        Optional.of("entrée"),
        Spelling.match(Normalizer.normalize("ENTRÉE", Normalizer.Form.NFD), names));
  }

  @Test
  void suggestsOnlyWhatIsClose() {
    List<String> names = List.of("step", "end", "max_step", "tolerance");
    assertEquals("did you mean \"step\"?", Spelling.advice("setp", names));
    assertEquals("did you mean \"tolerance\"?", Spelling.advice("tol", names));
    assertEquals("expected one of step, end, max_step, tolerance", Spelling.advice("q", names));
  }

  @Test
  void showsFiguresBriefly() {
    assertEquals(
        "(0, 0.333333, 1200, 1.5e-7, 2e12)",
        Figures.point(new double[] {0, 1.0 / 3, 1200, 1.5e-7, 2e12}, 2e12));
    assertEquals(
        "(-6.5e-6, 0.0001, 1.23457e9)",
        Figures.point(new double[] {-6.5e-6, 1e-4, 1234567891}, 2e9));
    assertEquals("1.5 GiB", Figures.bytes(3L << 29));
  }
}
