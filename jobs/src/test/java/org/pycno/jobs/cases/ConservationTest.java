package org.pycno.jobs.cases;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pycno.io.casefile.Case;
import org.pycno.solver.conservation.ConservationTable;
import org.pycno.solver.conservation.ConservationTable.Verdict;

class ConservationTest {
  // From the paper's table: Mass, Squared density, its Variance, kinetic Energy, momentum (P),
  // Angular momentum and shift Invariance.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      MSVE--I | formulation='si-medmac'
      --VE--I | formulation='si-edmac'
      -S-E--- | formulation='edmac'
      M--E--I | formulation='si-memac'
      M--E--- | formulation='memac'
      ---E--I | formulation='lsi-emac'
      ---E--I | formulation='lsi-ec'
      ------I | formulation='convective'
      MSVE--I | formulation='lsi-emac', degree={density=1}
      MSV-PAI | conserve='momentum'
      ------I | conserve='momentum', formulation='lsi-ec'
      MSVEP-I | conserve='both'
      MSV---I | form='mixed'
      --V-P-I | form='mixed', formulation='si-edmac'
      MSVE--I | form='velocity'
      --V-PAI | form='velocity', conserve='momentum', formulation='si-edmac', degree={density=4}
      """)
  void followsTheTable(String expected, String options) {
    assertEquals(expected, conserved("discretization={" + options + "}"));
  }

  @Test
  void backwardDifferencesKeepOnlyWhatIsLinear() {
    assertEquals("M---PAI", conserved("time.scheme=bdf2", "discretization.conserve=momentum"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      none               | kinetic_energy
      guermond-popov     | angular_momentum
      kazhikhov-smagulov | kinetic_energy
      [1,0,0,0,0.5]      | kinetic_energy momentum angular_momentum
      """)
  void namesWhatAFluxChanges(String flux, String expected) {
    List<Verdict> verdicts = verdicts("physics.viscous_flux=" + flux);
    assertEquals(
        expected,
        verdicts.subList(3, 6).stream()
            .filter(verdict -> verdict.changedBy().toString().matches(".*(flux|diffusion).*"))
            .map(Verdict::quantity)
            .collect(joining(" ")));
  }

  private static String conserved(String... overrides) {
    StringBuilder letters = new StringBuilder();
    verdicts(overrides)
        .subList(0, 7)
        .forEach(
            verdict ->
                letters.append(verdict.conserved() ? "MSVEPAI".charAt(letters.length()) : '-'));
    return letters.toString();
  }

  private static List<Verdict> verdicts(String... overrides) {
    Case vortex = BundledCases.load("viscous-vortex", List.of(overrides));
    return ConservationTable.of(vortex.mesh(), vortex.problem());
  }
}
