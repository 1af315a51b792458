package org.pycno.solver.physics;

import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.element.CellShape;
import org.pycno.solver.element.LagrangeBasis;
import org.pycno.solver.element.Modes;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.Arithmetic;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Vector;

/** How fast diffusion and viscosity damp the shortest waves that each brick can hold. */
public final class Stiffness {
  private final Vector inverseWidths;
  private final Expr rate;

  public Stiffness(Domain domain, Expr rho, Transport transport) {
    inverseWidths = inverseWidths(domain.mesh());
    // The stress has up to twice the stiffness of the Laplacian.
    Expr fastest =
        transport
            .friction(inverseWidths)
            .dot(inverseWidths)
            .over(rho.map(Arithmetic.ABS))
            .times(2 * ofUnitCell(domain.velocitySpace()));
    for (Variable c : domain.variables().transported()) {
      fastest =
          Expr.of(
              Arithmetic.MAX,
              fastest,
              transport
                  .diffusion(c, inverseWidths)
                  .dot(inverseWidths)
                  .times(ofUnitCell(domain.densitySpace())));
    }
    rate = fastest;
  }

  private static Vector inverseWidths(Mesh mesh) {
    double[][] widths = new double[mesh.dimension()][mesh.cellCount()];
    CellShape shape = new CellShape(mesh);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      shape.moveTo(cell);
      for (int axis = 0; axis < widths.length; axis++) {
        widths[axis][cell] = Math.abs(shape.gradient(axis, axis));
      }
    }
    return Vector.of(widths.length, axis -> new Expr.PerCell(widths[axis]));
  }

  /**
   * The largest eigenvalue of −d²/dx² in a cell of unit width, which bounds that of a whole axis.
   */
  private static double ofUnitCell(NodeSpace space) {
    LagrangeBasis edge = LagrangeBasis.onLine(space.degree());
    return Modes.of(edge.stiffness(), edge.mass()).values().getMaxValue();
  }

  /** 1/h along each axis. */
  public Vector inverseWidths() {
    return inverseWidths;
  }

  public Expr rate() {
    return rate;
  }
}
