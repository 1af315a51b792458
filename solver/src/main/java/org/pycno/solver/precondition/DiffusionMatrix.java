package org.pycno.solver.precondition;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.Tensor;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;

/**
 * inertia c − div (diffusivity ∇c) for one scalar c, assembled and solved to about 1% by multigrid.
 */
final class DiffusionMatrix implements AutoCloseable {
  /** Below this νΔt/h² in the smallest cells, the mass matrix alone does as well. */
  private static final double NEGLIGIBLE = 0.05;

  private final NodeSpace space;
  private final IntPredicate held;
  private final Assembly matrix;

  /** {@code held} names the local nodes at which c is zero. Collective. */
  DiffusionMatrix(
      Domain domain,
      String prefix,
      Field c,
      Expr inertia,
      UnaryOperator<Vector> flux,
      IntPredicate held) {
    this.held = held;
    space = c.space();
    Map<String, String> options = new HashMap<>(Multigrid.options());
    options.putAll(Map.of("ksp_type", "gmres", "ksp_rtol", "0.01", "ksp_max_it", "30"));
    WeakForm form = new WeakForm().add(c, inertia.times(c.value()), flux.apply(c.gradient()));
    matrix = new Assembly(domain, form, List.of(c), List.of(c), prefix, options);
  }

  /** Collective. */
  static boolean isNeeded(Domain domain, Expr inertia, UnaryOperator<Vector> flux) {
    int d = domain.dimension();
    Expr diffusivity = Tensor.of(d, i -> flux.apply(Vector.unit(d, i))).trace().times(1.0 / d);
    NodeSpace space = domain.velocitySpace();
    double finest =
        Arrays.stream(domain.inversePatchSizes(space), 0, space.ownedCount()).max().orElse(0);
    double h =
        Math.pow(domain.communicator().max(finest), -1.0 / domain.dimension()) / space.degree();
    return domain.mean(diffusivity).getAsDouble()
        > NEGLIGIBLE * h * h * domain.mean(inertia).getAsDouble();
  }

  void assemble() {
    matrix.assemble(this::cutOffHeldNodes);
  }

  private void cutOffHeldNodes(int cell, double[] entries) {
    int count = space.nodesPerCell();
    for (int i = 0; i < count; i++) {
      if (held.test(space.cellNodes()[cell * count + i])) {
        double diagonal = entries[i * count + i];
        for (int k = 0; k < count; k++) {
          entries[i * count + k] = 0;
          entries[k * count + i] = 0;
        }
        entries[i * count + i] = diagonal;
      }
    }
  }

  void solve(Field rhs, Field solution) {
    matrix.solve(List.of(rhs), List.of(solution));
  }

  @Override
  public void close() {
    matrix.close();
  }
}
