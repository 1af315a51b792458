package org.pycno.solver.petsc;

import static org.pycno.solver.petsc.Petsc.check;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.logging.log4j.LogManager;
import org.pycno.partition.InputException;
import org.pycno.partition.mpi.Communicator;

/**
 * Vets the PETSc options that a user gives. The stronger solvers may first be made hours into a
 * run, which is too late to find a mistake in theirs.
 */
record UserOptions(List<String> words) {
  private static final Pattern TYPE = Pattern.compile("-(?:\\w+_)?(ksp|pc)_type");

  /** The others need subdomains or grids, or would make a dense Jacobian. */
  private static final List<String> NONLINEAR_METHODS =
      List.of("anderson", "ngmres", "qn", "ncg", "nrichardson", "newtonls", "newtontr");

  /** PETSc reads these only while it ends. */
  private static final Pattern READ_LAST =
      Pattern.compile("-(citations|(options|log|malloc|memory|objects|get_total)_.*)");

  static UserOptions ofEnvironment() {
    String options = System.getenv().getOrDefault("PETSC_OPTIONS", "");
    return new UserOptions(
        Pattern.compile("\\S+").matcher(options).results().map(MatchResult::group).toList());
  }

  /** For options that may be meant for another program. Collective. */
  void warnIfUnusable() {
    try {
      requireUsable();
    } catch (InputException mistake) {
      warn("In PETSC_OPTIONS, " + mistake.getMessage());
    }
  }

  /** Collective. */
  void requireUsable() {
    for (int i = 0; i < words.size(); i++) {
      String name = words.get(i).toLowerCase(Locale.ROOT);
      String value = i + 1 < words.size() ? words.get(i + 1) : "";
      if (name.equals("-snes_type") && !NONLINEAR_METHODS.contains(value)) {
        throw new InputException(
            "-snes_type must be one of "
                + String.join(", ", NONLINEAR_METHODS)
                + ", not: "
                + value);
      }
      if (name.equals("-snes_type") && value.equals("newtontr") && Petsc.isAtLeast(3, 19)) {
        throw new InputException(
            "-snes_type newtontr needs the Jacobian's transpose from PETSc 3.19 on, and there is none. Use newtonls.");
      }
      if (name.equals("-pc_type") && !List.of("shell", "none").contains(value)) {
        throw new InputException(
            "-pc_type can only be shell or none, because the Jacobian has no matrix. Choose with"
                + " solver.method, or give an inner solver's option, such as -pressure_pc_type.");
      }
      if (name.equals("-snes_rtol") || name.equals("-snes_atol")) {
        warn(name + " has no effect; set solver.tolerance");
      }
      Matcher type = TYPE.matcher(name);
      if (type.matches() && !isKnown(type.group(1), value)) {
        throw new InputException(name + ": this PETSc has no type '" + value + "'");
      }
    }
  }

  private static boolean isKnown(String kind, String type) {
    Pointer krylov = Petsc.create(out -> Calls.KSPCreate(Petsc.world(), out));
    int code =
        kind.equals("ksp")
            ? Calls.KSPSetType(krylov, type)
            : Calls.PCSetType(Petsc.create(out -> Calls.KSPGetPC(krylov, out)), type);
    Petsc.destroy(Calls::KSPDestroy, krylov);
    return code == 0;
  }

  void warnOfUnused() {
    IntByReference used = new IntByReference();
    for (String word : words) {
      if (word.matches("-[a-zA-Z]\\w*") && !READ_LAST.matcher(word).matches()) {
        check(Calls.PetscOptionsUsed(null, word.substring(1), used));
        if (used.getValue() == 0) {
          warn("PETSc did not use " + word + ": it is misspelt, or its solver was not needed");
        }
      }
    }
  }

  private static void warn(String message) {
    if (Communicator.world().isRoot()) {
      LogManager.getLogger(UserOptions.class).warn(message);
    }
  }
}
