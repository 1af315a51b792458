package org.pycno.solver.diagnostics;

import java.util.List;

/**
 * The names of the fields in a snapshot, beyond those of the variables. Scripts read them, so a
 * name never changes.
 */
public final class Datasets {
  public static final String VORTICITY = "vorticity";
  public static final String Q_CRITERION = "q_criterion";
  public static final String WALL_SHEAR = "wall_shear";

  /** The profiles that say where the columns and the rows of a deposit's map lie. */
  public static final String BED_X = "bed_x";

  public static final String BED_SPAN = "bed_span";

  /** The attribute that says when the window of the time averages begins. */
  public static final String AVERAGES_FROM = "averages_from";

  private Datasets() {}

  /** What has settled out of a scalar, for each unit of the bed's area. */
  public static String deposit(String scalar) {
    return scalar + "_deposit";
  }

  public static String mean(String field) {
    return "mean_" + field;
  }

  public static String variance(String field) {
    return "variance_" + field;
  }

  /** That of a field, or a component of the velocity, with the velocity. */
  public static String covariance(String field) {
    return "covariance_" + field + "_velocity";
  }

  /** The fields that a scalar of this name can give rise to, its own included. */
  public static List<String> ofScalar(String name) {
    return List.of(name, deposit(name), mean(name), variance(name), covariance(name));
  }
}
