package org.pycno.jobs.cases;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.pycno.io.casefile.Case;
import org.pycno.io.casefile.CaseFile;
import org.pycno.io.text.Spelling;
import org.pycno.partition.InputException;

/** The cases that ship with the program. Each is a TOML resource whose first line describes it. */
public final class BundledCases {
  /** The names, in the order in which they are listed. */
  public static final List<String> NAMES =
      List.of(
          "lock-exchange-2d",
          "lock-exchange-2d-published",
          "lock-exchange-3d",
          "lock-exchange-3d-bricks",
          "lock-exchange-3d-published",
          "lock-exchange-3d-published-bricks",
          "turbidity-current",
          "dense-inflow",
          "stratified-intrusion",
          "rotating-lock-exchange",
          "gresho",
          "gresho-published",
          "viscous-vortex",
          "viscous-vortex-published",
          "manufactured",
          "manufactured-published",
          "benchmark",
          "benchmark-stirred",
          "benchmark-taylor-green");

  private BundledCases() {}

  /** Returns a bundled case with overrides applied. */
  public static Case load(String name, List<String> overrides) {
    return CaseFile.parse(known(name), text(name), Path.of(""), overrides);
  }

  /** Returns the text of a bundled case. */
  static String text(String name) {
    try (InputStream stream = BundledCases.class.getResourceAsStream(known(name) + ".toml")) {
      return new String(
          Objects.requireNonNull(stream, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String description(String name) {
    return text(name).lines().findFirst().orElseThrow().substring(1).strip();
  }

  private static String known(String typed) {
    return Spelling.match(typed, NAMES)
        .orElseThrow(
            () ->
                new InputException(
                    "there is no bundled case "
                        + Spelling.quote(typed)
                        + "; "
                        + Spelling.advice(typed, NAMES)));
  }
}
