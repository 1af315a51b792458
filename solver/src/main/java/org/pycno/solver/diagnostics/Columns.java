package org.pycno.solver.diagnostics;

import org.pycno.partition.cell.Axes;
import org.pycno.solver.physics.BudgetLine;

/** The names of the columns of the integrals. Scripts read them, so a name never changes. */
public final class Columns {
  public static final String STEP = "step";
  public static final String TIME = "time";
  public static final String DT = "dt";
  public static final String ITERATIONS = "iterations";

  public static final String MASS = "mass";
  public static final String SQUARED_DENSITY = "squared_density";
  public static final String KINETIC_ENERGY = "kinetic_energy";
  public static final String POTENTIAL_ENERGY = "potential_energy";
  public static final String DENSITY_MIN = "density_min";
  public static final String DENSITY_MAX = "density_max";
  public static final String DIVERGENCE_L2 = "divergence_l2";

  /** Vectors, which have a column for each {@link #component}. */
  public static final String MOMENTUM = "momentum";

  public static final String ANGULAR_MOMENTUM = "angular_momentum";

  public static final String VISCOUS_DISSIPATION = BudgetLine.VISCOUS_DISSIPATION.column();
  public static final String ARTIFICIAL_DISSIPATION = BudgetLine.ARTIFICIAL_DISSIPATION.column();
  public static final String DIFFUSION_WORK = BudgetLine.DIFFUSION_WORK.column();
  public static final String FLUX_WORK = BudgetLine.FLUX_WORK.column();
  public static final String FORCE_WORK = BudgetLine.FORCE_WORK.column();
  public static final String LIMITER_WORK = BudgetLine.LIMITER_WORK.column();
  public static final String SETTLING_WORK = BudgetLine.SETTLING_WORK.column();
  public static final String SPONGE_WORK = BudgetLine.SPONGE_WORK.column();
  public static final String BOUNDARY_WORK = BudgetLine.BOUNDARY_WORK.column();
  public static final String BUDGET_RESIDUAL = "budget_residual";

  public static final String BACKGROUND_POTENTIAL_ENERGY = "background_potential_energy";
  public static final String AVAILABLE_POTENTIAL_ENERGY = "available_potential_energy";

  public static final String ERROR_DENSITY = error("density");
  public static final String ERROR_VELOCITY = error("velocity");
  public static final String ERROR_PRESSURE = error("pressure");

  public static final String FRONT_DENSE = "front_dense";
  public static final String FRONT_LIGHT = "front_light";

  private Columns() {}

  public static String component(String vector, int axis) {
    return vector + "_" + Axes.name(axis);
  }

  public static String error(String field) {
    return "error_" + field;
  }

  /** The integral of a scalar. */
  public static String total(String scalar) {
    return scalar + "_total";
  }

  /** What has settled out of it. */
  public static String deposited(String scalar) {
    return scalar + "_deposited";
  }

  /** The force on a boundary, which has a column for each {@link #component}. */
  public static String force(String boundary) {
    return plain(boundary) + "_force";
  }

  /** How fast the volume, the mass or a scalar leaves through a boundary. */
  public static String flux(String boundary, String quantity) {
    return plain(boundary) + "_" + quantity + "_flux";
  }

  /** A boundary may have any name, but a column's must stay text in every program that reads it. */
  private static String plain(String boundary) {
    return boundary.replaceAll("[^A-Za-z0-9]", "_");
  }

  /** The same front on the other side of a lock in the middle. */
  public static String opposite(String front) {
    return front + "_opposite";
  }

  public static String speed(String front) {
    return front + "_speed";
  }

  public static String froude(String front) {
    return front + "_froude";
  }

  /** A quantity at a probe; the first probe has the number 1. */
  public static String probe(int number, String quantity) {
    return "probe_" + number + "_" + quantity;
  }
}
