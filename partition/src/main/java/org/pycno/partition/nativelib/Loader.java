package org.pycno.partition.nativelib;

import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** The system's dynamic loader. */
final class Loader {
  private static final int RTLD_LAZY = 1;
  private static final int RTLD_GLOBAL = 0x100;
  private static final NativeLibrary PROCESS = NativeLibrary.getProcess();

  static {
    // The JVM handles SIGSEGV as routine. These network layers would take it over as they load.
    setDefault("UCX_ERROR_SIGNALS", "");
    setDefault("UCX_DEBUG_SIGNO", "0");
    setDefault("IPATH_NO_BACKTRACE", "1");
    setDefault("HFI_NO_BACKTRACE", "1");
  }

  private Loader() {}

  /** Opens a library; {@code global} offers its symbols to every library opened later. */
  static NativeLibrary open(String name, boolean global) {
    int flags = global ? RTLD_LAZY | RTLD_GLOBAL : RTLD_LAZY;
    return NativeLibrary.getInstance(name, Map.of(Library.OPTION_OPEN_FLAGS, flags));
  }

  /** The file that defines a function, among a library and those it links. */
  static Optional<Path> fileDefining(NativeLibrary library, String function) {
    // Dl_info is four pointers, of which the first is the file's name.
    try (Memory info = new Memory(4L * Native.POINTER_SIZE)) {
      Object[] arguments = {library.getFunction(function), info};
      if (PROCESS.getFunction("dladdr").invokeInt(arguments) == 0) {
        return Optional.empty();
      }
      return Optional.of(Path.of(info.getPointer(0).getString(0)).toRealPath());
    } catch (UnsatisfiedLinkError | IOException absent) {
      return Optional.empty();
    }
  }

  private static void setDefault(String variable, String value) {
    PROCESS.getFunction("setenv").invokeInt(new Object[] {variable, value, 0});
  }
}
