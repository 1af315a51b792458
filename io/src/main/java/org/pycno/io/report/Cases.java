package org.pycno.io.report;

import static org.pycno.io.report.Html.tag;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pycno.io.results.Summary;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** The cases as run, and the settings in which they differ. */
final class Cases {
  private Cases() {}

  static Section files(List<ReportedRun> runs) {
    List<Html> cards = new ArrayList<>();
    for (ReportedRun run : runs) {
      if (!run.caseText().isEmpty()) {
        cards.add(
            tag(
                runs.size() == 1 ? "details class='card' open" : "details class='card'",
                tag("summary", run.name() + "/case.toml"),
                tag("pre", run.caseText()),
                run.summary().map(Cases::versions).orElse(Html.EMPTY)));
      }
    }
    return new Section(runs.size() == 1 ? "Case" : "Cases", "", Html.join(cards));
  }

  static Section differences(List<ReportedRun> runs) {
    List<List<String>> rows =
        runs.stream()
            .flatMap(run -> run.settings().dottedKeySet().stream())
            .distinct()
            .sorted()
            .map(key -> row(key, runs.stream().map(run -> text(run.settings().get(key)))))
            .filter(row -> row.stream().skip(1).distinct().count() > 1)
            .toList();
    Html table = Html.table(row("Setting", runs.stream().map(ReportedRun::name)), rows);
    return new Section("What differs", "", rows.isEmpty() ? Html.EMPTY : Html.card(table));
  }

  private static Html versions(Summary summary) {
    return tag(
        "p class='key'",
        summary.versions().entrySet().stream()
            .map(version -> version.getKey() + " " + version.getValue())
            .collect(Collectors.joining(" · ")));
  }

  private static List<String> row(String heading, Stream<String> cells) {
    return Stream.concat(Stream.of(heading), cells).toList();
  }

  private static String text(@Nullable Object value) {
    if (value instanceof TomlArray array) {
      return array.toList().stream().map(Cases::text).collect(Collectors.joining(", ", "[", "]"));
    }
    // A table's entries have rows of their own.
    return value == null || value instanceof TomlTable ? "–" : value.toString();
  }
}
