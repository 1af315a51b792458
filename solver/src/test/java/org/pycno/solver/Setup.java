package org.pycno.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.model.Conserve;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.model.Diagnostics;
import org.pycno.solver.model.Discretization;
import org.pycno.solver.model.ExactSolution;
import org.pycno.solver.model.Formulation;
import org.pycno.solver.model.InertiaForm;
import org.pycno.solver.model.InitialState;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.Scheme;
import org.pycno.solver.model.SolverMethod;
import org.pycno.solver.model.SolverSettings;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.model.TimeStepping;
import org.pycno.solver.model.ViscousFlux;
import org.pycno.solver.model.Wall;

/** A problem for a test to adjust: at first an inviscid fluid at rest between slip walls. */
public final class Setup {
  public final MeshSource source;
  public double viscosity;
  public double diffusivity;
  public ViscousFlux flux = ViscousFlux.NONE;
  public List<Double> gravity;
  public List<SpaceTimeFunction> force;
  public Formulation formulation = Formulation.SI_MEDMAC;
  public InertiaForm form = InertiaForm.MOMENTUM;
  public Degrees degrees = new Degrees(2, 3, 2);
  public SpaceTimeFunction density = SpaceTimeFunction.constant(1);
  public List<SpaceTimeFunction> velocity;
  public Wall wall = new Wall.Slip();
  public TimeStepping time = TimeStepping.fixed(Scheme.CRANK_NICOLSON, 0.03, 0.01);
  public SolverMethod method = SolverMethod.AUTO;
  public double tolerance = 1e-12;

  public Setup(MeshSource source) {
    this.source = source;
    gravity = Collections.nCopies(source.dimension(), 0.0);
    velocity = Collections.nCopies(source.dimension(), SpaceTimeFunction.constant(0));
    force = velocity;
  }

  public Problem problem() {
    Map<String, Wall> walls = new LinkedHashMap<>();
    source.boundaryNames().forEach(name -> walls.put(name, wall));
    return new Problem(
        new Physics(
            SpaceTimeFunction.constant(viscosity),
            SpaceTimeFunction.constant(0),
            SpaceTimeFunction.constant(diffusivity),
            flux,
            gravity,
            force),
        new Discretization(formulation, form, Conserve.ENERGY, degrees, 0),
        new InitialState(density, velocity, true),
        walls,
        time,
        new SolverSettings(tolerance, method, false),
        ExactSolution.NONE,
        Diagnostics.NONE);
  }

  public Mesh mesh() {
    return Mesh.distribute(source, Communicator.world());
  }

  /** Runs to the end, and gives the rows of integrals. */
  public List<Map<String, Double>> run() {
    try (Simulation simulation = new Simulation(mesh(), problem())) {
      simulation.initialize();
      List<Map<String, Double>> rows = new ArrayList<>(List.of(simulation.integrals()));
      while (simulation.time() < time.end()) {
        simulation.advanceToward(time.end());
        rows.add(simulation.integrals());
      }
      return rows;
    }
  }

  /** Runs to the end, and gives the last row. */
  public Map<String, Double> last() {
    List<Map<String, Double>> rows = run();
    return rows.get(rows.size() - 1);
  }
}
