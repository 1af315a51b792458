package org.pycno.jobs.verify;

import java.util.List;
import java.util.Set;

/** The paper's eight formulations, and which of them its table credits with each property. */
final class Formulations {
  static final List<String> ALL =
      List.of(
          "si-medmac",
          "si-edmac",
          "edmac",
          "si-memac",
          "memac",
          "lsi-emac",
          "lsi-ec",
          "convective");

  static final Set<String> KEEP_MASS = Set.of("si-medmac", "si-memac", "memac");
  static final Set<String> KEEP_SQUARED_DENSITY = Set.of("si-medmac", "edmac");
  static final Set<String> KEEP_VARIANCE = Set.of("si-medmac", "si-edmac");
  static final Set<String> LOSE_ENERGY = Set.of("convective");
  static final Set<String> DEPEND_ON_SHIFT = Set.of("edmac", "memac");

  /** These have α_ρ ≠ 0, and a cubic density to which div u is not orthogonal. */
  static final Set<String> FEED_DIVERGENCE_TO_DENSITY =
      Set.of("si-edmac", "edmac", "si-memac", "memac");

  private Formulations() {}

  /** The override that selects one. */
  static String choose(String name) {
    return "discretization.formulation=" + name;
  }
}
