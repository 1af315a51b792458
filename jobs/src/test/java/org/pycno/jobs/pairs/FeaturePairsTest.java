package org.pycno.jobs.pairs;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pycno.partition.Slow;

/** Every two {@link Feature}s meet in some small case, which must obey the {@link Laws}. */
@Slow
class FeaturePairsTest {
  private static final Pairing PAIRING = new Pairing(Long.getLong("pycno.pairs.seed", 1));

  static List<Set<Feature>> cases() {
    return PAIRING.cases;
  }

  @Test
  void everyPairMeetsOrIsRefusedByName() {
    Set<Set<Feature>> met = new HashSet<>(PAIRING.refused);
    Set<Feature> used = EnumSet.noneOf(Feature.class);
    for (Set<Feature> features : cases()) {
      met.addAll(Pairing.pairsOf(features));
      used.addAll(features);
    }
    assertEquals(Pairing.pairsOf(List.of(Feature.values())), met);
    assertEquals(EnumSet.allOf(Feature.class), used);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theLawsHold(Set<Feature> features) {
    Laws laws = new Laws(features);
    assertAll(
        features.toString(),
        laws::balancesClose,
        laws::aSteadyStateStays,
        laws::idleChangesChangeNothing,
        laws::twoSchemesAgreeAsTheStepShrinks);
  }
}
