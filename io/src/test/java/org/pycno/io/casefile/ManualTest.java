package org.pycno.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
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
  void everyKeyIsDescribed() throws IOException, IllegalAccessException {
    String page = Files.readString(ROOT.resolve("docs/case-file.md"));
    Set<String> keys = new TreeSet<>();
    Schema.tables().values().forEach(keys::addAll);
    // A table whose name the user chooses has only a list. Reflection also finds the next one.
    for (Field list : Schema.class.getDeclaredFields()) {
      list.setAccessible(true);
      if (list.get(null) instanceof List<?> names && !names.equals(Schema.SECTIONS)) {
        names.forEach(name -> keys.add((String) name));
      }
    }
    assertTrue(keys.containsAll(List.of("cfl", "settling_speed", "every", "dataset", "values")));
    keys.removeIf(key -> page.contains("`" + key + "`"));
    Schema.SECTIONS.stream()
        .filter(name -> !page.contains("[" + name + "]") && !page.contains("[" + name + "."))
        .forEach(name -> keys.add("[" + name + "]"));
    assertEquals(Set.of(), keys, "describe these in docs/case-file.md");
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
