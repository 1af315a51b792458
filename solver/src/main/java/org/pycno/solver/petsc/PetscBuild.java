package org.pycno.solver.petsc;

import static org.pycno.solver.petsc.Petsc.check;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import org.pycno.partition.EnvironmentException;

/** Refuses a PETSc whose numbers are not real doubles, which no function of its own reveals. */
final class PetscBuild {
  private static final double PROBE = 1.1;

  private PetscBuild() {}

  /** Lets PETSc fill two numbers in memory with room for any kind, and looks at what it wrote. */
  static void requireRealDoubles(String library) {
    try (Memory entries = new Memory(8L * Double.BYTES)) {
      entries.clear();
      Pointer vector =
          Petsc.create(
              out ->
                  Calls.VecCreateMPIWithArray(Petsc.world(), 1, 2, Calls.DETERMINE, entries, out));
      check(Calls.VecSet(vector, PROBE));
      Petsc.destroy(Calls::VecDestroy, vector);
      double[] written = entries.getDoubleArray(0, 3);
      if (written[0] != PROBE || written[2] != 0) {
        throw new EnvironmentException(
            library
                + (written[0] == PROBE
                    ? " is built for complex numbers"
                    : " is not built for double precision")
                + ", and Pycno needs PETSc with real doubles. Point PETSC_DIR and PETSC_ARCH, or"
                + " PYCNO_LIBPETSC, at such a build.");
      }
    }
  }
}
