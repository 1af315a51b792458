package org.pycno.jobs.verify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pycno.io.casefile.Case;
import org.pycno.io.plot.Axis;
import org.pycno.io.plot.LineChart;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.storage.Together;
import org.pycno.jobs.cases.BundledCases;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.Simulation;
import org.pycno.solver.diagnostics.Columns;

/** The paper's accuracy test: L² errors against an exact solution in a disk. */
final class Manufactured implements Study {
  private static final List<String> FIELDS = List.of("density", "velocity", "pressure");

  /** The cells along a radius of the unstructured disks that come with Pycno; see disk.geo. */
  private static final List<Integer> DELAUNAY_SIZES = List.of(4, 8, 16);

  /** The rates of P3 velocity and P2 pressure, less 0.3 for meshes this coarse. */
  private static final Map<String, Expected> RATES =
      Map.of(
          "density", Expected.atLeast(3),
          "velocity", Expected.atLeast(3.7),
          "pressure", Expected.atLeast(2.7));

  /** The same allowance, for a density that is fed by div u, which is of third order. */
  private static final Expected RATE_OF_DIVERGENCE = Expected.atLeast(2.7);

  private final List<String> formulations;
  private final List<String> overrides;
  private final boolean onRings;

  Manufactured() {
    // As accurate in time as the paper's Crank-Nicolson steps at CFL 0.025, and cheaper.
    this(
        Formulations.ALL,
        List.of("time.scheme=bdf4", "time.step='0.125/(3*rings)'", "solver.tolerance=1e-11"));
  }

  /** A variant with fewer formulations, or with overrides of the case. */
  Manufactured(List<String> formulations, List<String> overrides) {
    this(formulations, overrides, false);
  }

  private Manufactured(List<String> formulations, List<String> overrides, boolean onRings) {
    this.formulations = formulations;
    this.overrides = overrides;
    this.onRings = onRings;
  }

  /**
   * The same on concentric rings, which refine evenly and have a node at each extreme of the
   * density.
   */
  Manufactured onRings() {
    return new Manufactured(formulations, overrides, true);
  }

  @Override
  public About about() {
    return new About(
        "manufactured",
        "convergence in space, for the eight formulations",
        90,
        DELAUNAY_SIZES,
        "cells along a radius");
  }

  @Override
  public void run(List<Integer> sizes, Findings findings) {
    Convergence.require(2, sizes);
    boolean unstructured = !onRings && DELAUNAY_SIZES.containsAll(sizes);
    List<List<String>> meshes =
        sizes.stream().map(size -> mesh(size, unstructured, findings.folder())).toList();
    findings.row("formulation", "rings", "field", "l2_error", "rate", "mesh");
    List<LineChart> plots = FIELDS.stream().map(field -> plot(field, findings)).toList();
    List<Double> densityErrors = new ArrayList<>();
    for (String formulation : formulations) {
      List<IntegralTable> ends = meshes.stream().map(mesh -> end(formulation, mesh)).toList();
      for (String field : FIELDS) {
        Convergence errors = new Convergence();
        for (int i = 0; i < sizes.size(); i++) {
          errors.add(sizes.get(i), ends.get(i).last(Columns.error(field)));
          findings.row(
              formulation,
              sizes.get(i),
              field,
              errors.finest(),
              errors.rate(),
              unstructured ? "delaunay" : "rings");
        }
        plots.get(FIELDS.indexOf(field)).add(errors.series(formulation));
        judge(formulation, field, errors.rate(), findings);
      }
      densityErrors.add(ends.get(ends.size() - 1).last(Columns.ERROR_DENSITY));
    }
    for (String plain : formulations) {
      int shifted = formulations.indexOf("si-" + plain);
      if (shifted >= 0) {
        findings.compare(
            "density error of si-" + plain + " over " + plain,
            densityErrors.get(shifted) / densityErrors.get(formulations.indexOf(plain)),
            "about 0.1 in the paper");
      }
    }
  }

  private static void judge(String formulation, String field, double rate, Findings findings) {
    String what = formulation + ": rate of " + field;
    if (field.equals("density") && Formulations.FEED_DIVERGENCE_TO_DENSITY.contains(formulation)) {
      findings.check(what, rate, RATE_OF_DIVERGENCE);
      findings.compare(what, rate, "3.5 in the paper");
    } else {
      findings.check(what, rate, Objects.requireNonNull(RATES.get(field)));
    }
  }

  /** The overrides for one size. The case's own mesh has concentric rings, in any number. */
  private static List<String> mesh(int size, boolean unstructured, Path folder) {
    String rings = "parameters.rings=" + size;
    if (!unstructured) {
      return List.of(rings);
    }
    String name = "disk-" + size + ".msh";
    Path file = folder.resolve(name).toAbsolutePath();
    Together.writeOnRoot(Communicator.world(), file, () -> Runs.copyResource(name, folder));
    return List.of(rings, "mesh.disk=", "mesh.file=" + file);
  }

  private static LineChart plot(String field, Findings findings) {
    return findings.plot(
        field,
        new LineChart(
            "Error of " + field, Axis.log2("cells along a radius"), Axis.log("L² error")));
  }

  /** Only the last row: measuring the errors costs more than a step. */
  private IntegralTable end(String formulation, List<String> mesh) {
    List<String> all = new ArrayList<>(overrides);
    all.add(Formulations.choose(formulation));
    all.addAll(mesh);
    Case disk = BundledCases.load("manufactured", all);
    double end = disk.problem().time().end();
    IntegralTable last = new IntegralTable();
    try (Simulation simulation = Runs.start(disk)) {
      while (simulation.time() < end) {
        simulation.advanceToward(end);
      }
      last.add(simulation.integrals());
    }
    return last;
  }
}
