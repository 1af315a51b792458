package org.pycno.solver.diagnostics;

import java.util.List;
import org.pycno.solver.field.Range;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Field;
import org.pycno.solver.model.Tracer;
import org.pycno.solver.simd.Nodal;

/** The density that gravity acts on, b = ρ + Σ β c, at the nodes of the current state. */
final class Weight {
  private final Observed run;
  private final List<Tracer> weighty;
  private final Field field;

  Weight(Observed run) {
    this.run = run;
    weighty = run.problem().physics().weighty();
    field =
        weighty.isEmpty()
            ? run.stepper().current().density()
            : Field.in(run.domain().densitySpace());
    update();
  }

  Field field() {
    return field;
  }

  /** Follows the current state, ghosts included. */
  void update() {
    State state = run.stepper().current();
    if (!weighty.isEmpty()) {
      System.arraycopy(
          state.density().values(),
          state.density().offset(),
          field.values(),
          0,
          field.values().length);
      weighty.forEach(
          tracer ->
              Nodal.addWithGhosts(
                  tracer.excessDensity(), state.named(tracer.name()).get(0), field));
    }
  }

  /** What the bounds of its parts allow. */
  Range range() {
    double least = run.bounds().density().least();
    double most = run.bounds().density().most();
    for (Tracer tracer : weighty) {
      Range part = run.bounds().of(tracer.name());
      least +=
          Math.min(tracer.excessDensity() * part.least(), tracer.excessDensity() * part.most());
      most += Math.max(tracer.excessDensity() * part.least(), tracer.excessDensity() * part.most());
    }
    return new Range(least, most);
  }
}
