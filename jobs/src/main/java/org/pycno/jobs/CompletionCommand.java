package org.pycno.jobs;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code pycno completion}. */
@Command(
    name = "completion",
    description = "Prints the script that lets bash or zsh complete commands and options.",
    footer = {"%nExample, for ~/.bashrc or ~/.zshrc:", "  source <(pycno completion)"})
final class CompletionCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    System.out.print(AutoComplete.bash("pycno", Main.commandLine()));
    return 0;
  }
}
