package org.pycno.jobs.slurm;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps what the submitter's shell holds from changing a job. */
final class JobEnvironment {
  private static final Pattern DIRECTIVE = Pattern.compile("#SBATCH --([a-z-]+)");

  /** What an enclosing job says of its own size and binding, which srun would take as options. */
  private static final Pattern OF_ANOTHER_JOB =
      Pattern.compile(
          "SLURM_(MEM_PER_|CPU_BIND|CPUS_PER_|TRES_PER_TASK|NTASKS|NPROCS|DISTRIBUTION).*");

  /** The options whose variables are not simply SBATCH_ and their name. */
  private static final Map<String, List<String>> IRREGULAR =
      Map.of(
          "time", List.of("TIMELIMIT"),
          "mem", List.of("MEM_PER_NODE", "MEM_PER_CPU", "MEM_PER_GPU"));

  private JobEnvironment() {}

  /** The variables that sbatch would obey rather than a script's directives. */
  static List<String> overriding(List<String> script) {
    return script.stream()
        .map(DIRECTIVE::matcher)
        .filter(Matcher::lookingAt)
        .map(directive -> directive.group(1))
        .flatMap(option -> IRREGULAR.getOrDefault(option, List.of(option)).stream())
        .map(name -> "SBATCH_" + name.toUpperCase(Locale.ROOT).replace('-', '_'))
        .toList();
  }

  /** Prepares the environment of the sbatch that submits a script, which the job then inherits. */
  static void clean(Map<String, String> environment, String script) {
    overriding(script.lines().toList()).forEach(environment::remove);
    if (environment.containsKey("SLURM_JOB_ID")) {
      environment.keySet().removeIf(OF_ANOTHER_JOB.asMatchPredicate());
    }
    // bin/pycno lists here the settings it made for running on one machine.
    String local = environment.remove("PYCNO_LOCAL_SETTINGS");
    if (local != null) {
      List.of(local.strip().split(" ")).forEach(environment::remove);
    }
  }
}
