package org.pycno.jobs.verify;

import java.util.List;
import org.pycno.io.casefile.Case;
import org.pycno.jobs.cases.BundledCases;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.Throughput;
import org.pycno.solver.simd.Simd;

/** The residual kernel's arithmetic, as a share of what one core can do. */
final class KernelSpeed implements Study {
  @Override
  public About about() {
    return new About(
        "kernel",
        "the residual kernel against the core's peak",
        15,
        List.of(12),
        "cells over the depth in 3D");
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    findings.row("case", "vector_bits", "flops_per_cell", "ns_per_cell", "gflops", "peak_gflops");
    for (int n : sizes) {
      Case solid = BundledCases.load("benchmark", List.of(Speed.cells(n)));
      findings.check("3D: percent of peak", percentOfPeak(solid, findings), Expected.atLeast(40));
      Case flat =
          BundledCases.load(
              "lock-exchange-2d", List.of("mesh.cells=[" + 20 * n + "," + 4 * n + "]"));
      findings.compare("2D: percent of peak", percentOfPeak(flat, findings), "no target");
    }
  }

  private static double percentOfPeak(Case input, Findings findings) {
    Throughput measured =
        Throughput.measure(Mesh.distribute(input.mesh(), Communicator.world()), input.problem());
    findings.row(
        input.name(),
        Simd.vectorBits(),
        measured.flopsPerCell(),
        1e9 * measured.secondsPerCell(),
        measured.flopsPerSecond() / 1e9,
        measured.peakFlopsPerSecond() / 1e9);
    return 100 * measured.flopsPerSecond() / measured.peakFlopsPerSecond();
  }
}
