package org.pycno.solver.diagnostics.layering;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pycno.partition.cell.Simplices;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodalField;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mesh.WallContact;
import org.pycno.solver.diagnostics.Datasets;
import org.pycno.solver.diagnostics.Diagnostic;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.model.Tracer;
import org.pycno.solver.physics.TimeLevel;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;
import org.pycno.solver.time.Stepper;

/** Where each settling scalar has landed: the time integral of max(w·n, 0) c at the bed's nodes. */
public final class DepositMaps implements Diagnostic {
  private static final int MOST_BINS = 400;

  /**
   * One class of particles, with the nodes that it lands on and its speed towards the bed there.
   */
  private record Bed(
      String name, int[] nodes, double[] speeds, double[] lastRates, Field deposit) {}

  private final Domain domain;
  private final Stepper stepper;
  private final TimeLevel level;
  private final NodeSpace space;
  private final List<Bed> beds;

  /** Collective. */
  public DepositMaps(Domain domain, Stepper stepper, TimeLevel level) {
    this.domain = domain;
    this.stepper = stepper;
    this.level = level;
    space = domain.densitySpace();
    List<WallContact> contacts = space.wallContacts();
    beds =
        domain.problem().physics().tracers().stream()
            .filter(Tracer::settles)
            .map(tracer -> survey(tracer, contacts))
            .toList();
  }

  private Bed survey(Tracer tracer, List<WallContact> contacts) {
    List<Double> w = domain.problem().physics().settlingVelocity(tracer);
    Map<Integer, double[]> flowAndArea = new TreeMap<>();
    for (WallContact contact : contacts) {
      double[] normal = contact.areaNormal();
      double flow = IntStream.range(0, normal.length).mapToDouble(i -> w.get(i) * normal[i]).sum();
      if (flow > 0 && domain.boundaries().get(contact.boundary()).holdsValues()) {
        double[] sums = flowAndArea.computeIfAbsent(contact.node(), node -> new double[2]);
        sums[0] += flow;
        sums[1] += Simplices.distance(normal, new double[normal.length]);
      }
    }
    return new Bed(
        tracer.name(),
        flowAndArea.keySet().stream().mapToInt(node -> node).toArray(),
        flowAndArea.values().stream().mapToDouble(sums -> sums[0] / sums[1]).toArray(),
        new double[flowAndArea.size()],
        Field.in(space));
  }

  @Override
  public void start() {
    beds.forEach(bed -> follow(bed, false));
  }

  @Override
  public void stepped() {
    beds.forEach(bed -> follow(bed, true));
  }

  private void follow(Bed bed, boolean stepped) {
    FieldGroup c = level.state().named(bed.name);
    for (int i = 0; i < bed.nodes.length; i++) {
      double rate = bed.speeds[i] * c.values()[c.offset() + bed.nodes[i]];
      bed.deposit.values()[bed.nodes[i]] +=
          stepped ? stepper.integrateOverStep(bed.lastRates[i], rate) : 0;
      bed.lastRates[i] = rate;
    }
  }

  @Override
  public void addFields(Map<String, List<NodalField>> fields) {
    beds.forEach(bed -> fields.put(Datasets.deposit(bed.name), List.of(bed.deposit.nodal())));
  }

  /** The bed seen from above, as [span][x]: the mean of the nodes in each bin. */
  @Override
  public void addProfiles(Map<String, double[][]> tables) {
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
  public Tally measure() {
    return new Tally(new double[0], new double[0]);
  }

  @Override
  public void report(Tally total, Map<String, Double> row) {}

  @Override
  public void save(StateWriter out) {
    beds.forEach(bed -> out.field("bed_" + bed.name, bed.deposit.nodal()));
  }

  @Override
  public void restore(StateReader in) {
    beds.forEach(bed -> in.field("bed_" + bed.name, bed.deposit.nodal()));
  }
}
