package org.pycno.solver.conservation;

import java.util.ArrayList;
import java.util.List;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.model.Conserve;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.model.Discretization;
import org.pycno.solver.model.Formulation;
import org.pycno.solver.model.InertiaForm;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.Problem;
import org.pycno.solver.physics.Changes;
import org.pycno.solver.physics.Changes.Quantity;
import org.pycno.solver.terms.Terms;

/** The conservation tables of Lundgren and Nazarov, applied to the options of a problem. */
public final class ConservationTable {
  /**
   * What becomes of one quantity.
   *
   * @param needs what the discretisation lacks to conserve it in an inviscid, unforced, periodic
   *     flow; empty if it does conserve it
   * @param changedBy the physics of this problem that changes it all the same
   */
  public record Verdict(String quantity, List<String> needs, List<String> changedBy) {
    public boolean conserved() {
      return needs.isEmpty();
    }

    /** Whether the exact flow keeps it, so that any change is an error. */
    public boolean isInvariant() {
      return changedBy.isEmpty();
    }
  }

  /** Kinetic plus potential energy. */
  public static final String TOTAL_ENERGY = "total_energy";

  private final Problem problem;
  private final Changes changes = new Changes();
  private final Physics physics;
  private final Discretization method;
  private final Formulation alpha;
  private final Degrees k;

  private ConservationTable(MeshSource mesh, Problem problem) {

    this.problem = problem;
    physics = problem.physics();
    method = problem.discretization();
    alpha = method.formulation();
    k = method.degrees();
    Terms.of(mesh, problem).forEach(term -> term.addTo(changes));
    if (method.bounded()) {
      changes.add(
          "the limiter",
          Quantity.SQUARED_DENSITY,
          Quantity.KINETIC_ENERGY,
          Quantity.TOTAL_ENERGY,
          Quantity.MOMENTUM);
    }
    changes.add("any flow at the boundary", Quantity.ANGULAR_MOMENTUM);
  }

  public static List<Verdict> of(MeshSource mesh, Problem problem) {
    ConservationTable table = new ConservationTable(mesh, problem);
    return List.of(
        table.mass(),
        table.squaredDensity(),
        table.densityVariance(),
        table.kineticEnergy(),
        table.momentum(),
        table.angularMomentum(),
        table.shiftInvariance(),
        table.totalEnergy());
  }

  /** The quantities that the exact flow keeps. */
  public static List<String> invariants(MeshSource mesh, Problem problem) {
    return of(mesh, problem).stream().filter(Verdict::isInvariant).map(Verdict::quantity).toList();
  }

  private Verdict mass() {
    return new Verdict(
        Columns.MASS,
        new Reasons()
            .unless(keepsMass(), "a density degree of at most the pressure's, or alpha_rho = 1")
            .list,
        changes.causes(Quantity.MASS));
  }

  private Verdict squaredDensity() {
    return quadraticInDensity(
        Columns.SQUARED_DENSITY,
        keepsSquaredDensity(),
        "alpha_rho = 1/2, with no shift or a density degree of at most the pressure's");
  }

  private Verdict densityVariance() {
    boolean kept =
        (equal(alpha.alphaRho(), 0.5) && alpha.shift()) || (keepsMass() && keepsSquaredDensity());
    return quadraticInDensity("density_variance", kept, "alpha_rho = 1/2 with the shift");
  }

  private Verdict quadraticInDensity(String quantity, boolean kept, String condition) {
    return new Verdict(
        quantity,
        new Reasons().unless(kept, condition).unless(obeysProductRule(), "Crank-Nicolson").list,
        changes.causes(Quantity.SQUARED_DENSITY));
  }

  private Verdict kineticEnergy() {
    return new Verdict(
        Columns.KINETIC_ENERGY, energyNeeds().list, changes.causes(Quantity.KINETIC_ENERGY));
  }

  private Verdict totalEnergy() {
    boolean weightless = physics.gravityMagnitude() == 0;

    return new Verdict(
        TOTAL_ENERGY,
        energyNeeds().unless(weightless || alpha.totalEnergy(), "te-medmac").list,
        changes.causes(Quantity.TOTAL_ENERGY));
  }

  private Reasons energyNeeds() {
    return new Reasons()
        .unless(
            equal(alpha.alphaM() - alpha.alphaP() - alpha.alphaRho() / 2, 0.5),
            "alpha_m - alpha_p - alpha_rho/2 = 1/2")
        .when(method.conserve() == Conserve.MOMENTUM, "conserve = \"energy\" or \"both\"")
        .when(method.form() == InertiaForm.MIXED, "the momentum or velocity form")
        .unless(obeysProductRule(), "Crank-Nicolson");
  }

  private Verdict momentum() {
    return new Verdict(
        Columns.MOMENTUM,
        momentumNeeds(k.velocity() <= k.density(), "at least", true),
        changes.causes(Quantity.MOMENTUM));
  }

  private Verdict angularMomentum() {

    return new Verdict(
        Columns.ANGULAR_MOMENTUM,
        // The force of conserve = "both" has no torque, but it sets even a still boundary moving.
        momentumNeeds(k.velocity() < k.density(), "above", false),
        changes.causes(Quantity.ANGULAR_MOMENTUM));
  }

  private List<String> momentumNeeds(
      boolean densityResolvesVelocity, String relation, boolean bothServes) {
    boolean momentumForm = method.form() == InertiaForm.MOMENTUM;
    return new Reasons()
        .unless(equal(alpha.alphaM(), 1), "alpha_m = 1")
        .when(
            method.hasTheta() || (method.conserve() == Conserve.BOTH && !bothServes),
            bothServes && momentumForm && obeysProductRule()
                ? "conserve = \"momentum\" or \"both\""
                : "conserve = \"momentum\"")
        .unless(
            momentumForm || densityResolvesVelocity,
            "the momentum form, or a density degree " + relation + " the velocity's")
        .unless(momentumForm || obeysProductRule(), "the momentum form, or Crank-Nicolson")
        .list;
  }

  private Verdict shiftInvariance() {
    return new Verdict(
        "shift_invariance",
        new Reasons()
            .unless(equal(alpha.alphaRho(), 0) || alpha.shift(), "alpha_rho = 0, or the shift")
            .list,
        List.of());
  }

  private boolean keepsMass() {
    return k.density() <= k.pressure() || equal(alpha.alphaRho(), 1);
  }

  private boolean keepsSquaredDensity() {
    return (equal(alpha.alphaRho(), 0.5) && (k.density() <= k.pressure() || !alpha.shift()))
        || 2 * k.density() <= k.pressure();
  }

  private boolean obeysProductRule() {
    return problem.time().scheme().obeysProductRule();
  }

  private static boolean equal(double a, double b) {
    return Math.abs(a - b) < 1e-14;
  }

  private static final class Reasons {
    final List<String> list = new ArrayList<>();

    Reasons when(boolean applies, String reason) {
      if (applies) {
        list.add(reason);
      }
      return this;
    }

    Reasons unless(boolean holds, String reason) {
      return when(!holds, reason);
    }
  }
}
