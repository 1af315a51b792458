package org.pycno.solver.precondition;

import java.util.Map;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.petsc.Petsc;

/** Default PETSc options for one cycle of algebraic multigrid. */
final class Multigrid {
  /**
   * BoomerAMG is the stronger, but keeps every level on all ranks. GAMG gathers the coarse ones.
   */
  private static final int MOST_RANKS_FOR_HYPRE = 16;

  private static final Map<String, String> BOOMER_AMG =
      Map.of(
          "ksp_type", "preonly",
          "pc_type", "hypre",
          "pc_hypre_boomeramg_strong_threshold", "0.5",
          "pc_hypre_boomeramg_coarsen_type", "HMIS",
          "pc_hypre_boomeramg_interp_type", "ext+i",
          "pc_hypre_boomeramg_P_max", "4");

  private static final Map<String, String> GAMG =
      Map.of(
          "ksp_type", "preonly",
          "pc_type", "gamg",
          "pc_gamg_process_eq_limit", "500",
          "pc_gamg_aggressive_coarsening", "0",
          "pc_gamg_threshold", "0.02");

  private Multigrid() {}

  static Map<String, String> options() {
    return Petsc.has("hypre") && Communicator.world().size() <= MOST_RANKS_FOR_HYPRE
        ? BOOMER_AMG
        : GAMG;
  }
}
