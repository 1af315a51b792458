package org.pycno.solver.diagnostics.layering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pycno.partition.cell.Simplices;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodalField;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mesh.WallContact;
import org.pycno.solver.boundary.BoundaryCondition;
import org.pycno.solver.cellwise.Interpolation;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.constraint.ValueConstraint;
import org.pycno.solver.diagnostics.Datasets;
import org.pycno.solver.diagnostics.Diagnostic;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.Account;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.model.Tracer;
import org.pycno.solver.physics.FlowEquations;
import org.pycno.solver.physics.TimeLevel;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;
import org.pycno.solver.time.Stepper;

/** Where each settling scalar has landed: the time integral of its flux at the bed's nodes. */
public final class DepositMaps implements Diagnostic {
  private static final int MOST_BINS = 400;

  /** A facet that particles sink towards, at one of its nodes. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Landing(int node, double[] areaNormal, double sinking, boolean letsFluidThrough) {}

  /** One class of particles, with the nodes that it lands on and the bed's area around them. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Bed(
      String name,
      List<List<Landing>> landings,
      int[] nodes,
      double[] areas,
      double[] lastRates,
      Field deposit,
      Optional<HeldBed> held) {}

  private final Domain domain;
  private final Stepper stepper;
  private final TimeLevel level;
  private final NodeSpace space;
  private final List<Bed> beds = new ArrayList<>();

  /** The velocity at the scalars' nodes, if it may cross a bed. */
  private final Optional<FieldGroup> velocity;

  private final Interpolation toScalars;

  /** Collective. */
  public DepositMaps(
      Domain domain, Stepper stepper, FlowEquations equations, Constraints constraints) {
    this.domain = domain;
    this.stepper = stepper;
    level = equations.level();
    space = domain.densitySpace();
    List<WallContact> contacts = space.wallContacts();
    for (Tracer tracer : domain.problem().physics().tracers()) {
      if (tracer.settles()) {
        String name = tracer.name();
        ValueConstraint values = constraints.values(domain.variables().named(name).orElseThrow());
        Optional<HeldBed> held =
            equations
                .ledger()
                .heldShare(new Account(name, Account.Kind.DEPOSITED))
                .map(share -> new HeldBed(domain, stepper, values, name, share));
        beds.add(survey(tracer, contacts, held));
      }
    }
    boolean isCrossed =
        beds.stream()
            .flatMap(bed -> bed.landings.stream())
            .flatMap(List::stream)
            .anyMatch(Landing::letsFluidThrough);
    velocity = isCrossed ? Optional.of(FieldGroup.in(space, domain.dimension())) : Optional.empty();
    toScalars = new Interpolation(domain.velocitySpace(), space);
  }

  private Bed survey(Tracer tracer, List<WallContact> contacts, Optional<HeldBed> held) {
    List<Double> w = domain.problem().physics().settlingVelocity(tracer);
    Map<Integer, List<Landing>> byNode = new TreeMap<>();
    for (WallContact contact : contacts) {
      double[] normal = contact.areaNormal();
      double flow = IntStream.range(0, normal.length).mapToDouble(i -> w.get(i) * normal[i]).sum();
      BoundaryCondition condition = domain.boundaries().get(contact.boundary());
      if (flow > 0 && !condition.fixesPressureLevel()) {
        byNode
            .computeIfAbsent(contact.node(), node -> new ArrayList<>())
            .add(new Landing(contact.node(), normal, flow, condition.letsFluidThrough()));
      }
    }
    double[] origin = new double[domain.dimension()];
    return new Bed(
        tracer.name(),
        List.copyOf(byNode.values()),
        byNode.keySet().stream().mapToInt(node -> node).toArray(),
        byNode.values().stream()
            .mapToDouble(
                around ->
                    around.stream()
                        .mapToDouble(l -> Simplices.distance(l.areaNormal, origin))
                        .sum())
            .toArray(),
        new double[byNode.size()],
        Field.in(space),
        held);
  }

  @Override
  public void start() {
    follow(false);
  }

  @Override
  public void stepped() {
    follow(true);
    beds.forEach(bed -> bed.held.ifPresent(HeldBed::stepped));
  }

