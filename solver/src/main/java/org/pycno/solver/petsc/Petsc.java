package org.pycno.solver.petsc;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.StringArray;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.LongByReference;
import com.sun.jna.ptr.PointerByReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.InputException;
import org.pycno.partition.mpi.Communicator;
import org.pycno.partition.nativelib.NativeLibraries;

/** Starts and ends PETSc, holds its options, and turns its error codes into exceptions. */
public final class Petsc {
  private static final int CALLBACK_FAILED = 83;
  private static final int OUT_OF_MEMORY = 55;
  private static final int UNKNOWN_TYPE = 86;
  private static final int WRONG_ARGUMENT = 62;
  private static final int ARGUMENT_OUT_OF_RANGE = 63;

  /** Native code holds on to this, and to the arguments, until the end. */
  private static final Calls.ErrorHandler HANDLER =
      (communicator, line, function, file, code, kind, message, context) -> {
        if (kind == 0) {
          lastError = function + ": " + message;
        }
        return code;
      };

  private static @Nullable StringArray arguments;
  private static boolean hasUserOptions;
  private static int indexBytes;
  private static String lastError = "";
  private static final AtomicReference<@Nullable Throwable> THROWN_IN_CALLBACK =
      new AtomicReference<>();

  private Petsc() {}

  /** Starts PETSc with these command-line options, unless it is running already. Collective. */
  public static synchronized void start(List<String> options) {
    if (arguments != null) {
      return;
    }
    Communicator.world();
    NativeLibrary library = NativeLibraries.PETSC.load();
    Native.register(Calls.class, library);
    // PETSc's signal handler would take the SIGSEGVs that the JVM uses in normal running.
    List<String> words = new ArrayList<>(List.of("pycno", "-no_signal_handler"));
    words.addAll(options);
    StringArray all = new StringArray(words.toArray(String[]::new));
    hasUserOptions = !options.isEmpty();
    check(Calls.PetscInitializeNoPointers(words.size(), all, null, null));
    arguments = all;
    check(Calls.PetscPushErrorHandler(HANDLER, null));
    LongByReference size = new LongByReference();
    check(Calls.PetscDataTypeGetSize(Calls.PETSC_INT, size));
    indexBytes = (int) size.getValue();
    PetscBuild.requireRealDoubles(library.getName());
  }

  /** Ends PETSc, which prints {@code -log_view} now. Collective; call it before MPI ends. */
  public static synchronized void shutDown() {
    if (arguments != null) {
      check(Calls.PetscFinalize());
      arguments = null;
    }
  }

  public static String version() {
    start(List.of());
    LongByReference major = new LongByReference();
    LongByReference minor = new LongByReference();
    LongByReference patch = new LongByReference();
    check(Calls.PetscGetVersionNumber(major, minor, patch, null));
    return major.getValue() + "." + minor.getValue() + "." + patch.getValue();
  }

  /** The width of PetscInt. */
  public static int indexBits() {
    start(List.of());
    return Byte.SIZE * indexBytes;
  }

  /** Whether PETSc was built with a package such as {@code hypre} or {@code mumps}. */
  public static boolean has(String externalPackage) {
    start(List.of());
    IntByReference has = new IntByReference();
    check(Calls.PetscHasExternalPackage(externalPackage, has));
    return has.getValue() != 0;
  }

  /** The value that the user gave an option such as {@code -snes_type}. */
  public static Optional<String> option(String name) {
    start(List.of());
    byte[] value = new byte[256];
    IntByReference has = new IntByReference();
    check(Calls.PetscOptionsGetString(null, null, name, value, value.length, has));
    return has.getValue() == 0 ? Optional.empty() : Optional.of(Native.toString(value));
  }

  /** Runs some set-up with default options in place. The user's own options win. */
  static void withDefaults(String prefix, Map<String, String> defaults, Runnable setUp) {
    List<String> added = new ArrayList<>();
    IntByReference has = new IntByReference();
    defaults.forEach(
        (key, value) -> {
          String name = "-" + prefix + key;
          check(Calls.PetscOptionsHasName(null, null, name, has));
          if (has.getValue() == 0) {
            check(Calls.PetscOptionsSetValue(null, name, value));
            added.add(name);
          }
        });
    setUp.run();
    added.forEach(name -> check(Calls.PetscOptionsClearValue(null, name)));
  }

  /** Checks a call that reads the options. Every rank has the same ones, so all fail together. */
  static void checkOptions(int code) {
    boolean badValue =
        code == UNKNOWN_TYPE || code == WRONG_ARGUMENT || code == ARGUMENT_OUT_OF_RANGE;
    if (badValue && hasUserOptions) {
      throw new InputException("PETSc does not accept the options after '--': " + lastError);
    }
    check(code);
  }

  static long world() {
    start(List.of());
    return Communicator.world().nativeHandle();
  }

  /** Calls a function that returns a new object through its last parameter. */
  static Pointer create(ToIntFunction<PointerByReference> constructor) {
    PointerByReference object = new PointerByReference();
    check(constructor.applyAsInt(object));
    return object.getValue();
  }

  /**
   * Runs a callback's body. An exception must not cross native frames: it would look like success.
   */
  static int guard(Runnable body) {
    try {
      body.run();
      return 0;
    } catch (RuntimeException | Error e) {
      THROWN_IN_CALLBACK.set(e);
      return CALLBACK_FAILED;
    }
  }

  static void check(int code) {
    if (code == 0) {
      return;
    }
    Throwable thrown = THROWN_IN_CALLBACK.getAndSet(null);
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    } else if (thrown instanceof Error error) {
      throw error;
    } else if (code == OUT_OF_MEMORY) {
      throw new EnvironmentException(
          "PETSc ran out of memory ("
              + lastError
              + "); use more nodes, or solver.low_memory = true");
    }
    throw new IllegalStateException("PETSc error " + code + " in " + lastError);
  }
}
