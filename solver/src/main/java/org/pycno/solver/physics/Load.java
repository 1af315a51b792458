package org.pycno.solver.physics;

import org.jspecify.annotations.Nullable;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.model.Physics;

/**
 * The terms of the momentum residual that are known before a stage is solved, and so are integrated
 * only once: −(f, v), and the earlier levels' part of D(ρu) where the scheme differences the
 * product.
 */
public final class Load {
  private final State level;
  private final @Nullable FieldGroup values;
  private final @Nullable Kernel forcing;
  private final @Nullable Kernel momentum;
  private double levelWeight;

  Load(Domain domain, Physics physics, Stage stage, boolean withMomentum) {
    level = stage.unknown().window();
    FieldGroup sum =
        physics.isForced() || withMomentum
            ? FieldGroup.in(domain.velocitySpace(), domain.dimension())
            : null;
    values = sum;
    Vector f = Vector.of(domain.dimension(), i -> Expr.of(physics.force().get(i), stage::time));
    Vector m =
        new Expr.Uniform(() -> levelWeight)
            .times(level.density().value())
            .times(level.velocity().value());
    forcing =
        sum != null && physics.isForced()
            ? domain.compile(new WeakForm().add(sum, f.times(-1)))
            : null;
    momentum = sum != null && withMomentum ? domain.compile(new WeakForm().add(sum, m)) : null;
  }

  /** Starts again with the force at the stage's time. */
  public void reset() {
    if (values != null) {
      values.clear();
    }
    if (forcing != null) {
      forcing.evaluate();
    }
  }

  /** Adds an earlier level, whose ghosts are current, with its weight in D. */
  public void addLevel(State earlier, double weight) {
    if (momentum != null) {
      level.show(earlier);
      levelWeight = weight;
      momentum.evaluate();
    }
  }

  /** Copies this rank's cells' part, ghosts included, to be accumulated with the rest. */
  public void copyTo(FieldGroup residual) {
    if (values != null) {
      System.arraycopy(
          values.values(), 0, residual.values(), residual.offset(), values.values().length);
    }
  }
}
