package org.pycno.solver.stabilization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.element.CellShape;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.Range;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.field.Variables;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.model.Physics;
import org.pycno.solver.physics.ArtificialViscosity;

/**
 * An artificial kinematic viscosity, linear in each cell. At a vertex it is
 *
 * <pre>strength · min(C₁ h |u|, C₂ h² max([Dρ + u·∇ρ] / Δρ, [Du + u·∇u] / max |u|))</pre>
 *
 * <p>where [r] is the spread of a transport residual among the cells around the vertex. A scalar
 * with weight counts as the density does. One without counts only in a diffusivity of its own. What
 * is continuous drops out of the spread, the time derivative and the forces included. So the
 * viscosity follows from one state alone, and a checkpoint need not hold it.
 *
 * <p>In a flat cell, h and the first |u| are those of the cell made round at the same volume, and
 * the viscosity is stretched with the cell.
 */
public final class ResidualViscosity {
  private static final double FIRST_ORDER = 0.5;
  private static final double RESIDUAL = 1;

  /** Components of {@link #patches}. Each transported field then has its highest r, and −r. */
  private static final int SIZE = 0;

  private static final int SPEED_SQUARED = 1;
  private static final int RESIDUALS = 2;

  /** A scalar without weight, and the indices of the carried fields that set its diffusivity. */
  private static final class Passive {
    final Field diffusivity;
    final int[] sources;

    Passive(Field diffusivity, int[] sources) {
      this.diffusivity = diffusivity;
      this.sources = sources;
    }
  }

  private final Domain domain;
  private final Bounds bounds;
  private final List<Variable> carried;
  private final NodeSpace vertices;
  private final Field viscosity;
  private final CellShape shape;
  private final CellStretch stretch;
  private final double[] velocity;
  private final double[] referenceRates;
  private final CornerSlopes densitySlopes;
  private final CornerSlopes velocitySlopes;

  /** The largest of several quantities over the cells around each vertex. */
  private final FieldGroup patches;

  /** The max(…) of the formula: how fast the residual would change a field by its own size. */
  private final Field rates;

  private final WallVertices walls;

  /** The indices of the carried fields that act on the flow. */
  private final int[] active;

  private final Map<String, Passive> passive = new LinkedHashMap<>();

  /** Collective. */
  public ResidualViscosity(Domain domain, Bounds bounds) {
    this.domain = domain;
    this.bounds = bounds;
    carried = domain.variables().transported();
    vertices = domain.mesh().space(1);
    viscosity = Field.in(vertices);
    shape = new CellShape(domain.mesh());
    stretch = new CellStretch(domain.mesh());
    velocity = new double[domain.dimension()];
    referenceRates = new double[domain.dimension()];
    densitySlopes = new CornerSlopes(domain.densitySpace());
    velocitySlopes = new CornerSlopes(domain.velocitySpace());
    patches = FieldGroup.in(vertices, RESIDUALS + 2 * (carried.size() + domain.dimension()));
    rates = Field.in(vertices);
    walls = new WallVertices(vertices);
    active = IntStream.range(0, carried.size()).filter(this::actsOnFlow).toArray();
    for (int i = 0; i < carried.size(); i++) {
      if (!actsOnFlow(i)) {
        int[] sources = IntStream.concat(Arrays.stream(active), IntStream.of(i)).toArray();
        passive.put(carried.get(i).name(), new Passive(Field.in(vertices), sources));
      }
    }
  }

  private boolean actsOnFlow(int field) {
    String name = carried.get(field).name();
    Physics physics = domain.problem().physics();
    return name.equals(Variables.DENSITY)
        || (physics.gravityMagnitude() > 0
            && physics.weighty().stream().anyMatch(scalar -> scalar.name().equals(name)));
  }

  public ArtificialViscosity viscosity() {
    Map<String, Expr> own = new LinkedHashMap<>();
    passive.forEach((name, scalar) -> own.put(name, scalar.diffusivity.value()));
    return stretch.shaping(viscosity.value()).withPassive(own);
  }

