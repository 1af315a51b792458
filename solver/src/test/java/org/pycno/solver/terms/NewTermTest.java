package org.pycno.solver.terms;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pycno.partition.mesh.Box;
import org.pycno.solver.Setup;
import org.pycno.solver.Simulation;
import org.pycno.solver.conservation.ConservationTable;
import org.pycno.solver.form.Expr;
import org.pycno.solver.model.Diagnostics;
import org.pycno.solver.model.Discretization;
import org.pycno.solver.model.Physics;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.Scheme;
import org.pycno.solver.model.SpaceTimeFunction;
import org.pycno.solver.model.TimeStepping;
import org.pycno.solver.physics.BudgetLine;
import org.pycno.solver.physics.Changes;
import org.pycno.solver.physics.EnergyRates;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.Force;
import org.pycno.solver.physics.Pace;
import org.pycno.solver.physics.Surroundings;
import org.pycno.solver.physics.Tendency;
import org.pycno.solver.physics.Term;

/**
 * A term that the solver has never heard of reaches the equations, the budget, the step and the
 * table of conservation.
 */
class NewTermTest {
  private record Drag(double rate) implements Term {
    @Override
    public void addTo(Tendency tendency, Flow flow, Surroundings around) {
      tendency.add(Force.of(flow.u().times(-rate)));
    }

    @Override
    public void addTo(EnergyRates budget, Flow flow, Surroundings around) {
      budget.add(BudgetLine.FORCE_WORK, flow.speedSquared().times(-rate));
    }

    @Override
    public void addTo(Pace pace, Flow flow, Surroundings around) {
      pace.relax(Expr.of(rate));
    }

    @Override
    public void addTo(Changes changes) {
      changes.add("drag", Changes.Quantity.MOMENTUM);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CRANK_NICOLSON", "BDF3", "RK4"})
  void aStreamUnderDragDecaysExponentially(Scheme scheme) {
    Setup setup =
        new Setup(
            new Box(
                    new double[2],
                    new double[] {1, 1},
                    new int[] {3, 3},
                    false,
                    new boolean[] {true, true})
                .asBricks());
    setup.velocity = List.of(SpaceTimeFunction.constant(1), SpaceTimeFunction.constant(0));
    setup.time = TimeStepping.fixed(scheme, 0.25, 0.005);
    Problem plain = setup.problem();
    Diagnostics budget = new Diagnostics(false, true, false, false, false, false, List.of());
    Problem problem =
        new Problem(
                plain.physics(),
                plain.discretization(),
                plain.initial(),
                plain.walls(),
                plain.time(),
                plain.solver(),
                plain.exact(),
                budget)
            .with(new Drag(2));
    try (Simulation simulation = new Simulation(setup.mesh(), problem)) {
      simulation.initialize();
      while (simulation.time() < 0.25) {
        simulation.advanceToward(0.25);
      }
      assertEquals(Math.exp(-0.5), simulation.integrals().get("momentum_x"), 1e-5);
      assertEquals((Math.exp(-1) - 1) / 2, simulation.integrals().get("force_work"), 2e-5);
    }
    assertTrue(ConservationTable.invariants(setup.source, plain).contains("momentum"));
    assertFalse(ConservationTable.invariants(setup.source, problem).contains("momentum"));
  }

  /**
   * Later features come through {@link Problem#with}, so that no released record needs another
   * constructor.
   */
  @Test
  void theReleasedRecordsGrowNoFurther() {
    assertEquals(
        List.of(10, 10, 11, 6),
        Stream.of(Problem.class, Physics.class, Diagnostics.class, Discretization.class)
            .map(type -> type.getRecordComponents().length)
            .toList());
  }
}
