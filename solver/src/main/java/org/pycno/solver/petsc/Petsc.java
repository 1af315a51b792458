package org.pycno.solver.petsc;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.StringArray;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.LongByReference;
import com.sun.jna.ptr.PointerByReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.InputException;
import org.pycno.partition.mpi.Communicator;
import org.pycno.partition.mpi.Traffic;
import org.pycno.partition.nativelib.NativeLibraries;

/** Starts and ends PETSc, holds its options, and turns its error codes into exceptions. */
public final class Petsc {
  private static final int CALLBACK_FAILED = 83;
  private static final int OUT_OF_MEMORY = 55;

  /**
   * The errors that options can cause: unsupported, out of order, a wrong, out-of-range or
   * incompatible argument, no such file, wrong state, unknown type, not converged, no such
   * factorisation, and bad input.
   */
  private static final Set<Integer> OPTION_ERRORS =
      Set.of(56, 58, 62, 63, 75, 65, 73, 86, 91, 92, 95);

  /** Native code holds on to this, and to the arguments, until the end. */
  private static final Calls.ErrorHandler HANDLER =
      (communicator, line, function, file, code, kind, message, context) -> {
        if (kind == 0) {
          lastError = function + ": " + message;
        }
        return code;
      };

  private static final Map<String, Optional<Pointer>> COUNTERS = new HashMap<>();

  private static @Nullable StringArray arguments;
  private static UserOptions userOptions = new UserOptions(List.of());
  private static boolean hasSolved;
  private static boolean hasFailed;
  private static int indexBytes;
  private static String lastError = "its start-up";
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
    userOptions = new UserOptions(options);
    check(Calls.PetscInitializeNoPointers(words.size(), all, null, null));
    arguments = all;
    check(Calls.PetscPushErrorHandler(HANDLER, null));
    LongByReference size = new LongByReference();
    check(Calls.PetscDataTypeGetSize(Calls.PETSC_INT, size));
    indexBytes = (int) size.getValue();
    PetscBuild.requireRealDoubles(library.getName());
    userOptions.requireUsable();
    UserOptions.ofEnvironment().warnIfUnusable();
  }

  /** Ends PETSc, which prints {@code -log_view} now. Collective; call it before MPI ends. */
  public static synchronized void shutDown() {
    if (arguments != null && !hasFailed) {
      if (hasSolved) {
        userOptions.warnOfUnused();
      }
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

  public static boolean isAtLeast(int major, int minor) {
    return Arrays.compare(
            Arrays.stream(version().split("\\.")).mapToInt(Integer::parseInt).toArray(),
            new int[] {major, minor})
        >= 0;
  }

  /**
   * PETSc's own count of this rank's messages and reductions. It does not see those of hypre or
   * MUMPS.
   */
  public static Traffic traffic() {
    return new Traffic(
        0,
        count("petsc_isend_ct") + count("petsc_send_ct"),
        count("petsc_isend_len") + count("petsc_send_len"),
        count("petsc_allreduce_ct"));
  }

  private static long count(String counter) {
    return COUNTERS
        .computeIfAbsent(counter, Petsc::locate)
        .map(address -> (long) address.getDouble(0))
        .orElse(0L);
  }

  private static Optional<Pointer> locate(String variable) {
    try {
      return Optional.of(NativeLibraries.PETSC.load().getGlobalVariableAddress(variable));
    } catch (UnsatisfiedLinkError builtWithoutLogging) {
      return Optional.empty();
    }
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
    try {
      setUp.run();
    } finally {
      added.forEach(name -> check(Calls.PetscOptionsClearValue(null, name)));
    }
  }

  /** Notes that the solvers have had their chance to read the user's options. */
  static void solved() {
    hasSolved = true;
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
   * Frees an object, unless PETSc has failed. Freeing is collective, and a rank that failed alone
   * would wait here for ever instead of ending the job.
   */
  static void destroy(ToIntFunction<PointerByReference> destructor, Pointer object) {
    if (!hasFailed) {
      check(destructor.applyAsInt(new PointerByReference(object)));
    }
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
    hasFailed = true;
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
    String given =
        Stream.concat(UserOptions.ofEnvironment().words().stream(), userOptions.words().stream())
            .collect(Collectors.joining(" "));
    if (!given.isEmpty() && OPTION_ERRORS.contains(code)) {
      throw new InputException("with the options '" + given + "', PETSc failed in " + lastError);
    }
    throw new IllegalStateException("PETSc error " + code + " in " + lastError);
  }
}
