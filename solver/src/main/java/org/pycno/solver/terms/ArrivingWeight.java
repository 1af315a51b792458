package org.pycno.solver.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Region;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.model.Physics;
import org.pycno.solver.physics.Carried;
import org.pycno.solver.physics.Flow;
import org.pycno.solver.physics.Surroundings;

/**
 * The hydrostatic pressure of the weight that the fluid at an outflow has gained since the start.
 * That weight is fitted by a polynomial in height, so any mesh and any partition will do.
 */
final class ArrivingWeight {
  /** The simplices' rules integrate the products of no more Legendre polynomials exactly. */
  private static final int MODES = 8;

  private ArrivingWeight() {}

  /** Its mean over the boundary's heights is zero, so it drives no net flow. Collective. */
  static Expr pressure(int boundary, Flow flow, Surroundings around) {
    Domain domain = around.domain();
    MeshSource mesh = domain.mesh().source();
    Physics physics = domain.problem().physics();
    Weight weight = new Weight(mesh, domain.problem());
    List<Carried> weighty =
        flow.varying().stream().filter(c -> weight.factor(c.name()) != 0).toList();
    Heights heights = Heights.of(Heights.facets(mesh, boundary), Heights.up(physics));
    if (weighty.isEmpty() || heights.depth() < 1e-9 * domain.diameter()) {
      return Expr.ZERO;
    }
    double g = physics.gravityMagnitude();
    Expr height = weight.potential().times(1 / g).minus(Expr.of(heights.low()));
    List<Expr> legendre = legendre(height.times(2 / heights.depth()).minus(Expr.ONE));
    Region surface = domain.surface(boundary);
    Expr gained = weight.buoyancy(flow).minus(weight.buoyancy(around.initial()));
    WeakForm moments = new WeakForm();
    legendre.subList(0, MODES).forEach(mode -> moments.on(surface).integrate(gained.times(mode)));
    Kernel kernel = domain.compile(moments);
    RealMatrix fit = inverseGram(domain, surface, legendre);
    double[] amplitudes = new double[MODES];
    around.beforeEachEvaluation(
        () -> {
          weighty.forEach(c -> c.field().updateGhosts());
          double[] sums = kernel.evaluate();
          domain.communicator().sum(sums);
          System.arraycopy(fit.operate(sums), 0, amplitudes, 0, MODES);
        });
    return IntStream.range(0, MODES)
        .mapToObj(k -> new Expr.Uniform(() -> amplitudes[k]).times(integral(legendre, k)))
        .reduce(Expr.ZERO, Expr::plus)
        .times(-g * heights.depth() / 2);
  }

  private static List<Expr> legendre(Expr s) {
    List<Expr> p = new ArrayList<>(List.of(Expr.ONE, s));
    for (int k = 1; k < MODES; k++) {
      p.add(s.times(p.get(k)).times(2 * k + 1).minus(p.get(k - 1).times(k)).times(1.0 / (k + 1)));
    }
    return p;
  }

  /** The antiderivative of a Legendre polynomial that has no mean. */
  private static Expr integral(List<Expr> legendre, int k) {
    Expr lower = k < 2 ? Expr.ZERO : legendre.get(k - 1);
    return legendre.get(k + 1).minus(lower).times(1.0 / (2 * k + 1));
  }

  private static RealMatrix inverseGram(Domain domain, Region surface, List<Expr> legendre) {
    WeakForm products = new WeakForm();
    for (int i = 0; i < MODES * MODES; i++) {
      products.on(surface).integrate(legendre.get(i / MODES).times(legendre.get(i % MODES)));
    }
    double[] sums = domain.compile(products).evaluate();
    domain.communicator().sum(sums);
    double[][] gram = new double[MODES][];
    Arrays.setAll(gram, row -> Arrays.copyOfRange(sums, row * MODES, (row + 1) * MODES));
    return new SingularValueDecomposition(MatrixUtils.createRealMatrix(gram))
        .getSolver()
        .getInverse();
  }
}
