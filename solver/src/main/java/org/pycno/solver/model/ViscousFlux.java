package org.pycno.solver.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The five coefficients of the momentum flux that accompanies mass diffusion. */
public record ViscousFlux(double a1, double a2, double a3, double a4, double a5) {
  public static final ViscousFlux NONE = new ViscousFlux(0, 0, 0, 0, 0);
  public static final ViscousFlux GUERMOND_POPOV = new ViscousFlux(0, 0, 0, 1, 1);
  public static final ViscousFlux KAZHIKHOV_SMAGULOV = new ViscousFlux(0, 1, 0, 1, 1);

  /** Returns the three fluxes of the paper by name. */
  public static Map<String, ViscousFlux> named() {
    Map<String, ViscousFlux> named = new LinkedHashMap<>();
    named.put("none", NONE);
    named.put("guermond-popov", GUERMOND_POPOV);
    named.put("kazhikhov-smagulov", KAZHIKHOV_SMAGULOV);
    return Collections.unmodifiableMap(named);
  }
}
