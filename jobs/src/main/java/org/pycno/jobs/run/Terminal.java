package org.pycno.jobs.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pycno.jobs.launch.Ranks;

/** Whether a person is watching, on a terminal that can redraw a line. */
final class Terminal {
  private Terminal() {}

  static boolean isWatching() {
    return !"dumb".equals(System.getenv("TERM"))
        && (Ranks.onTerminal()
            || ProcessHandle.current().parent().filter(Terminal::isMpirunOnTerminal).isPresent());
  }

  /**
   * mpirun gives every rank a terminal of its own, so what counts is where mpirun's output goes.
   */
  private static boolean isMpirunOnTerminal(ProcessHandle parent) {
    if (!parent.info().command().orElse("").matches(".*/(mpirun|mpiexec|orterun|prterun)[^/]*")) {
      return false;
    }
    try {
      Path output = Files.readSymbolicLink(Path.of("/proc/" + parent.pid() + "/fd/1"));
      return output.toString().matches("/dev/(pts/|tty).*");
    } catch (IOException gone) {
      return false;
    }
  }
}
