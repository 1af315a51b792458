package org.pycno.jobs.slurm;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pycno.jobs.launch.Programs;
import org.pycno.partition.InputException;

/**
 * The MPI plug-ins that this cluster's srun has.
 *
 * @param names none if srun could not be asked
 */
public record MpiPlugins(List<String> names) {
  /** In order of preference. Open MPI needs the first; MPICH and its kin take the others. */
  private static final List<String> USABLE = List.of("pmix", "cray_shasta", "pmi2");

  private static final Pattern NAME =
      Pattern.compile("(?m)^(?:srun:)?\\s*(\\w+)\\s*$|\\b(pmix_v\\d+)\\b");

  /**
   * Asks srun, if there is one and it has a configuration; without one it would search the network.
   */
  public static MpiPlugins find() {
    return parse(
        Programs.find("srun")
            .filter(MpiPlugins::isConfigured)
            .map(srun -> Programs.answer(srun, "--mpi=list"))
            .orElse(""));
  }

  private static boolean isConfigured(Path srun) {
    return Stream.of("SLURM_CONF", "SLURM_CONF_SERVER").anyMatch(System.getenv()::containsKey)
        || Stream.of(
                "/etc/slurm/slurm.conf",
                "/etc/slurm-llnl/slurm.conf",
                "/run/slurm/conf/slurm.conf",
                "../etc/slurm.conf")
            .map(srun::resolveSibling)
            .anyMatch(Files::exists);
  }

  static MpiPlugins parse(String listing) {
    return new MpiPlugins(
        NAME.matcher(listing)
            .results()
            .map(name -> Objects.requireNonNullElse(name.group(1), name.group(2)))
            .distinct()
            .sorted()
            .toList());
  }

  /**
   * The plug-in to use.
   *
   * @throws InputException if srun does not have the one that was asked for, or has none that
   *     serves
   */
  public String choose(@Nullable String asked) {
    List<String> wanted = asked == null ? USABLE : List.of(asked);
    return wanted.stream()
        .filter(name -> names.isEmpty() || names.contains(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "srun has the MPI plug-ins "
                        + String.join(", ", names)
                        + ", but not "
                        + String.join(" or ", wanted)
                        + ". Choose one with --mpi, or use --launcher mpirun."));
  }
}
