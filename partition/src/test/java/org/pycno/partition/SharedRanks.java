package org.pycno.partition;

import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * An MPI job that runs one test's main method after another, because starting and warming up its
 * JVMs costs more than most tests do. A test JVM keeps one for each number of ranks. A failure ends
 * the job, and the next test gets a new one.
 *
 * <p>Requests are numbered files. Ranks that waited for them inside MPI would keep their cores
 * busy.
 */
final class SharedRanks {
  private static final Map<Integer, SharedRanks> JOBS = new HashMap<>();
  private static final String DONE = "[request done]\n";
  private static final String BETWEEN_WORDS = "\0";
  private static final long POLL_MILLISECONDS = 50;

  private static boolean serving;

  private final int ranks;
  private final Path folder = Files.createTempDirectory("pycno-ranks");
  private final Path log = folder.resolve("log");
  private final Process job;
  private int requests;

  private SharedRanks(int ranks) throws IOException {
    this.ranks = ranks;
    job =
        OnRanks.openMpi(ranks)
            .option("@../jobs/src/dist/conf/jvm.options")
            .command(SharedRanks.class, folder.toString(), "" + ProcessHandle.current().pid())
            .redirectOutput(log.toFile())
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  /** Fails unless all ranks succeed, and gives what they printed. */
  static synchronized String run(int ranks, Class<?> main, String... arguments) {
    try {
      SharedRanks idle = JOBS.remove(ranks);
      SharedRanks shared = idle == null ? new SharedRanks(ranks) : idle;
      List<String> words = new ArrayList<>(List.of(main.getName()));
      words.addAll(List.of(arguments));
      String output = shared.answer(words);
      JOBS.put(ranks, shared);
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** Whether this process is a rank of a shared job. */
  static boolean isServing() {
    return serving;
  }

  private String answer(List<String> words) throws IOException, InterruptedException {
    int start = (int) Files.size(log);
    Instant deadline = Instant.now().plusSeconds(60L * OnRanks.TIME_LIMIT_MINUTES);
    request(words);
    while (true) {
      boolean ended = job.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
      byte[] all = Files.readAllBytes(log);
      String output = new String(all, start, all.length - start, StandardCharsets.UTF_8);
      String own = output.replace(DONE, "");
      if (ended || Instant.now().isAfter(deadline)) {
        kill();
        fail((ended ? "The ranks exited with " + job.exitValue() : "The ranks hung") + ":\n" + own);
      }
      // Each rank ends both of its streams so, and nothing that it printed is still on the way.
      if (output.length() - own.length() == 2 * ranks * DONE.length()) {
        return own;
      }
    }
  }

  private void request(List<String> words) throws IOException {
    Path draft = Files.writeString(folder.resolve("draft"), String.join(BETWEEN_WORDS, words));
    Files.move(draft, folder.resolve("" + requests++), StandardCopyOption.ATOMIC_MOVE);
  }

  private void close() {
    try {
      request(List.of());
      job.waitFor(10, TimeUnit.SECONDS);
      kill();
      for (String name : folder.toFile().list()) {
        Files.delete(folder.resolve(name));
      }
      Files.delete(folder);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private void kill() {
    job.descendants().forEach(ProcessHandle::destroyForcibly);
    job.destroyForcibly();
  }

  /** Serves the requests in a folder, until one is empty or the tests' process has gone. */
  public static void main(String[] arguments) {
    ProcessHandle tests = ProcessHandle.of(Long.parseLong(arguments[1])).orElseThrow();
    OnRanks.asRank(
        () -> {
          serving = true;
          for (int number = 0; ; number++) {
            Path request = Path.of(arguments[0], "" + number);
            while (Files.notExists(request) && tests.isAlive()) {
              Thread.sleep(POLL_MILLISECONDS);
            }
            String[] words = Files.readString(request).split(BETWEEN_WORDS, -1);
            if (words[0].isEmpty()) {
              return;
            }
            Method main = Class.forName(words[0]).getMethod("main", String[].class);
            main.setAccessible(true);
            main.invoke(null, (Object) Arrays.copyOfRange(words, 1, words.length));
            System.out.print(DONE);
            System.err.print(DONE);
          }
        });
  }
}
