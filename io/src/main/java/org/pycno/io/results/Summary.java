package org.pycno.io.results;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.annotations.SerializedName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pycno.io.hdf5.ParallelFile;
import org.pycno.io.storage.AtomicFile;
import org.pycno.partition.InputException;

/**
 * The content of summary.json. Ranks, times and memory describe the latest start or resumption.
 *
 * @param error why the run failed, if it did
 * @param steps the number of the latest step
 * @param checkpointStep the step of the newest checkpoint, if one was ever written
 * @param secondsPerStep the median over the later half of the steps; 0 before the first
 * @param peakMemoryBytes peak resident size, summed over ranks
 * @param timers disjoint seconds by phase on rank 0, which add up to {@code wallSeconds}
 * @param invariants the quantities that the exact flow keeps, by their names in {@code check};
 *     absent from a run of release 0.1.0
 * @param warnings those of the case and of the run, through all its resumptions
 */
public record Summary(
    String name,
    Status status,
    @Nullable String error,
    int ranks,
    int dimension,
    long cells,
    long unknowns,
    long steps,
    double time,
    double endTime,
    @Nullable Long checkpointStep,
    double secondsPerStep,
    double wallSeconds,
    long peakMemoryBytes,
    Map<String, Double> timers,
    Map<String, String> versions,
    @Nullable List<String> invariants,
    List<String> warnings) {

  private static final Gson JSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .setPrettyPrinting()
          .disableHtmlEscaping()
          .create();

  /** How far a run has got. One that was killed stays {@code RUNNING}. */
  public enum Status {
    @SerializedName("running")
    RUNNING,
    @SerializedName("finished")
    FINISHED,
    @SerializedName("stopped")
    STOPPED,
    @SerializedName("failed")
    FAILED
  }

  /** A summary that an earlier release wrote has no list of warnings. */
  public Summary {
    warnings = warnings == null ? List.of() : warnings.stream().filter(Objects::nonNull).toList();
  }

  /** Without warnings. */
  public Summary(
      String name,
      Status status,
      @Nullable String error,
      int ranks,
      int dimension,
      long cells,
      long unknowns,
      long steps,
      double time,
      double endTime,
      @Nullable Long checkpointStep,
      double secondsPerStep,
      double wallSeconds,
      long peakMemoryBytes,
      Map<String, Double> timers,
      Map<String, String> versions,
      @Nullable List<String> invariants) {
    this(
        name,
        status,
        error,
        ranks,
        dimension,
        cells,
        unknowns,
        steps,
        time,
        endTime,
        checkpointStep,
        secondsPerStep,
        wallSeconds,
        peakMemoryBytes,
        timers,
        versions,
        invariants,
        List.of());
  }

  /** Without the invariants. */
  public Summary(
      String name,
      Status status,
      @Nullable String error,
      int ranks,
      int dimension,
      long cells,
      long unknowns,
      long steps,
      double time,
      double endTime,
      @Nullable Long checkpointStep,
      double secondsPerStep,
      double wallSeconds,
      long peakMemoryBytes,
      Map<String, Double> timers,
      Map<String, String> versions) {
    this(
        name,
        status,
        error,
        ranks,
        dimension,
        cells,
        unknowns,
        steps,
        time,
        endTime,
        checkpointStep,
        secondsPerStep,
        wallSeconds,
        peakMemoryBytes,
        timers,
        versions,
        null);
  }

  /** Whether a change of this quantity is an error, or may be one for all that is known. */
  public boolean shouldConserve(String quantity) {
    return invariants == null || invariants.contains(quantity);
  }

  /** Replaces the folder's summary with this one. */
  public void write(RunFolder folder) throws IOException {
    JsonObject json = new JsonObject();
    json.addProperty(ParallelFile.FORMAT_VERSION, RunFolder.FORMAT_VERSION);
    JSON.toJsonTree(this).getAsJsonObject().asMap().forEach(json::add);
    AtomicFile.write(folder.summary(), JSON.toJson(json) + "\n");
  }

  static Summary read(Path file) throws IOException {
    try {
      JsonObject json = JSON.fromJson(Files.readString(file), JsonObject.class);
      if (json == null
          || !Stream.of(ParallelFile.FORMAT_VERSION, "name", "status", "timers", "versions")
              .allMatch(json::has)) {
        throw new InputException(file + " is not the summary of a run.");
      }
      int version = JSON.fromJson(json.get(ParallelFile.FORMAT_VERSION), int.class);
      if (version > RunFolder.FORMAT_VERSION) {
        throw new InputException(file + " has format version " + version + "; use a newer Pycno.");
      }
      return JSON.fromJson(json, Summary.class);
    } catch (JsonParseException e) {
      throw new InputException(file + " is not the summary of a run: it is not valid JSON.");
    }
  }
}
