package org.pycno.jobs;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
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
        if (!Files.exists(archive)) {
          create(Files.createTempDirectory(archive.getParent(), "training"));
        }
      }
      return "-Xlog:cds=off -XX:SharedArchiveFile=" + archive.toString().replace(" ", "\\ ");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void create(Path folder) throws IOException {
    TinyCase.write(folder.resolve("tiny.toml"), 2);
    ProcessBuilder training = Cli.command("run", "tiny.toml").directory(folder.toFile());
    training.environment().put("PYCNO_JAVA_OPTS", "-XX:DumpLoadedClassList=classes");
    Cli.run(training);
    List<String> dump =
        List.of(
            System.getProperty("java.home") + "/bin/java",
            "@" + JVM_OPTIONS,
            "-Xshare:dump",
            "-XX:SharedClassListFile=classes",
            "-XX:SharedArchiveFile=archive",
            "-cp",
            JARS);
    if (Cli.run(new ProcessBuilder(dump).directory(folder.toFile())).exit() == 0) {
      Files.move(folder.resolve("archive"), archive, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private static String classPath(boolean libraries) {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> libraries == (entry.endsWith(".jar") && !entry.contains("/target/")))
        .collect(Collectors.joining(File.pathSeparator));
  }
}
