package org.pycno.jobs.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.pycno.io.casefile.Case;
import org.pycno.io.casefile.CaseFile;
import org.pycno.jobs.run.Run;
import org.pycno.jobs.run.RunOptions;
import org.pycno.jobs.run.RunOptions.Start;
import org.pycno.partition.Slow;
import org.pycno.solver.model.ExactSolution;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.SpaceTimeFunction;

@Slow
class BundledCasesTest {
  private static final String ALL = "org.pycno.jobs.cases.BundledCases#NAMES";
  private static final Problem MANUFACTURED =
      BundledCases.load("manufactured", List.of()).problem();
  private static final int TIME = 2;

  @ParameterizedTest
  @FieldSource(ALL)
  void isValidAndSoIsItsResolvedForm(String name) {
    Case bundled = BundledCases.load(name, List.of());
    assertEquals(List.of(), bundled.warnings());
    assertEquals(
        bundled.resolvedToml(),
        CaseFile.parse(name, bundled.resolvedToml(), Path.of(""), List.of()).resolvedToml());
    assertTrue(BundledCases.description(name).length() < 80);
  }

  @ParameterizedTest
  @FieldSource(ALL)
  void runsAtReducedSize(String name, @TempDir Path folder) throws IOException {
    Case reduced = BundledCases.load(name, reduction(name));
    Run.execute(reduced, RunOptions.silent(folder, Start.REFUSE).withStepLimit(2));

    List<String[]> rows =
        Files.readAllLines(folder.resolve("integrals.csv")).stream()
            .map(line -> line.split(","))
            .toList();
    assertEquals(4, rows.size());
    int mass = List.of(rows.get(0)).indexOf("mass");
    assertEquals(
        1, Double.parseDouble(rows.get(3)[mass]) / Double.parseDouble(rows.get(1)[mass]), 1e-3);
    Case asRun = CaseFile.read(folder.resolve("case.toml"), List.of());
    assertEquals(reduced.resolvedToml(), asRun.resolvedToml());
  }

  private static List<String> reduction(String name) {
    return switch (name.replace("-published", "")) {
      case "manufactured" -> List.of("parameters.rings=2");
      case "gresho", "viscous-vortex" -> List.of("mesh.cells=[6,6]");
      case "lock-exchange-2d", "turbidity-current", "dense-inflow", "stratified-intrusion" ->
          List.of("mesh.cells=[16,2]");
      default -> List.of("mesh.cells=[5,2,3]");
    };
  }

  @ParameterizedTest
  @CsvSource({
    "viscous-vortex-published, 73728",
    "lock-exchange-2d-published, 1851121",
    "lock-exchange-3d-published, 15696120"
  })
  void hasThePapersNodeCount(String name, long nodes) {
    assertEquals(nodes, BundledCases.load(name, List.of()).mesh().nodeCount(3));
  }

  @Test
  void greshoHasThePapersNodeCountBeforePeriodicity() {
    assertEquals(
        4705,
        BundledCases.load("gresho-published", List.of("mesh.periodic=[]", "boundary.default=slip"))
            .mesh()
            .nodeCount(3));
  }

  @Property(seed = "1", tries = 50)
  void theManufacturedSolutionSolvesTheEquations(
      @ForAll @DoubleRange(min = -1, max = 1) double x,
      @ForAll @DoubleRange(min = -1, max = 1) double y,
      @ForAll @DoubleRange(min = 0, max = 1) double t) {
    ExactSolution exact = MANUFACTURED.exact();
    double[] at = {x, y, t};
    assertEquals(0, alongFlow(exact.density(), at), 1e-8);
    for (int axis = 0; axis < 2; axis++) {
      double inertia = value(exact.density(), at) * alongFlow(exact.velocity().get(axis), at);
      assertEquals(
          inertia + derivative(exact.pressure(), at, axis),
          value(MANUFACTURED.physics().force().get(axis), at),
          1e-8);
    }
  }

  private static double alongFlow(SpaceTimeFunction f, double[] at) {
    List<SpaceTimeFunction> u = MANUFACTURED.exact().velocity();
    return derivative(f, at, TIME)
        + value(u.get(0), at) * derivative(f, at, 0)
        + value(u.get(1), at) * derivative(f, at, 1);
  }

  private static double derivative(SpaceTimeFunction f, double[] at, int variable) {
    double step = 1e-5;
    double[] ahead = at.clone();
    double[] behind = at.clone();
    ahead[variable] += step;
    behind[variable] -= step;
    return (value(f, ahead) - value(f, behind)) / (2 * step);
  }

  private static double value(SpaceTimeFunction f, double[] at) {
    return f.at(at[0], at[1], 0, at[TIME], 0);
  }
}
