package org.pycno.solver.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.pycno.solver.boundary.BoundaryCondition;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.Tracer;

/**
 * One way by which a scalar leaves the fluid. Its total and all its accounts add up to a constant.
 */
public record Account(String scalar, Kind kind) {
  /** Where the scalar has gone. */
  public enum Kind {
    /** Onto the bed. */
    DEPOSITED,
    /** Through any other boundary, less what has entered. */
    LEFT,
    /** Into the sponge, less what that has given. */
    ABSORBED
  }

  /** Those that a problem can use. The deposits come first, as checkpoints hold them. */
  static List<Account> of(Problem problem) {
    boolean hasThroughFlow =
        problem.walls().values().stream()
            .map(BoundaryCondition::of)
            .anyMatch(BoundaryCondition::letsFluidThrough);
    List<Account> accounts = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      for (Tracer scalar : problem.physics().tracers()) {
        boolean isUsed =
            switch (kind) {
              case DEPOSITED -> scalar.settles();
              case LEFT ->
                  hasThroughFlow
                      || problem.walls().keySet().stream()
                          .anyMatch(wall -> problem.boundaryValue(wall, scalar.name()).isPresent());
              case ABSORBED -> !problem.physics().sponge().isZero();
            };
        if (isUsed) {
          accounts.add(new Account(scalar.name(), kind));
        }
      }
    }
    return List.copyOf(accounts);
  }

  /** Scripts read these, so a name never changes. */
  public String column() {
    return scalar + "_" + kind.name().toLowerCase(Locale.ROOT);
  }
}