  /** Sets the viscosity for the steps from a state whose ghosts are current. Collective. */
  public void update(State state) {
    List<Field> transported = new ArrayList<>(carried.stream().map(state::scalar).toList());
    transported.addAll(state.velocity().list());
    Arrays.fill(patches.values(), Double.NEGATIVE_INFINITY);
    double fastest = 0;
    for (int cell = 0; cell < domain.mesh().cellCount(); cell++) {
      fastest = Math.max(fastest, survey(cell, state.velocity(), transported));
    }
    vertices.halo().maximize(patches.values(), 0, patches.count(), vertices.localCount());
    double speed = Math.sqrt(domain.communicator().max(fastest));
    fill(viscosity, active, speed);
    passive.forEach((name, scalar) -> fill(scalar.diffusivity, scalar.sources, speed));
  }

  /** Sets a viscosity from the residuals of the velocity and of some of the carried fields. */
  private void fill(Field target, int[] sources, double speed) {
    for (int vertex = 0; vertex < vertices.ownedCount(); vertex++) {
      rates.values()[vertex] = speed == 0 ? 0 : rateAt(vertex, sources, speed);
    }
    // Nothing crosses a wall, so u·∇ there is blind to a layer pressed against it or into a corner.
    walls.raiseToNeighbors(rates);
    for (int vertex = 0; vertex < vertices.ownedCount(); vertex++) {
      target.values()[vertex] = viscosityAt(vertex);
    }
    target.updateGhosts();
  }

  /** Enters a cell in its corners' patches, and returns its largest |u|². */
  private double survey(int cell, FieldGroup u, List<Field> transported) {
    shape.moveTo(cell);
    double speedSquared = 0;
    double speedSquaredIfRound = 0;
    for (int node = 0; node < u.space().nodesPerCell(); node++) {
      speedSquared = Math.max(speedSquared, readVelocity(u, cell, node));
      speedSquaredIfRound = Math.max(speedSquaredIfRound, stretch.squaredLength(cell, velocity));
    }
    for (int corner = 0; corner < vertices.nodesPerCell(); corner++) {
      int vertex = vertices.cornerNode(cell, corner);
      raise(SIZE, vertex, shape.scale());
      raise(SPEED_SQUARED, vertex, speedSquaredIfRound);
      readVelocity(u, cell, u.space().layout().atCorner(corner));
      shape.toReference(velocity, referenceRates);
      for (int i = 0; i < transported.size(); i++) {
        double advection =
            (i < carried.size() ? densitySlopes : velocitySlopes)
                .along(transported.get(i), cell, corner, referenceRates);
        raise(RESIDUALS + 2 * i, vertex, advection);
        raise(RESIDUALS + 2 * i + 1, vertex, -advection);
      }
    }
    return speedSquared;
  }

  /** Sets {@link #velocity} to that at one of a cell's nodes, and returns its square. */
  private double readVelocity(FieldGroup u, int cell, int node) {
    int at = u.space().cellNodes()[cell * u.space().nodesPerCell() + node];
    double square = 0;
    for (int axis = 0; axis < velocity.length; axis++) {
      velocity[axis] = u.values()[u.start(axis) + at];
      square += velocity[axis] * velocity[axis];
    }
    return square;
  }

  private void raise(int quantity, int vertex, double value) {
    int at = patches.start(quantity) + vertex;
    patches.values()[at] = Math.max(patches.values()[at], value);
  }

  private double rateAt(int vertex, int[] sources, double speed) {
    double rate = 0;
    for (int i : sources) {
      Range range = bounds.of(carried.get(i).name());
      rate = range.isUniform() ? rate : Math.max(rate, spread(i, vertex) / range.width());
    }
    for (int axis = 0; axis < velocity.length; axis++) {
      rate = Math.max(rate, spread(carried.size() + axis, vertex) / speed);
    }
    return rate;
  }

  private double viscosityAt(int vertex) {
    int degree = Math.min(domain.densitySpace().degree(), domain.velocitySpace().degree());
    double h = Math.pow(largest(SIZE, vertex), 1.0 / velocity.length) / degree;
    double cap = FIRST_ORDER * h * Math.sqrt(largest(SPEED_SQUARED, vertex));
    double residual = RESIDUAL * h * h * rates.values()[vertex];
    return domain.discretization().stabilization() * Math.min(cap, residual);
  }

  private double spread(int field, int vertex) {
    return largest(RESIDUALS + 2 * field, vertex) + largest(RESIDUALS + 2 * field + 1, vertex);
  }

  private double largest(int quantity, int vertex) {
    return patches.values()[patches.start(quantity) + vertex];
  }
}
