package org.pycno.jobs.pairs;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pycno.io.casefile.Case;
import org.pycno.io.casefile.CaseFile;

/**
 * A tiny case with some features. Its formulas are in X, Y and T, which have the tank's own units
 * and directions, so that it can be written in any units and as its mirror image.
 */
final class Tank {
  static final double END = 0.016;
  static final double CURRENT = 0.5;
  static final double[][] PROBES = {{-0.83, -0.41, 0.13}, {0.21, 0.07, -0.3}, {0.9, 0.36, 0.4}};

  int dimension = 2;
  boolean simplices;
  String scheme = "crank-nicolson";
  Side upstream = Side.SLIP;
  Side downstream = Side.SLIP;
  Side bed = Side.SLIP;
  Side lid = Side.SLIP;
  boolean densityVaries;
  boolean salty;
  boolean settles;
  boolean rotates;
  boolean sponge;
  boolean bounded;
  boolean stabilised;
  Units units = Units.PLAIN;

  // What the laws vary.
  int steps = 4;
  boolean mirrored;
  boolean resumed;
  boolean inked;

  /** Level layers, at rest or in a uniform current, which is an exact steady state. */
  boolean steady;

  Tank(Collection<Feature> features) {
    features.forEach(feature -> feature.change.accept(this));
  }

  void ends(Side low, Side high) {
    upstream = low;
    downstream = high;
  }

  /** −1 if the axis is reversed. Simplices match their image only if all axes are. */
  int sign(int axis) {
    return mirrored && (axis == 0 || simplices) ? -1 : 1;
  }

  /** The speed along x that the fluid starts with. */
  double current() {
    boolean stays = steady && (bed == Side.NO_SLIP || (upstream == Side.OPEN && !rotates));
    return upstream.isWall() || stays ? 0 : CURRENT;
  }

  /** The carried fields, except the ink. */
  List<String> fields() {
    return salty ? List.of("density", "dye", "salt") : List.of("density", "dye");
  }

  /** Whether a field can go nowhere, except that particles may settle on the bed. */
  boolean keeps(String field) {
    boolean deposits = settles && field.equals("salt");
    return !sponge
        && upstream.isSealed()
        && downstream.isSealed()
        && lid.isSealed()
        && (deposits || bed.isSealed());
  }

  double unitOf(String field) {
    return field.equals("density") ? units.density() : units.scalar();
  }

  Case toCase() {
    List<String> keys = new ArrayList<>();
    addMesh(keys);
    addPhysics(keys);
    addFields(keys);
    addSide(keys, 0, -1, upstream);
    addSide(keys, 0, 1, downstream);
    addSide(keys, 1, -1, bed);
    addSide(keys, 1, 1, lid);
    if (dimension == 3) {
      keys.add("boundary.default = 'slip'");
    }
    keys.add("discretization = { bounded = " + bounded + ", stabilization = " + stabilised + " }");
    keys.add("time.scheme = '" + scheme + "'");
    keys.add("time.end = " + END * units.time());
    keys.add("time.step = " + END * units.time() / steps);
    keys.add("solver.tolerance = 1e-11");
    keys.add(
        IntStream.range(0, PROBES.length)
            .mapToObj(i -> vector(axis -> "" + sign(axis) * PROBES[i][axis] * units.length()))
            .collect(joining(", ", "diagnostics.probes = [", "]")));
    return CaseFile.parse("tank", String.join("\n", keys), Path.of(""), List.of());
  }

  private void addMesh(List<String> keys) {
    keys.add("mesh.min = " + vector(axis -> "" + (axis == 0 ? -1 : -0.5) * units.length()));
    keys.add("mesh.max = " + vector(axis -> "" + (axis == 0 ? 1 : 0.5) * units.length()));
    keys.add("mesh.cells = " + vector(axis -> "" + (3 - axis)));
    keys.add("mesh.split = " + (simplices ? "'diagonal'" : "'none'"));
    if (upstream == Side.PERIODIC) {
      keys.add("mesh.periodic = ['x']");
    }
  }

