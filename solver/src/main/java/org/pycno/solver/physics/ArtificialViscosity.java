package org.pycno.solver.physics;

import java.util.Map;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Tensor;
import org.pycno.solver.form.Vector;

/**
 * A kinematic viscosity, and an equal diffusivity, that may be smaller across a flat cell than
 * along it.
 *
 * @param shape symmetric, with the determinant 1
 * @param thinnest the least eigenvalue of the shape
 * @param ofPassive the diffusivity of each scalar without weight, by name, in place of {@code nu}
 */
public record ArtificialViscosity(
    Expr nu, Tensor shape, Expr thinnest, Map<String, Expr> ofPassive) {
  public ArtificialViscosity(Expr nu, Tensor shape, Expr thinnest) {
    this(nu, shape, thinnest, Map.of());
  }

  /** The same in all directions. */
  public static ArtificialViscosity isotropic(Expr nu, int dimension) {
    return new ArtificialViscosity(nu, Tensor.isotropic(dimension, Expr.ONE), Expr.ONE);
  }

  public static ArtificialViscosity none(int dimension) {
    return isotropic(Expr.ZERO, dimension);
  }

  public ArtificialViscosity withPassive(Map<String, Expr> diffusivities) {
    return new ArtificialViscosity(nu, shape, thinnest, Map.copyOf(diffusivities));
  }

  /** The diffusive flux of the density or a scalar, if it had this gradient. */
  public Vector flux(Carried carried, Vector gradient) {
    return ofPassive.getOrDefault(carried.name(), nu).times(shape.times(gradient));
  }

  /** The diffusive flux of a quantity that acts on the flow. */
  public Vector flux(Vector gradient) {
    return nu.times(shape.times(gradient));
  }

  /** ρν (∇u + ∇uᵀ) if it is isotropic. With ∇uᵀ weighted so, it can never raise the energy. */
  public Tensor stress(Flow flow) {
    Tensor gradU = flow.gradU();
    return Tensor.of(gradU.size(), i -> shape.times(gradU.row(i)))
        .plus(gradU.transposed().times(thinnest))
        .times(nu.times(flow.rho()));
  }
}
