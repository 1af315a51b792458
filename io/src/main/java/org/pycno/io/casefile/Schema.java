package org.pycno.io.casefile;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pycno.io.text.Spelling;

/** The tables of a case file and their keys, in the order in which they are written back. */
final class Schema {
  static final List<String> SECTIONS =
      List.of(
          "parameters",
          "mesh",
          "physics",
          "discretization",
          "initial",
          "scalars",
          "sponge",
          "boundary",
          "time",
          "solver",
          "output",
          "diagnostics",
          "exact");

  static final List<String> INITIAL = List.of("density", "velocity", "project", "seed");

  static final List<String> FRONTS = List.of("field", "level", "direction", "center", "depth");

  static final List<String> SCALAR =
      List.of("initial", "diffusivity", "excess_density", "settling_speed");
  static final List<String> GRID = List.of("points", "min", "max", "every");
  static final List<String> GRIDDED_FIELD =
      List.of("file", "dataset", "axes", "component", "coordinates", "min", "max");
  static final List<String> BOUNDARY = List.of("velocity", "pressure", "values");

  private static final Map<String, List<String>> KEYS = new LinkedHashMap<>();

  static {
    add("mesh", "min", "max", "cells", "split", "map", "file", "disk", "periodic");
    add(
        "physics",
        "kinematic_viscosity",
        "dynamic_viscosity",
        "diffusivity",
        "viscous_flux",
        "gravity",
        "force",
        "reference_density",
        "rotation");
    add("sponge", "rate");
    add("discretization", "formulation", "form", "conserve", "degree", "stabilization", "bounded");
    KEYS.put("initial", INITIAL);
    add("time", "scheme", "end", "step", "cfl", "max_step", "s_min", "s_max");
    add("solver", "tolerance", "method", "low_memory");
    add("output", "fields_every", "fields_at", "checkpoint_every", "precision", "grids");
    add(
        "diagnostics",
        "fronts",
        "budget",
        "mixing",
        "profiles",
        "vorticity",
        "q_criterion",
        "probes",
        "boundaries",
        "wall_shear",
        "averages_from");
    add("exact", "density", "velocity", "pressure");
    add("mesh.disk", "radius", "rings");
    add("discretization.formulation", "alpha_rho", "alpha_m", "alpha_p", "shift");
    add("discretization.degree", "density", "velocity", "pressure");
    KEYS.put("diagnostics.fronts", FRONTS);
  }

  private Schema() {}

  /** Returns the keys of each table whose keys are fixed. */
  static Map<String, List<String>> tables() {
    return Collections.unmodifiableMap(KEYS);
  }

  /** Returns the first table that has this key. */
  static Optional<String> home(String key) {
    return KEYS.entrySet().stream()
        .filter(table -> Spelling.match(key, table.getValue()).isPresent())
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private static void add(String table, String... keys) {
    KEYS.put(table, List.of(keys));
  }
}