  private void follow(boolean stepped) {
    for (int axis = 0; velocity.isPresent() && axis < domain.dimension(); axis++) {
      toScalars.apply(level.state().velocity().get(axis).nodal(), velocity.get().get(axis).nodal());
    }
    for (Bed bed : beds) {
      FieldGroup c = level.state().named(bed.name);
      for (int i = 0; i < bed.nodes.length; i++) {
        double speed = landing(bed.landings.get(i)) / bed.areas[i];
        double rate = speed * c.values()[c.offset() + bed.nodes[i]];
        bed.deposit.values()[bed.nodes[i]] +=
            stepped ? stepper.integrateOverStep(bed.lastRates[i], rate) : 0;
        bed.lastRates[i] = rate;
      }
    }
  }

  /** max(w·n + min(u·n, 0), 0) times the area, summed over the facets around a node. */
  private double landing(List<Landing> around) {
    double sum = 0;
    for (int k = 0; k < around.size(); k++) {
      Landing facet = around.get(k);
      double outflow = 0;
      for (int axis = 0; facet.letsFluidThrough && axis < domain.dimension(); axis++) {
        FieldGroup u = velocity.orElseThrow();
        outflow += facet.areaNormal[axis] * u.values()[u.start(axis) + facet.node];
      }
      sum += Math.max(0, facet.sinking + Math.min(outflow, 0));
    }
    return sum;
  }

  /** Collective. */
  private void gatherHeld() {
    beds.forEach(bed -> bed.held.ifPresent(held -> held.emptyInto(bed.deposit)));
  }

  @Override
  public void addFields(Map<String, List<NodalField>> fields) {
    gatherHeld();
    beds.forEach(bed -> fields.put(Datasets.deposit(bed.name), List.of(bed.deposit.nodal())));
  }

  /** The bed seen from above, as [span][x]: the mean of the nodes in each bin. */
  @Override
  public void addProfiles(Map<String, double[][]> tables) {
    gatherHeld();
    Mesh mesh = space.mesh();
    int d = mesh.dimension();
    int span = 3 - Profiles.verticalAxis(domain.problem().physics().gravity());
    int columns = bins(0);
    int rows = d == 3 ? bins(span) : 1;
    double[] x = space.coordinates();
    tables.put(Datasets.BED_X, centres(0, columns));
    if (d == 3) {
      tables.put(Datasets.BED_SPAN, centres(span, rows));
    }
    for (Bed bed : beds) {
      double[] sums = new double[2 * rows * columns];
      for (int node :
          Arrays.stream(bed.nodes).filter(node -> node < space.ownedCount()).toArray()) {
        int bin =
            (d == 3 ? bin(span, rows, x[d * node + span]) : 0) * columns
                + bin(0, columns, x[d * node]);
        sums[2 * bin] += bed.deposit.values()[node];
        sums[2 * bin + 1]++;
      }
      mesh.communicator().sum(sums);
      double[][] map = new double[rows][columns];
      for (int bin = 0; bin < rows * columns; bin++) {
        map[bin / columns][bin % columns] = sums[2 * bin] / sums[2 * bin + 1];
      }
      tables.put(Datasets.deposit(bed.name), map);
    }
  }

  /** About one for each cell. */
  private int bins(int axis) {
    double width = domain.nodeSpacing() * domain.velocitySpace().degree();
    return (int) Math.max(2, Math.min(MOST_BINS, extent(axis) / width));
  }

  private double extent(int axis) {
    return space.mesh().max()[axis] - space.mesh().min()[axis];
  }

  private int bin(int axis, int count, double coordinate) {
    return Math.min(
        count - 1, (int) ((coordinate - space.mesh().min()[axis]) / extent(axis) * count));
  }

  private double[][] centres(int axis, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> new double[] {space.mesh().min()[axis] + (i + 0.5) * extent(axis) / count})
        .toArray(double[][]::new);
  }

  @Override
  public void save(StateWriter out) {
    gatherHeld();
    beds.forEach(bed -> bed.held.ifPresent(held -> held.save(out)));
    beds.forEach(bed -> out.field("bed_" + bed.name, bed.deposit.nodal()));
  }

  @Override
  public void restore(StateReader in) {
    beds.forEach(bed -> bed.held.ifPresent(held -> held.restore(in)));
    beds.forEach(bed -> in.field("bed_" + bed.name, bed.deposit.nodal()));
  }
}
