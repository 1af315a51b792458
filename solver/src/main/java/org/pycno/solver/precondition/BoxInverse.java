package org.pycno.solver.precondition;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.box.AxisModes;
import org.pycno.solver.box.BoxAxis;
import org.pycno.solver.box.ModalProjection;
import org.pycno.solver.box.Pencils;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.simd.Nodal;

/**
 * The exact inverse of the time derivative and the divergence constraint, for a uniform density on
 * a box of bricks. It works in products of {@link AxisModes}, which a {@link ModalProjection}
 * solves.
 */
public final class BoxInverse implements Preconditioner {
  private final Preconditioners shared;

  private final Pencils pencils;
  private final Pencils.Transform velocity;
  private final Pencils.Transform pressure;
  private final ModalProjection projection;
  private final double stiffness;
  private final Map<Variable, Pencils.Transform> scalars = new LinkedHashMap<>();
  private final @Nullable Pencils scalarPencils;

  /** Collective. */
  BoxInverse(Preconditioners shared) {
    this.shared = shared;
    Domain domain = shared.domain;
    int dimension = domain.dimension();
    double rho = domain.variables().uniformDensity().orElseThrow();
    Degrees k = domain.discretization().degrees();
    List<BoxAxis> axes =
        IntStream.range(0, dimension).mapToObj(axis -> new BoxAxis(domain, axis)).toList();
    List<AxisModes> modes =
        axes.stream()
            .map(axis -> AxisModes.of(axis, domain.boundaries(), k.velocity(), k.pressure()))
            .toList();
    projection =
        new ModalProjection(
            modes.stream().map(AxisModes::wavenumbers).toList(), () -> rho * shared.stage.rate());
    pencils = new Pencils(domain.velocitySpace(), ModalProjection.PRESSURE_SLOT + 1);
    velocity =
        pencils.transform(
            domain.velocitySpace(),
            0,
            IntStream.range(0, dimension).mapToObj(component -> bases(modes, component)).toList());
    pressure =
        pencils.transform(
            domain.pressureSpace(),
            ModalProjection.PRESSURE_SLOT,
            List.of(modes.stream().map(AxisModes::pressure).toList()));
    scalarPencils =
        domain.variables().transported().isEmpty() ? null : new Pencils(domain.densitySpace(), 1);
    for (Variable carried : domain.variables().transported()) {
      List<RealMatrix> bases =
          axes.stream()
              .map(
                  axis ->
                      axis.orthonormal(k.density(), shared.constraints.values(carried)::isHeldOn))
              .toList();
      scalars.put(
          carried,
          requireNonNull(scalarPencils).transform(domain.densitySpace(), 0, List.of(bases)));
    }
    int degree = Math.max(k.velocity(), k.density());
    stiffness = axes.stream().mapToDouble(axis -> axis.stiffest(degree)).sum();
  }

  private static List<RealMatrix> bases(List<AxisModes> modes, int component) {
    return IntStream.range(0, modes.size())
        .mapToObj(axis -> axis == component ? modes.get(axis).along() : modes.get(axis).across())
        .toList();
  }

  /** An upper bound on the eigenvalues of minus the Laplacian. */
  public double stiffness() {
    return stiffness;
  }

  @Override
  public void prepare() {}

  @Override
  public void renew() {}

  @Override
  public void apply() {
    velocity.analyse(shared.residual.velocity());
    pressure.analyse(FieldGroup.of(shared.residual.pressure()));
    pencils.forEachMode(projection);
    velocity.synthesise(shared.update.velocity());
    pressure.synthesise(FieldGroup.of(shared.update.pressure()));
    invertScalars();
  }

  /**
   * The same for a velocity that is already free of divergence, and without the pressure's update.
   */
  public void applyToVelocity() {
    velocity.analyse(shared.residual.velocity());
    pressure.clear();
    pencils.forEachMode(projection);
    velocity.synthesise(shared.update.velocity());
    invertScalars();
  }

  /** In an orthonormal basis, the mass matrix is the identity. */
  private void invertScalars() {
    scalars.forEach(
        (carried, transform) -> {
          FieldGroup update = shared.update.of(carried);
          transform.analyse(shared.residual.of(carried));
          requireNonNull(scalarPencils).keepModes();
          transform.synthesise(update);
          Nodal.scale(1 / shared.stage.rate(), update, update);
        });
  }

  @Override
  public void close() {}
}
