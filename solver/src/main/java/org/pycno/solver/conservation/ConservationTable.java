package org.pycno.solver.conservation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.boundary.BoundaryCondition;
import org.pycno.solver.diagnostics.Columns;
import org.pycno.solver.field.Variables;
import org.pycno.solver.model.Conserve;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.model.Discretization;
import org.pycno.solver.model.Formulation;
import org.pycno.solver.model.InertiaForm;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.Tracer;
import org.pycno.solver.model.ViscousFlux;
import org.pycno.solver.model.Wall;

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

  private static final String LIMITER = "the limiter";
  private static final String SPONGE = "the sponge";

  /** Kinetic plus potential energy. */
  public static final String TOTAL_ENERGY = "total_energy";

  private final Problem problem;
  private final MeshSource mesh;
  private final Physics physics;
  private final Discretization method;
  private final Formulation alpha;
  private final Degrees k;

  private ConservationTable(MeshSource mesh, Problem problem) {
    this.mesh = mesh;
    this.problem = problem;
    physics = problem.physics();
    method = problem.discretization();
    alpha = method.formulation();
    k = method.degrees();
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
        exchanges(new Reasons()).list);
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
        exchanges(
                new Reasons()
                    .when(diffuses(), "diffusion")
                    .when(method.bounded(), LIMITER)
                    .when(method.stabilization() > 0, "stabilization"))
            .list);
  }

  /** Adds the ways in which mass can enter or leave. */
  private Reasons exchanges(Reasons others) {
    return others
        .when(hasMovingWall(), "any flow through a boundary")
        .when(
            problem.walls().keySet().stream()
                .anyMatch(name -> problem.boundaryValue(name, Variables.DENSITY).isPresent()),
            "the density given on a boundary")
        .when(!physics.sponge().isZero(), SPONGE);
  }

  private Verdict kineticEnergy() {
    return new Verdict(Columns.KINETIC_ENERGY, energyNeeds().list, energyChanges(forcing()).list);
  }

  private Verdict totalEnergy() {
    boolean weightless = physics.gravityMagnitude() == 0;
    boolean fallsThrough =
        IntStream.range(0, mesh.dimension())
            .anyMatch(axis -> mesh.periodic(axis) && physics.gravity().get(axis) != 0);
    return new Verdict(
        TOTAL_ENERGY,
        energyNeeds().unless(weightless || alpha.totalEnergy(), "te-medmac").list,
        energyChanges(
                new Reasons()
                    .when(fallsThrough, "gravity along a periodic axis")
                    .when(physics.isForced(), "the force")
                    .when(!physics.sponge().isZero(), SPONGE)
                    .when(physics.weighty().stream().anyMatch(Tracer::settles), "settling")
                    .when(
                        !weightless
                            && physics.weighty().stream()
                                .anyMatch(tracer -> !tracer.diffusivity().isZero()),
                        "the scalars' diffusion")
                    .when(
                        !weightless
                            && problem.boundaryValues().values().stream()
                                .anyMatch(values -> !values.isEmpty()),
                        "the values given on a boundary")
                    .when(diffuses() && !weightless && fluxKeepsEnergy(), "diffusion"))
            .list);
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

  private Reasons energyChanges(Reasons forces) {
    return forces
        .when(physics.isViscous(), "viscosity")
        .when(
            hasMovingWall(),
            problem.walls().values().stream().anyMatch(Wall.Open.class::isInstance)
                ? "open boundaries"
                : "moving walls")
        .when(method.stabilization() > 0, "stabilization")
        .when(method.bounded(), LIMITER)
        .when(diffuses() && !fluxKeepsEnergy(), fluxEffectOnEnergy());
  }

  private Verdict momentum() {
    return new Verdict(
        Columns.MOMENTUM,
        momentumNeeds(k.velocity() <= k.density(), "at least", true),
        forcing()
            .when(!problem.walls().isEmpty(), "walls")
            .when(physics.rotationRate() > 0, "rotation")
            .when(method.bounded(), LIMITER)
            .when(diffuses() && !fluxKeepsMomentum(), "the viscous flux")
            .list);
  }

  private Verdict angularMomentum() {
    ViscousFlux flux = physics.viscousFlux();
    boolean fluxKeepsIt = fluxKeepsMomentum() && equal(flux.a2(), flux.a4());
    return new Verdict(
        Columns.ANGULAR_MOMENTUM,
        // The force of conserve = "both" has no torque, but it sets even a still boundary moving.
        momentumNeeds(k.velocity() < k.density(), "above", false),
        forcing()
            .when(diffuses() && !fluxKeepsIt, "the viscous flux")
            .when(method.stabilization() > 0, "stabilization")
            .when(true, "any flow at the boundary")
            .list);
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

  private boolean fluxKeepsEnergy() {
    ViscousFlux flux = physics.viscousFlux();
    return equal(flux.a1() + flux.a2(), flux.a3()) && equal(flux.a5() - flux.a4() / 2, 0.5);
  }

  private boolean fluxKeepsMomentum() {
    ViscousFlux flux = physics.viscousFlux();
    return equal(flux.a1(), flux.a3()) && equal(flux.a4(), flux.a5());
  }

  private String fluxEffectOnEnergy() {
    return physics.viscousFlux().equals(ViscousFlux.KAZHIKHOV_SMAGULOV)
        ? "diffusion (may add energy unless kappa < 2 mu/(rho_max - rho_min))"
        : "diffusion (may add energy with this viscous flux)";
  }

  private Reasons forcing() {
    return new Reasons()
        .when(physics.gravity().stream().anyMatch(g -> g != 0), "gravity")
        .when(physics.isForced(), "the force")
        .when(!physics.sponge().isZero(), SPONGE);
  }

  private boolean diffuses() {
    return !physics.diffusivity().isZero() && problem.uniformDensity().isEmpty();
  }

  private boolean hasMovingWall() {
    return problem.walls().values().stream()
        .map(BoundaryCondition::of)
        .anyMatch(BoundaryCondition::letsFluidThrough);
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
