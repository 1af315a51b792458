package org.pycno.solver.precondition;

import java.util.HashMap;
import java.util.Map;
import org.pycno.solver.petsc.Petsc;

/** Default PETSc options for one cycle of algebraic multigrid. */
final class Multigrid {
  private Multigrid() {}

  /** BoomerAMG with the usual low-complexity settings, or GAMG where PETSc has no hypre. */
  static Map<String, String> options() {
    Map<String, String> options = new HashMap<>(Map.of("ksp_type", "preonly", "pc_type", "gamg"));
    if (Petsc.has("hypre")) {
      options.put("pc_type", "hypre");
      options.put("pc_hypre_boomeramg_strong_threshold", "0.5");
      options.put("pc_hypre_boomeramg_coarsen_type", "HMIS");
      options.put("pc_hypre_boomeramg_interp_type", "ext+i");
      options.put("pc_hypre_boomeramg_P_max", "4");
    }
    return options;
  }
}
