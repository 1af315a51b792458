package org.pycno.solver.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The weights of the divergence terms, which vanish in the continuous equations and decide what the
 * discrete ones conserve.
 *
 * @param alphaM always the momentum form's, whichever form is used
 * @param shift whether the reference density is the domain mean; otherwise it is zero
 * @param totalEnergy whether the pressure has the term that makes gravity's work equal the loss of
 *     potential energy. It needs α_ρ = ½, and a density degree of at most the pressure's
 */
public record Formulation(
    double alphaRho, double alphaM, double alphaP, boolean shift, boolean totalEnergy) {
  /** {@link #SI_MEDMAC}, made to conserve kinetic plus potential energy. It is the default. */
  public static final Formulation TE_MEDMAC = new Formulation(0.5, 1, 0.25, true, true);

  public static final Formulation SI_MEDMAC = new Formulation(0.5, 1, 0.25, true);

  /** The coefficients of {@link #SI_MEDMAC}; the two differ in the degree of the density. */
  public static final Formulation SI_EDMAC = SI_MEDMAC;

  public static final Formulation EDMAC = new Formulation(0.5, 1, 0.25, false);
  public static final Formulation SI_MEMAC = new Formulation(1, 1, 0, true);
  public static final Formulation MEMAC = new Formulation(1, 1, 0, false);
  public static final Formulation LSI_EMAC = new Formulation(0, 1, 0.5, false);
  public static final Formulation LSI_EC = new Formulation(0, 0.5, 0, false);
  public static final Formulation CONVECTIVE = new Formulation(0, 0, 0, false);

  public Formulation {
    if (totalEnergy && (alphaRho != 0.5 || !shift)) {
      throw new IllegalArgumentException(
          "the total-energy term needs alphaRho = 0.5 and the shift");
    }
  }

  /** One of the paper's family, which has no term for the total energy. */
  public Formulation(double alphaRho, double alphaM, double alphaP, boolean shift) {
    this(alphaRho, alphaM, alphaP, shift, false);
  }

  /** Returns every formulation that has a name: the default, and then the paper's. */
  public static Map<String, Formulation> all() {
    Map<String, Formulation> all = new LinkedHashMap<>(Map.of("te-medmac", TE_MEDMAC));
    all.putAll(named());
    return Collections.unmodifiableMap(all);
  }

  /** Returns the eight formulations of the paper by name, in the paper's order. */
  public static Map<String, Formulation> named() {
    Map<String, Formulation> named = new LinkedHashMap<>();
    named.put("si-medmac", SI_MEDMAC);
    named.put("si-edmac", SI_EDMAC);
    named.put("edmac", EDMAC);
    named.put("si-memac", SI_MEMAC);
    named.put("memac", MEMAC);
    named.put("lsi-emac", LSI_EMAC);
    named.put("lsi-ec", LSI_EC);
    named.put("convective", CONVECTIVE);
    return Collections.unmodifiableMap(named);
  }
}
