package org.pycno.io.casefile;

import static java.util.Objects.requireNonNull;

import org.pycno.io.text.Spelling;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.Schemes;
import org.pycno.solver.advice.Pitfalls;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.Scheme;
import org.pycno.solver.model.Tracer;

/** Warns, at the keys concerned, of choices that are each valid but go wrong together. */
final class SetupWarnings {
  private SetupWarnings() {}

  /** Refuses what cannot be run together at all. */
  static void refuseClashes(MeshSource mesh, Problem problem, KeyTable sections) {
    for (String need : Schemes.familyOf(problem.time().scheme()).unmet(mesh, problem)) {
      key(sections, "time", "scheme")
          .rejectAgain('"' + CaseFile.spelling(problem.time().scheme()) + "\" needs " + need);
    }
  }

  static void give(MeshSource mesh, Problem problem, KeyTable sections) {
    Pitfalls pitfalls = new Pitfalls(mesh, problem);
    if (pitfalls.hasUnstableStratification()) {
      key(sections, "discretization", "formulation")
          .warn(
              "makes a stratified fluid unstable, even at rest, unless viscosity damps the smallest cells; use \"te-medmac\" or \"lsi-emac\"");
    }
    if (pitfalls.hasUnstableStep()) {
      Scheme scheme = problem.time().scheme();
      key(sections, "time", "cfl")
          .warn(
              CaseFile.spelling(scheme)
                  + " is unstable above a CFL number of about "
                  + scheme.stableCfl()
                  + ", unless viscosity damps the smallest cells");
    }
    for (String inlet : pitfalls.inletsWithoutDensity()) {
      sections
          .get("boundary")
          .warn(
              "fluid flows in through "
                  + Spelling.printable(inlet)
                  + " with no density given, so the density there can drift without bound; add values = { density = ... }");
    }
    for (Tracer tracer : problem.physics().tracers()) {
      for (String inlet : pitfalls.inletsWithout(tracer)) {
        sections
            .get("boundary")
            .warn(
                "fluid flows in through "
                    + Spelling.printable(inlet)
                    + " with no value of "
                    + tracer.name()
                    + " given, so it can drift there without bound; add values = { "
                    + tracer.name()
                    + " = ... }");
      }
    }
    if (pitfalls.pressureAbsorbsRotation()) {
      warnOfRotation(problem, key(sections, "physics", "rotation"));
    }
    for (String axis : pitfalls.axesOfFreeFall()) {
      key(sections, "physics", "gravity")
          .warn(
              "has a part along the periodic axis "
                  + axis
                  + ", so all the fluid will fall along it; to hold the ambient still, set physics.reference_density to its density");
    }
  }

  /**
   * A density that varies feels the rotation a little, which only a plan view is likely to mean.
   */
  private static void warnOfRotation(Problem problem, Value rotation) {
    boolean isUniform = problem.uniformDensity().isPresent();
    if (isUniform || problem.physics().gravityMagnitude() > 0) {
      rotation.warn(
          (isUniform ? "changes only the pressure" : "acts only on differences of density")
              + " here, because in 2D its axis is normal to the plane; for rotation about the vertical of a slice, use a 3D mesh that is periodic across the span");
    }
  }

  private static Value key(KeyTable sections, String section, String key) {
    return requireNonNull(sections.get(section).members().get(key));
  }
}
