package org.pycno.jobs.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pycno.jobs.verify.Runs.drift;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pycno.io.results.IntegralTable;
import org.pycno.jobs.InProcess;
import org.pycno.jobs.cases.CheckCommand;
import org.pycno.partition.Slow;

/** The method's conservation and flux tables, in runs and in what {@code check} says. */
@Slow
class ConservedQuantitiesTest {
  private static final String SWIRL = "src/main/resources/org/pycno/jobs/verify/swirl.toml";

  /** The letters stand for mass, squared density, variance, energy and momentum. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MSVE- | formulation='si-medmac'
          --VE- | formulation='si-edmac'
          -S-E- | formulation='edmac'
          M--E- | formulation='si-memac'
          M--E- | formulation='memac'
          ---E- | formulation='lsi-emac'
          ---E- | formulation='lsi-ec'
          ----- | formulation='convective'
          M--E- | formulation='lsi-emac', degree={density=2}
          MSVE- | formulation='lsi-emac', degree={density=1}
          ---E- | formulation={alpha_rho=0.3, alpha_m=0.75, alpha_p=0.1}
          MSV-P | conserve='momentum'
          ----- | conserve='momentum', formulation='lsi-ec'
          MSVEP | conserve='both'
          MSV-- | form='mixed'
          --V-P | form='mixed', formulation='si-edmac'
          MSVE- | form='velocity'
          MSV-- | form='velocity', conserve='momentum'
          --V-P | form='velocity', conserve='momentum', formulation='si-edmac'
          """)
  void runsAndCheckFollowTheTable(String kept, String options) {
    String override = "discretization={" + options + "}";
    IntegralTable run = Runs.toEnd(Runs.load("swirl", override, "parameters.n=3"));
    double[] drifts = {
      drift(run, "mass"),
      drift(run, "squared_density"),
      Runs.varianceDrift(run, 1),
      drift(run, "kinetic_energy"),
      momentumDrift(run)
    };
    String[] names = {"mass", "squared_density", "density_variance", "kinetic_energy", "momentum"};
    JsonObject claims = claims(override);
    for (int i = 0; i < names.length; i++) {
      assertConserved(kept.charAt(i) != '-', drifts[i], names[i]);
      assertEquals(kept.charAt(i) != '-', claims.get(names[i]).getAsBoolean(), names[i]);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | conserve='momentum'
          false | conserve='both'
          false | conserve='energy'
          false | conserve='momentum', formulation='lsi-ec'
          false | form='mixed', formulation='si-edmac'
          true  | form='mixed', formulation='si-edmac', degree={density=4}
          """)
  void angularMomentumFollowsTheTable(boolean kept, String options) {
    String override = "discretization={" + options + "}";
    IntegralTable run = Runs.toEnd(Runs.load("still-margin", override));
    assertConserved(kept, drift(run, "angular_momentum_z"), "angular momentum");
    assertEquals(kept, claims(override).get("angular_momentum").getAsBoolean());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          none               | false | true
          guermond-popov     | true  | true
          kazhikhov-smagulov | false | true
          [0,1,1,1,1]        | true  | false
          """)
  void fluxesKeepEnergyAndMomentumAsTabled(String flux, boolean energy, boolean momentum) {
    // Otherwise diffusion acts on the projection of |u|², and leaves a discretisation error.
    IntegralTable run = diffusing("swirl", flux, "both");
    assertConserved(energy, drift(run, "kinetic_energy"), "energy");
    assertConserved(momentum, momentumDrift(run), "momentum");
  }

  @ParameterizedTest
  @CsvSource({"none, true", "guermond-popov, false", "kazhikhov-smagulov, true"})
  void fluxesKeepAngularMomentumAsTabled(String flux, boolean kept) {
    IntegralTable run = diffusing("still-margin", flux, "momentum");
    assertConserved(kept, drift(run, "angular_momentum_z"), "angular momentum");
  }

  private static IntegralTable diffusing(String name, String flux, String conserve) {
    return Runs.toEnd(
        Runs.load(
            name,
            "physics={diffusivity=0.01}",
            "physics.viscous_flux=" + flux,
            "discretization.conserve=" + conserve));
  }

  private static JsonObject claims(String override) {
    String json = InProcess.run(new CheckCommand(), SWIRL, "--json", "--set", override).out();
    return JsonParser.parseString(json).getAsJsonObject().getAsJsonObject("conserved");
  }

  private static double momentumDrift(IntegralTable run) {
    return Stream.of("momentum_x", "momentum_y").mapToDouble(column -> drift(run, column)).sum();
  }

  private static void assertConserved(boolean kept, double drift, String quantity) {
    Expected expected = Expected.conserved(kept);
    assertTrue(expected.admits(drift), quantity + " drifts by " + drift + "; " + expected.text());
  }
}
