package org.pycno.solver.physics;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Vector;

/**
 * The diffusion and the viscosity of all terms together, as preconditioners and the limit of
 * stability see them.
 */
public final class Transport {
  private final Map<Variable, UnaryOperator<Vector>> diffusion = new HashMap<>();
  private UnaryOperator<Vector> friction = Transport::none;
  private Expr leastViscosity = Expr.ZERO;

  void addDiffusion(Variable carried, UnaryOperator<Vector> flux) {
    diffusion.merge(carried, flux, Transport::sum);
  }

  void addViscosity(UnaryOperator<Vector> flux, Expr least) {
    friction = sum(friction, flux);
    leastViscosity = leastViscosity.plus(least);
  }

  private static Vector none(Vector gradient) {
    return Vector.zero(gradient.size());
  }

  private static UnaryOperator<Vector> sum(UnaryOperator<Vector> a, UnaryOperator<Vector> b) {
    return gradient -> a.apply(gradient).plus(b.apply(gradient));
  }

  /** κ∇c for the density or a scalar, if it had this gradient. */
  public Vector diffusion(Variable carried, Vector gradient) {
    return diffusion.getOrDefault(carried, Transport::none).apply(gradient);
  }

  /** The viscous flux of one velocity component, without its coupling to the others. */
  public Vector friction(Vector gradient) {
    return friction.apply(gradient);
  }

  /** The viscosity that resists a change of volume. */
  public Expr leastViscosity() {
    return leastViscosity;
  }
}
