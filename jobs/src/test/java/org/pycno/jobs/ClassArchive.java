package org.pycno.jobs;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A class-data archive of the JDK and the libraries, which takes about a quarter off each of the
 * tests' many starts. It holds nothing of Pycno's, so it outlives changes to the sources.
 */
final class ClassArchive {
  private static final Path JVM_OPTIONS = Cli.ROOT.resolve("jobs/src/dist/conf/jvm.options");
  private static final String JARS = classPath(true);

  /** The archived jars must come first. */
  static final String CLASS_PATH = JARS + ":" + classPath(false);

  private static Path archive;

  private ClassArchive() {}

  /** What to put in PYCNO_JAVA_OPTS. A JVM that cannot use the archive starts without it. */
  static synchronized String options() {
    try {
      if (archive == null) {
        int key = (Runtime.version() + JARS + Files.readString(JVM_OPTIONS)).hashCode();
        archive = Cli.ROOT.resolve("jobs/target/classes-" + Integer.toHexString(key) + ".jsa");
        // Of the test JVMs that come here together, one makes it and the others wait.
        try (FileChannel lock = FileChannel.open(Path.of(archive + ".lock"), CREATE, WRITE)) {
          lock.lock();
          if (!Files.exists(archive)) {
            create();
          }
        }
      }
      return "-Xlog:cds=off -XX:SharedArchiveFile=" + archive.toString().replace(" ", "\\ ");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void create() {
    ProcessBuilder command = Cli.command(archive.toString(), JARS);
    command.command().set(0, Cli.SCRIPT.resolveSibling("archive-classes").toString());
    Cli.Result result = Cli.run(command);
    assertEquals(0, result.exit(), result.err());
  }

  private static String classPath(boolean libraries) {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> libraries == (entry.endsWith(".jar") && !entry.contains("/target/")))
        .collect(Collectors.joining(File.pathSeparator));
  }
}
