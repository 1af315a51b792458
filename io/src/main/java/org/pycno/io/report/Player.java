package org.pycno.io.report;

import static org.pycno.io.report.Html.tag;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** An animation with a slider for the time. Where scripts do not run, it shows its last frame. */
final class Player {
  /** The page's only script. It is the same for every run, and the page allows no other. */
  static final String SCRIPT = Html.resource("player.js");

  private Player() {}

  /** Takes a label for each time, and the pictures that belong to it. */
  static Html of(List<String> times, IntFunction<Html> pictures) {
    int last = times.size() - 1;
    List<Html> frames =
        IntStream.rangeClosed(0, last)
            .mapToObj(
                frame ->
                    tag(
                        "div class='frame'" + (frame < last ? " hidden" : ""),
                        pictures.apply(frame),
                        tag("p", "Time " + times.get(frame))))
            .toList();
    Html controls =
        tag(
            "div class='controls' hidden",
            tag("button type='button'", "Play"),
            Html.trusted(
                "<input type='range' aria-label='Time' min='0' max='"
                    + last
                    + "' value='"
                    + last
                    + "'>"));
    return tag("div class='player'", Html.join(frames), last > 0 ? controls : Html.EMPTY);
  }

  /** How a content security policy names the script. */
  static String fingerprint() {
    try {
      byte[] hash =
          MessageDigest.getInstance("SHA-256").digest(SCRIPT.getBytes(StandardCharsets.UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
