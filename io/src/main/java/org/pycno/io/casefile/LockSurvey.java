package org.pycno.io.casefile;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.pycno.solver.model.FrontTracking;
import org.pycno.solver.model.SpaceTimeFunction;

/** Finds from a field's initial values where the lock is, and so how to follow the fronts. */
final class LockSurvey {
  /** A lock puts the two fluids half the domain's length apart, and layers put them level. */
  private static final double SIDE_BY_SIDE = 0.25;

  /** The share of the domain's length that counts as one of its ends. */
  private static final double END = 0.02;

  /** A lock in a stratification must be denser than all of it by this share of the range. */
  private static final double DISTINCT = 0.05;

  private record Sample(double[] point, double along, double value) {}

  private final List<Sample> samples;
  private final DoubleSummaryStatistics all;
  private final DoubleSummaryStatistics lowEnd;
  private final DoubleSummaryStatistics highEnd;

  /** Surveys a field along a unit vector. There must be at least one point. */
  LockSurvey(List<double[]> points, SpaceTimeFunction field, List<Double> axis) {
    double[] direction = axis.stream().mapToDouble(entry -> entry).toArray();
    ToDoubleFunction<double[]> along =
        x -> MathArrays.linearCombination(x, Arrays.copyOf(direction, x.length));
    DoubleSummaryStatistics extent = points.stream().mapToDouble(along).summaryStatistics();
    samples =
        IntStream.range(0, points.size())
            .mapToObj(
                site ->
                    new Sample(
                        points.get(site),
                        (along.applyAsDouble(points.get(site)) - extent.getMin())
                            / (extent.getMax() - extent.getMin()),
                        field.at(points.get(site), 0, site)))
            .toList();
    all = values(sample -> true);
    lowEnd = values(sample -> sample.along <= END);
    highEnd = values(sample -> sample.along >= 1 - END);
  }

  private DoubleSummaryStatistics values(Predicate<Sample> chosen) {
    return samples.stream().filter(chosen).mapToDouble(Sample::value).summaryStatistics();
  }

  private double middle() {
    return (all.getMin() + all.getMax()) / 2;
  }

  /** The ambient is the fluid at the lighter end. */
  private DoubleSummaryStatistics ambient() {
    return lowEnd.getMax() < highEnd.getMax() ? lowEnd : highEnd;
  }

  /** Whether the middle of the range would put the front at the far wall from the start. */
  private boolean isAmbientStratified() {
    return ambient().getMin() < middle() && ambient().getMax() >= middle();
  }

  private boolean standsOut() {
    return all.getMax() - ambient().getMax() > DISTINCT * (all.getMax() - all.getMin());
  }

  /** In a stratified ambient, the level between the lock's fluid and the ambient's densest. */
  OptionalDouble level() {
    return isAmbientStratified() && standsOut() && isLockSideBySide()
        ? OptionalDouble.of((ambient().getMax() + all.getMax()) / 2)
        : OptionalDouble.empty();
  }

  /** For a scalar that settles, a fixed level if the ambient is too turbid for a low one. */
  OptionalDouble settlingLevel() {
    boolean turbid = ambient().getMax() > FrontTracking.SETTLING_SHARE / 2 * all.getMax();
    return level().isEmpty() && turbid && standsOut() ? OptionalDouble.of(middle()) : level();
  }

  /** Tells a lock in a stratification from a field that merely slopes. */
  private boolean isLockSideBySide() {
    DoubleSummaryStatistics far = ambient();
    long ambientLike =
        samples.stream().filter(s -> s.value >= far.getMin() && s.value <= far.getMax()).count();
    return 2 * ambientLike > samples.size();
  }

  /** Whether the ambient has the lock's values too, so that no level marks the current. */
  boolean isAmbiguous() {
    return isAmbientStratified() && !standsOut();
  }

  /** 1 if the high values start low along the axis, or in the middle; otherwise −1. */
  int sign(double level) {
    if (isInMiddle(level)) {
      return lowEnd.getMax() < level ? 1 : -1;
    }
    return meanAlong(s -> s.value > level) - meanAlong(s -> s.value < level) > SIDE_BY_SIDE
        ? -1
        : 1;
  }

  /** Whether the field varies, and yet never has this value. */
  boolean misses(double level) {
    return all.getMin() < all.getMax() && (level < all.getMin() || level > all.getMax());
  }

  double levelOrMiddle(OptionalDouble level) {
    return level.orElse(middle());
  }

  /** Whether both ends hold the same fluid, and the other lies between them. */
  boolean isInMiddle(double level) {
    boolean light = lowEnd.getMax() < level && highEnd.getMax() < level && all.getMax() > level;
    boolean dense = lowEnd.getMin() > level && highEnd.getMin() > level && all.getMin() < level;
    return light || dense;
  }

  /** The middle of the fluid that is on the other side of the level than that at the low end. */
  List<Double> center(double level) {
    boolean dense = lowEnd.getMax() < level;
    List<Sample> lock = samples.stream().filter(sample -> (sample.value > level) == dense).toList();
    return IntStream.range(0, samples.get(0).point.length)
        .mapToObj(
            axis -> lock.stream().mapToDouble(sample -> sample.point[axis]).average().orElse(0))
        .toList();
  }

  private double meanAlong(Predicate<Sample> chosen) {
    return samples.stream().filter(chosen).mapToDouble(Sample::along).average().orElse(Double.NaN);
  }
}
