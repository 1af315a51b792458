package org.pycno.jobs.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pycno.io.casefile.Case;
import org.pycno.solver.advice.FasterScheme;

class FasterSchemeTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time.cfl=0.3 | true",
        "time.cfl=5 | false",
        "time.scheme=rk4 | false",
        "mesh.split=diagonal | false",
        "discretization.conserve=both | false",
        "physics.kinematic_viscosity=1 | false",
        "initial.density=1+99*x | false"
      })
  void rungeKuttaIsRecommendedOnlyWhereItIsAllowedAndItsStepIsNotMuchShorter(
      String choice, boolean recommended) {
    Case lock =
        Setups.square(
            "mesh.split=none; physics.gravity=[0,-1]; physics.kinematic_viscosity=0.001; initial.density=1+x",
            choice);
    assertEquals(recommended, new FasterScheme(lock.mesh(), lock.problem()).isRungeKutta());
  }
}
