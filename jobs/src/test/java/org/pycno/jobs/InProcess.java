package org.pycno.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** Runs a command without the cost of a JVM. Its exceptions reach the caller. */
public final class InProcess {
  private InProcess() {}

  public static Cli.Result run(Callable<Integer> command, String... arguments) {
    new CommandLine(command).parseArgs(arguments);
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      return new Cli.Result(command.call(), printed.toString(UTF_8), "");
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new AssertionError(e);
    } finally {
      System.setOut(console);
    }
  }
}
