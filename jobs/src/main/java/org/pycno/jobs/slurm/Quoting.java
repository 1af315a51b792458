package org.pycno.jobs.slurm;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pycno.partition.InputException;

/** Keeps users' text as text in a batch script, which both bash and sbatch read. */
final class Quoting {
  private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:,./-]+");
  private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");

  private Quoting() {}

  /** One word for bash. */
  static String word(String text) {
    requireOneLine(text);
    return PLAIN.matcher(text).matches() ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  static String words(List<String> texts) {
    return texts.stream().map(Quoting::word).collect(Collectors.joining(" "));
  }

  /** The {@code #SBATCH} line for an option such as {@code --account=name}. */
  static String directive(String option) {
    requireOneLine(option);
    if (PLAIN.matcher(option).matches()) {
      return "#SBATCH " + option;
    }
    int value = option.indexOf('=') + 1;
    String escaped = option.substring(value).replace("\\", "\\\\").replace("\"", "\\\"");
    return "#SBATCH " + option.substring(0, value) + '"' + escaped + '"';
  }

  /** A line break would end a directive, and sbatch refuses a carriage return anywhere. */
  private static void requireOneLine(String text) {
    if (CONTROL.matcher(text).find()) {
      throw new InputException(
          "a batch script cannot hold the line break or control character in '"
              + CONTROL.matcher(text).replaceAll("?")
              + "'");
    }
  }
}