  private void addPhysics(List<String> keys) {
    double gravity = -sign(1) * units.speed() / units.time();
    keys.add("physics.gravity = " + vector(axis -> axis == 1 ? "" + gravity : "0"));
    keys.add("physics.kinematic_viscosity = " + diffusivity());
    if (rotates) {
      // A mirror reverses a rotation about any axis that lies in it.
      double aboutZ = sign(0) * sign(1) / units.time();
      double aboutX = 0.5 * sign(1) * sign(2) / units.time();
      keys.add(
          "physics.rotation = "
              + (dimension == 2 ? aboutZ : "[" + aboutX + ", 0, " + aboutZ + "]"));
    }
    if (sponge) {
      keys.add("sponge.rate = " + formula(1 / units.time(), "2*X^2"));
    }
  }

  private void addFields(List<String> keys) {
    String eddy = steady ? "0" : "0.3";
    String along = current() + " + " + eddy + "*sin(pi*X)*sin(pi*Y)";
    keys.add("initial.velocity = " + velocity(along, eddy + "*cos(pi*X)*cos(pi*Y)"));
    keys.add("initial.density = " + formula(units.density(), initial("density")));
    // Diffusion would bend the layers at an insulating wall.
    double mixing = steady ? 0 : diffusivity();
    keys.add("physics.diffusivity = " + (densityVaries ? mixing : 0));
    for (String name : fields().subList(1, fields().size())) {
      keys.add("scalars." + name + ".initial = " + formula(units.scalar(), initial(name)));
      keys.add("scalars." + name + ".diffusivity = " + mixing);
    }
    if (salty) {
      // Particles cannot stay in layers, so in the steady state they have no weight.
      double excess = steady && settles ? 0 : 0.3 * units.density() / units.scalar();
      keys.add("scalars.salt.excess_density = " + excess);
      keys.add("scalars.salt.settling_speed = " + (settles ? 0.2 * units.speed() : 0));
    }
    if (inked) {
      keys.add("scalars.ink.initial = " + formula(1, "sign(sin(7*X + 1)*sin(9*Y + 1))"));
    }
  }

  private String initial(String field) {
    return switch (field) {
      case "density" -> !densityVaries ? "1" : steady ? "1 - 0.2*Y" : "1 + 0.2*sin(pi*X + 1 + Y)";
      case "salt" -> steady ? "0.5 - Y" : "0.6 + 0.4*cos(pi*X + 2*Y)";
      default -> steady ? "0" : "0.5 + 0.5*tanh(3*sin(pi*X + 0.5) + Y)";
    };
  }

  /** Still water stays clear beside a sea that is dyed. */
  private String outside(String field, Side side) {
    boolean dyedSea = field.equals("dye") && side == Side.OPEN && (!steady || current() == 0);
    String excess = side == Side.OPEN ? " + 0.05" : " + 0.3*T";
    return dyedSea ? "1" : initial(field) + (steady ? "" : excess);
  }

  private void addSide(List<String> keys, int axis, int end, Side side) {
    if (side == Side.PERIODIC) {
      return;
    }
    String key = "boundary." + "xy".charAt(axis) + (end * sign(axis) < 0 ? "min" : "max");
    String condition =
        switch (side) {
          case NO_SLIP -> "'no-slip'";
          case OPEN -> "'open'";
          case OUTFLOW -> "'outflow'";
          case MOVING -> velocity(current() + (steady ? "" : " + T*(1 - X^2)"), "0");
          case CURRENT -> velocity(current() + (steady ? "" : " + T*(1 - 4*Y^2)"), "0");
          default -> "'slip'";
        };
    keys.add(key + ".velocity = " + condition);
    if (side == Side.HELD || side == Side.OPEN || side == Side.CURRENT) {
      fields().stream()
          .filter(field -> densityVaries || !field.equals("density"))
          .map(f -> key + ".values." + f + " = " + formula(unitOf(f), outside(f, side)))
          .forEach(keys::add);
    }
  }

  private double diffusivity() {
    return 0.01 * units.length() * units.speed();
  }

  private String velocity(String along, String up) {
    List<String> parts = List.of(along, up, "0");
    return vector(axis -> formula(sign(axis) * units.speed(), parts.get(axis)));
  }

  private String vector(IntFunction<String> entry) {
    return IntStream.range(0, dimension).mapToObj(entry).collect(joining(", ", "[", "]"));
  }

  private String formula(double unit, String own) {
    Function<Double, String> over = size -> "/(" + size + "))";
    String text =
        own.replace("X", "(x" + over.apply(sign(0) * units.length()))
            .replace("Y", "(y" + over.apply(sign(1) * units.length()))
            .replace("T", "(t" + over.apply(units.time()));
    return "'" + unit + "*(" + text + ")'";
  }
}
