package org.pycno.io.results;

import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.pycno.io.storage.AtomicFile;
import org.pycno.partition.mpi.Communicator;

/** The rows of ranks.csv: how some quantities are spread over the ranks. */
public record RankTable(Map<String, Spread> rows) {
  /** Ends the name of each phase's row. */
  public static final String SECONDS = " (seconds per step)";

  public static final String COMPILER = "compiler, beside the phases (seconds per step)";
  public static final String ITERATIONS = "iterations per step";
  public static final String EXCHANGES = "exchanges per iteration";
  public static final String MESSAGES = "messages per iteration";
  public static final String BYTES = "bytes sent per iteration";
  public static final String REDUCTIONS = "reductions per iteration";
  public static final String PETSC_MESSAGES = "PETSc's messages per iteration";
  public static final String PETSC_REDUCTIONS = "PETSc's reductions per iteration";
  public static final String CHECKPOINT_MESSAGES = "messages per checkpoint";
  public static final String CHECKPOINT_REDUCTIONS = "reductions per checkpoint";
  public static final String MEMORY = "peak memory in bytes";

  private static final String HEADER = "quantity,least,mean,greatest";

  /** One quantity over the ranks. */
  public record Spread(double least, double mean, double greatest) {}

  /** Gathers each rank's values. Rank 0 says which there are. Collective. */
  public static RankTable gather(Communicator ranks, Map<String, Double> own) {
    List<String> names = ranks.broadcast(String.join("\n", own.keySet())).lines().toList();
    int count = names.size();
    double[] all = new double[3 * count];
    for (int i = 0; i < count; i++) {
      all[i] = own.getOrDefault(names.get(i), 0.0);
      all[count + i] = all[i];
      all[2 * count + i] = -all[i];
    }
    ranks.sumAndMax(all, count);
    Map<String, Spread> rows = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      rows.put(
          names.get(i), new Spread(-all[2 * count + i], all[i] / ranks.size(), all[count + i]));
    }
    return new RankTable(rows);
  }

  /** It is empty for a run that took no step, or that an earlier release made. */
  public static RankTable read(RunFolder folder) throws IOException {
    Map<String, Spread> rows = new LinkedHashMap<>();
    String text = Files.exists(folder.ranks()) ? Files.readString(folder.ranks()) : "";
    Pattern.compile("(?m)^\"(.*)\",([\\d.E-]+),([\\d.E-]+),([\\d.E-]+)\\s*$")
        .matcher(text)
        .results()
        .forEach(
            row ->
                rows.put(
                    row.group(1),
                    new Spread(
                        Double.parseDouble(row.group(2)),
                        Double.parseDouble(row.group(3)),
                        Double.parseDouble(row.group(4)))));
    return new RankTable(rows);
  }

  public void write(RunFolder folder) throws IOException {
    StringBuilder csv = new StringBuilder(HEADER + "\n");
    rows.forEach(
        (name, row) ->
            csv.append(
                "\"" + name + "\"," + row.least + "," + row.mean + "," + row.greatest + "\n"));
    AtomicFile.write(folder.ranks(), csv.toString());
  }

  /** Zero if there is no such row. */
  public Spread get(String name) {
    return rows.getOrDefault(name, new Spread(0, 0, 0));
  }

  /** The seconds that a step spends in each phase. */
  public Map<String, Spread> phases() {
    Map<String, Spread> phases = new LinkedHashMap<>();
    rows.forEach(
        (name, row) -> {
          if (name.endsWith(SECONDS) && !name.equals(COMPILER) && row.greatest > 0) {
            phases.put(name.replace(SECONDS, ""), row);
          }
        });
    return phases;
  }
}
