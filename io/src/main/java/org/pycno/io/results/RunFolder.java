package org.pycno.io.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pycno.io.storage.AtomicFile;

/** Where a run keeps each of its files. Nothing else in the folder is ever touched. */
public record RunFolder(Path path) {
  /** The version of the results' formats; checkpoints have their own. */
  static final int FORMAT_VERSION = 1;

  private static final String SNAPSHOT_NAME = "(\\d{6,18})\\.h5";
  private static final String CHECKPOINT_NAME = "step-(\\d{9,18})\\.h5";

  public Path caseFile() {
    return path.resolve("case.toml");
  }

  public Path integralsCsv() {
    return path.resolve("integrals.csv");
  }

  public Path integralsHdf5() {
    return path.resolve("integrals.h5");
  }

  public Path mesh() {
    return path.resolve("mesh.h5");
  }

  public Path fields() {
    return path.resolve("fields");
  }

  public Path snapshot(long index) {
    return fields().resolve(String.format(Locale.ROOT, "%06d.h5", index));
  }

  public Path xdmf() {
    return path.resolve("fields.xdmf");
  }

  /** The folder of a slice or a coarse grid. */
  public Path grid(String name) {
    return grids().resolve(name);
  }

  public Path gridFile(String name, long index) {
    return grid(name).resolve(snapshot(index).getFileName());
  }

  public Path gridIndex(String name) {
    return grids().resolve(name + ".xdmf");
  }

  private Path grids() {
    return path.resolve("grids");
  }

  List<Long> gridIndices(String name) throws IOException {
    return numbersIn(grid(name), SNAPSHOT_NAME);
  }

  public Path checkpoints() {
    return path.resolve("checkpoints");
  }

  public Path checkpoint(long step) {
    return checkpoints().resolve(String.format(Locale.ROOT, "step-%09d.h5", step));
  }

  /** The checkpoints' own copy of the integrals. */
  public Path journal() {
    return checkpoints().resolve("integrals.csv");
  }

  /** The ranks' times and messages. */
  public Path ranks() {
    return path.resolve("ranks.csv");
  }

  public Path summary() {
    return path.resolve("summary.json");
  }

  public Path log() {
    return path.resolve("run.log");
  }

  public Path report() {
    return path.resolve("report.html");
  }

  Path lock() {
    return path.resolve(".lock");
  }

  /** The steps that have a checkpoint, in rising order. */
  public List<Long> checkpointSteps() throws IOException {
    return numbersIn(checkpoints(), CHECKPOINT_NAME);
  }

  List<Long> snapshotIndices() throws IOException {
    return numbersIn(fields(), SNAPSHOT_NAME);
  }

  /** Whether a run has started writing here. */
  public boolean holdsRun() throws IOException {
    return Stream.of(summary(), integralsCsv(), xdmf()).anyMatch(Files::exists)
        || !checkpointSteps().isEmpty();
  }

  /** The files at the top of the folder that a run writes, but for its log. */
  List<Path> topFiles() {
    return List.of(
        xdmf(), mesh(), integralsHdf5(), integralsCsv(), ranks(), report(), caseFile(), summary());
  }

  /** Creates the folders, and deletes what was written after a checkpoint. */
  public void rewindTo(long step, int snapshots) throws IOException {
    // Checkpoints go first, so that none is left that counts on a deleted snapshot.
    for (long later : checkpointSteps()) {
      if (later > step) {
        Files.delete(checkpoint(later));
      }
    }
    for (long index : snapshotIndices()) {
      if (index >= snapshots) {
        Files.delete(snapshot(index));
      }
    }
    for (Path file : topFiles()) {
      deleteLeftOvers(path, Pattern.quote(file.getFileName().toString()));
    }
    deleteLeftOvers(fields(), SNAPSHOT_NAME);
    deleteLeftOvers(checkpoints(), CHECKPOINT_NAME);
    deleteLeftOvers(checkpoints(), Pattern.quote(journal().getFileName().toString()));
    Files.createDirectories(fields());
    Files.createDirectories(checkpoints());
  }

  /** Makes the folder ready for a new run by deleting the results of an earlier one. */
  public void clear() throws IOException {
    boolean heldRun = holdsRun();
    rewindTo(-1, 0);
    if (heldRun) {
      Files.deleteIfExists(journal());
      for (Path file : topFiles()) {
        Files.deleteIfExists(file);
      }
      for (MatchResult index : matches(grids(), "(.+)\\.xdmf")) {
        for (long number : gridIndices(index.group(1))) {
          Files.delete(gridFile(index.group(1), number));
        }
        Files.delete(gridIndex(index.group(1)));
      }
    }
  }

  private static void deleteLeftOvers(Path folder, String name) throws IOException {
    for (MatchResult leftOver : matches(folder, name + AtomicFile.LEFT_OVER)) {
      Files.deleteIfExists(folder.resolve(leftOver.group()));
    }
  }

  private static List<Long> numbersIn(Path folder, String name) throws IOException {
    return matches(folder, name).stream().map(m -> Long.valueOf(m.group(1))).sorted().toList();
  }

  private static List<MatchResult> matches(Path folder, String name) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    Pattern pattern = Pattern.compile(name);
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> pattern.matcher(file.getFileName().toString()))
          .filter(Matcher::matches)
          .map(Matcher::toMatchResult)
          .toList();
    }
  }
}
