package org.pycno.solver.terms;

import java.util.ArrayList;
import java.util.List;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.boundary.Boundaries;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.Tracer;
import org.pycno.solver.physics.ArtificialViscosity;
import org.pycno.solver.physics.Term;

/** The one list of a problem's physics. A term that a case does not use is not in it. */
public final class Terms {
  private Terms() {}

  /** For questions that need no run, with any stabilisation at rest. */
  public static List<Term> of(MeshSource mesh, Problem problem) {
    return of(mesh, problem, ArtificialViscosity.none(mesh.dimension()));
  }

  public static List<Term> of(MeshSource mesh, Problem problem, ArtificialViscosity artificial) {
    Physics physics = problem.physics();
    Weight weight = new Weight(mesh, problem);
    Boundaries boundaries = Boundaries.of(mesh, problem);
    List<Term> terms = new ArrayList<>();
    if (physics.gravityMagnitude() > 0) {
      terms.add(weight);
    }
    if (physics.isForced()) {
      terms.add(new BodyForce(physics.force()));
    }
    if (!physics.sponge().isZero()) {
      terms.add(new Sponge(physics.sponge(), weight));
    }
    if (physics.tracers().stream().anyMatch(Tracer::settles)) {
      terms.add(new Settling(mesh, problem, weight, boundaries));
    }
    if (physics.isViscous()) {
      terms.add(new Viscosity(physics));
    }
    for (int boundary = 0; boundary < mesh.boundaryNames().size(); boundary++) {
      if (boundaries.get(boundary).fixesPressureLevel()) {
        terms.add(new OpenBoundary(mesh, problem, boundary));
      } else if (!boundaries.get(boundary).holdsValues()) {
        terms.add(new TwoWayInlet(problem, boundary, mesh.boundaryNames().get(boundary)));
      }
    }
    if (!problem.walls().isEmpty()) {
      terms.add(new Walls(problem));
    }
    if (physics.rotationRate() > 0) {
      terms.add(new Rotation(physics));
    }
    if (problem.discretization().stabilization() > 0) {
      terms.add(new Stabilization(artificial, weight));
    }
    if (problem.uniformDensity().isEmpty() && !physics.diffusivity().isZero()) {
      terms.add(new MassDiffusion(physics, weight));
    }
    for (Tracer scalar : physics.tracers()) {
      if (!scalar.diffusivity().isZero()) {
        terms.add(new ScalarDiffusion(scalar, weight));
      }
    }
    terms.addAll(problem.features(Term.class));
    return List.copyOf(terms);
  }
}
