package org.pycno.jobs.cases;

import java.util.Iterator;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Lists the bundled cases, or prints one. */
@Command(
    name = "cases",
    description = "Lists the bundled cases, or prints one to edit.",
    footer = {"%nExample:", "  pycno cases lock-exchange-2d > tank.toml"})
public final class CasesCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "The case to print.")
  private @Nullable String name;

  @Override
  public Integer call() {
    if (name != null) {
      System.out.print(BundledCases.text(name));
      return 0;
    }
    for (String bundled : BundledCases.NAMES) {
      System.out.printf(Locale.ROOT, "%-28s%s%n", bundled, BundledCases.description(bundled));
    }
    return 0;
  }

  /** Offers the names to shell completion. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return BundledCases.NAMES.iterator();
    }
  }
}
