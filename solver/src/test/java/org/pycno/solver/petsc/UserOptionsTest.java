package org.pycno.solver.petsc;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.pycno.partition.InputException;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;
import org.pycno.partition.mesh.Box;
import org.pycno.solver.Setup;
import org.pycno.solver.model.Scheme;
import org.pycno.solver.model.TimeStepping;
import org.pycno.solver.state.SolverException;

/** Whatever PETSc is told, the result is the same, or a message says why there is none. */
@Launches
class UserOptionsTest {
  private static String launch(String part) {
    return OnRanks.alone()
        .brief()
        .option("--add-modules=jdk.incubator.vector")
        .succeed(UserOptionsTest.class, part);
  }

  @Test
  void otherMethodsGiveTheSameFlowAndUnusedOptionsAreNamed() {
    String output = launch("methods");
    assertTrue(output.contains("did not use -snes_monitr"), output);
    assertTrue(output.contains("-snes_rtol has no effect"), output);
    assertFalse(output.contains("did not use -snes_rtol"), output);
  }

  @Test
  void mistakesAreExplained() {
    launch("mistakes");
  }

  public static void main(String[] arguments) {
    Configurator.setRootLevel(Level.WARN);
    OnRanks.asRank(
        () -> {
          Petsc.start(List.of("-snes_monitr", "-snes_rtol", "0.5"));
          if (arguments[0].equals("methods")) {
            compareMethods();
          } else {
            makeMistakes();
          }
          Petsc.shutDown();
        });
  }

  private static void compareMethods() {
    double expected = momentumWith("");
    for (String options :
        List.of(
            "snes_type=ngmres",
            "snes_type=newtonls snes_linesearch_type=nleqerr",
            "snes_type=newtonls snes_mf_operator=1",
            "snes_type=newtonls ksp_type=bcgs",
            "pressure_pc_type=gamg")) {
      assertEquals(expected, momentumWith(options), 1e-11, options);
    }
    if (Petsc.isAtLeast(3, 19)) {
      assertRefused("transpose", new UserOptions(List.of("-snes_type", "newtontr"))::requireUsable);
    } else {
      assertEquals(expected, momentumWith("snes_type=newtontr"), 1e-11);
    }
  }

  private static void makeMistakes() {
    for (String mistake :
        List.of("-pc_type jacobi", "-ksp_type gmress", "-direct_pc_type luu", "-snes_type fas")) {
      List<String> words = List.of(mistake.split(" "));
      assertRefused(words.get(0), new UserOptions(words)::requireUsable);
    }
    new UserOptions(List.of("-ksp_type", "cg", "-pressure_pc_type", "gamg")).requireUsable();
    assertThrows(SolverException.class, () -> momentumWith("snes_max_it=1"));
    assertRefused("abc", () -> momentumWith("snes_max_it=abc"));
    assertRefused(
        "not converged", () -> momentumWith("snes_max_it=1 snes_error_if_not_converged=1"));
  }

  private static void assertRefused(String cause, Executable attempt) {
    String message = assertThrows(InputException.class, attempt).getMessage();
    assertTrue(message.contains(cause), message);
  }

  /** One step of a Taylor–Green cell across a density gradient. */
  private static double momentumWith(String options) {
    Setup setup =
        new Setup(
            new Box(
                new double[] {0, 0}, new double[] {1, 1}, new int[] {2, 2}, false, new boolean[2]));
    setup.density = (x, y, z, t, site) -> 1 + x * y;
    setup.velocity =
        List.of(
            (x, y, z, t, site) -> sin(PI * x) * cos(PI * y),
            (x, y, z, t, site) -> -cos(PI * x) * sin(PI * y));
    setup.time = TimeStepping.fixed(Scheme.CRANK_NICOLSON, 0.01, 0.01);
    Map<String, String> values = new LinkedHashMap<>();
    for (String option : options.isEmpty() ? new String[0] : options.split(" ")) {
      values.put(option.split("=")[0], option.split("=")[1]);
    }
    double[] momentum = new double[1];
    Petsc.withDefaults("", values, () -> momentum[0] = setup.last().get("momentum_x"));
    return momentum[0];
  }
}
