package org.pycno.solver;

import java.util.Arrays;
import org.pycno.partition.mesh.Mesh;
import org.pycno.solver.constraint.Constraints;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.implicit.StageEquations;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.model.Problem;
import org.pycno.solver.physics.FlowEquations;
import org.pycno.solver.physics.InitialValues;
import org.pycno.solver.physics.Stage;
import org.pycno.solver.simd.FmaPeak;
import org.pycno.solver.terms.Terms;

/**
 * How fast this rank evaluates a problem's residual, gather and scatter included.
 *
 * @param flopsPerCell the basis products and the pointwise physics; padding and geometry are not
 *     counted
 * @param peakFlopsPerSecond of fused multiply-adds on registers, in the same JVM
 */
public record Throughput(int flopsPerCell, double secondsPerCell, double peakFlopsPerSecond) {
  private static final double WARM_UP_SECONDS = 3;
  private static final int ROUNDS = 41;

  /** Times the kernel and the peak in turn, and takes their medians. Collective. */
  public static Throughput measure(Mesh mesh, Problem problem) {
    Domain domain = new Domain(mesh, problem);

    Constraints constraints = new Constraints(domain);
    FlowEquations equations =
        new FlowEquations(domain, constraints, Terms.of(mesh.source(), problem));
    Stage stage = new Stage(equations.level());
    InitialValues.interpolate(domain, constraints, stage.unknown());
    Kernel kernel =
        domain.compile(new StageEquations(domain, equations, stage).form(domain.newState()));
    FmaPeak peak = new FmaPeak();
    for (double spent = 0; spent < WARM_UP_SECONDS; ) {
      spent += seconds(kernel::evaluate) + seconds(peak);
    }
    double[] residual = new double[ROUNDS];
    double[] arithmetic = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      residual[round] = seconds(kernel::evaluate);
      arithmetic[round] = seconds(peak);
    }
    return new Throughput(
        kernel.flopsPerCell(),
        median(residual) / mesh.cellCount(),
        FmaPeak.FLOPS / median(arithmetic));
  }

  public double flopsPerSecond() {
    return flopsPerCell / secondsPerCell;
  }

  private static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) * 1e-9;
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }
}
