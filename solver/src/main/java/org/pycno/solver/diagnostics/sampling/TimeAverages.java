package org.pycno.solver.diagnostics.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.pycno.partition.mesh.NodalField;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.cellwise.Interpolation;
import org.pycno.solver.diagnostics.Datasets;
import org.pycno.solver.diagnostics.Diagnostic;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.field.Variables;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.state.StateReader;
import org.pycno.solver.state.StateWriter;
import org.pycno.solver.time.Stepper;

/**
 * Running means of the fields at the velocity's nodes, with each one's variance and its covariance
 * with the velocity. The trapezium rule weighs the states, and West's update (Comm. ACM 22, 1979)
 * keeps a small variance accurate beside a large mean.
 */
public final class TimeAverages implements Diagnostic {
  private static final String SAVED = "averages";

  private final Stepper stepper;
  private final double from;
  private final int dimension;

  /** The velocity's components, and then the density and the scalars that are solved for. */
  private final List<Field> sources = new ArrayList<>();

  private final List<String> names = new ArrayList<>();
  private final List<Interpolation> interpolations;
  private final FieldGroup latest;
  private final FieldGroup means;

  /** For each source, the sums of its products with the velocity's components and with itself. */
  private final FieldGroup products;

  private final double[] deviations;
  private final boolean isRoot;
  private double duration;

  /** Where the window truly begins, which is later than asked if the run was not averaging then. */
  private double begin;

  public TimeAverages(Domain domain, Stepper stepper, double from) {
    this.stepper = stepper;
    this.from = from;
    isRoot = domain.communicator().isRoot();
    dimension = domain.dimension();
    State state = stepper.current();
    Variable velocity = state.variables().named(Variables.VELOCITY).orElseThrow();
    for (Variable variable :
        Stream.concat(Stream.of(velocity), state.variables().transported().stream()).toList()) {
      sources.addAll(state.of(variable).list());
      IntStream.range(0, variable.components()).forEach(c -> names.add(variable.componentName(c)));
    }
    NodeSpace space = domain.velocitySpace();
    interpolations =
        sources.stream().map(source -> new Interpolation(source.space(), space)).toList();
    latest = FieldGroup.in(space, sources.size());
    means = FieldGroup.in(space, sources.size());
    products = FieldGroup.in(space, sources.size() * (dimension + 1));
    deviations = new double[sources.size()];
  }

  @Override
  public void start() {
    if (duration == 0) {
      begin = Math.max(from, stepper.time());
      if (begin > from && isRoot) {
        LogManager.getLogger(TimeAverages.class)
            .warn(
                String.format(
                    Locale.ROOT,
                    "The averages begin at t = %.6g, and not at diagnostics.averages_from = %.6g, because the earlier states were not averaged and are gone.",
                    begin,
                    from));
      }
    }
    sample();
  }

  private void sample() {
    for (int i = 0; i < sources.size(); i++) {
      interpolations.get(i).apply(sources.get(i).nodal(), latest.get(i).nodal());
    }
  }

  @Override
  public void stepped() {
    double step = stepper.lastStep();
    double covered = Math.max(0, Math.min(step, stepper.time() - from));
    // The part of a step that counts is its end, which lies nearer to the new state.
    double earlier = covered * covered / (2 * step);
    add(earlier);
    sample();
    add(covered - earlier);
  }

  private void add(double weight) {
    if (weight == 0) {
      return;
    }
    double share = weight / (duration + weight);
    double[] mean = means.values();
    double[] sums = products.values();
    int stride = means.space().localCount();
    for (int node = 0; node < stride; node++) {
      for (int i = 0; i < deviations.length; i++) {
        deviations[i] = latest.values()[i * stride + node] - mean[i * stride + node];
        mean[i * stride + node] += share * deviations[i];
      }
      for (int i = 0; i < deviations.length; i++) {
        for (int k = 0; k <= dimension; k++) {
          sums[(i * (dimension + 1) + k) * stride + node] +=
              duration * share * deviations[i] * deviations[k < dimension ? k : i];
        }
      }
    }
    duration += weight;
  }

  @Override
  public void addFields(Map<String, List<NodalField>> fields) {
    if (duration == 0) {
      return;
    }
    FieldGroup moments = FieldGroup.in(means.space(), products.count());
    Arrays.setAll(moments.values(), i -> products.values()[i] / duration);
    fields.put(Datasets.mean(Variables.VELOCITY), nodal(means, 0, dimension));
    for (int i = 0; i < names.size(); i++) {
      fields.put(Datasets.covariance(names.get(i)), nodal(moments, i * (dimension + 1), dimension));
      if (i >= dimension) {
        fields.put(Datasets.mean(names.get(i)), nodal(means, i, 1));
        fields.put(
            Datasets.variance(names.get(i)), nodal(moments, i * (dimension + 1) + dimension, 1));
      }
    }
  }

  @Override
  public void addAttributes(Map<String, Double> attributes) {
    if (duration > 0) {
      attributes.put(Datasets.AVERAGES_FROM, begin);
    }
  }

  private static List<NodalField> nodal(FieldGroup all, int first, int count) {
    return IntStream.range(first, first + count).mapToObj(i -> all.get(i).nodal()).toList();
  }

  @Override
  public void save(StateWriter out) {
    out.numbers(SAVED, new double[] {from, duration, means.count(), begin});
    forEachSaved(out::field);
  }

  /**
   * Averages that are switched on, or given another start, count from the resumption at the
   * earliest.
   */
  @Override
  public void restore(StateReader in) {
    double[] saved = in.has(SAVED) ? in.numbers(SAVED) : new double[] {Double.NaN};
    if (saved[0] == from && saved[2] == means.count()) {
      duration = saved[1];
      begin = saved.length > 3 ? saved[3] : Math.max(from, stepper.time() - duration);
      forEachSaved(in::field);
    }
  }

  private void forEachSaved(BiConsumer<String, NodalField> action) {
    IntStream.range(0, means.count())
        .forEach(i -> action.accept(SAVED + "_mean_" + i, means.get(i).nodal()));
    IntStream.range(0, products.count())
        .forEach(i -> action.accept(SAVED + "_product_" + i, products.get(i).nodal()));
  }
}
