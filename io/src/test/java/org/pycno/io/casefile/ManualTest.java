package org.pycno.io.casefile;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.partition.InputException;
import org.tomlj.Toml;
import org.tomlj.TomlTable;

class ManualTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern EXAMPLE = Pattern.compile("```toml\\n(.*?)```", Pattern.DOTALL);

  @TempDir Path folder;

  @Test
  void everyExampleIsValid() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (Path place : List.of(ROOT, ROOT.resolve("docs"))) {
      try (Stream<Path> files = Files.list(place)) {
        files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
      }
    }
    int examples = 0;
    for (Path page : pages) {
      for (Matcher example = EXAMPLE.matcher(Files.readString(page)); example.find(); examples++) {
        List<String> in2d = mistakes(page, example.group(1), "[0, 0]", "[8, 2]", "[4, 4]");
        List<String> in3d = mistakes(page, example.group(1), "[0, 0, 0]", "[8, 2, 2]", "[4, 4, 4]");
        assertTrue(in2d.isEmpty() || in3d.isEmpty(), "in 2D: " + in2d + "\nin 3D: " + in3d);
      }
    }
    assertTrue(examples >= 4);
  }

  @Test
  void everyKeyIsDescribed() throws IOException {
    String page = Files.readString(ROOT.resolve("docs/case-file.md"));
    assertFalse(Schema.tables().isEmpty());
    Schema.tables().values().stream()
        .flatMap(List::stream)
        .forEach(key -> assertTrue(page.contains("`" + key + "`"), key));
  }

  /** An example may be a fragment, so the keys that it leaves out are supplied. */
  private List<String> mistakes(Path page, String example, String min, String max, String cells)
      throws IOException {
    TomlTable given = Toml.parse(example);
    List<String> overrides =
        new ArrayList<>(
            List.of("initial.density=1", "boundary.default=slip", "time.end=1", "time.step=1e-3"));
    if (given.contains("mesh.file")) {
      Files.writeString(folder.resolve(given.getString("mesh.file")), Cases.SQUARE_MESH);
    } else if (!given.contains("mesh.disk")) {
      overrides.addAll(List.of("mesh.min=" + min, "mesh.max=" + max, "mesh.cells=" + cells));
    }
    overrides.removeIf(override -> given.contains(override.substring(0, override.indexOf('='))));
    try {
      CaseFile.parse(page.toString(), example, folder, overrides);
      return List.of();
    } catch (InputException e) {
      return e.messages();
    }
  }
}
