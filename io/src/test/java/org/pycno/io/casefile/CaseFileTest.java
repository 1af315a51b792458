package org.pycno.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pycno.io.casefile.Cases.TANK;
import static org.pycno.io.casefile.Cases.parse;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.partition.InputException;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.solver.model.Conserve;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.model.Discretization;
import org.pycno.solver.model.Formulation;
import org.pycno.solver.model.InertiaForm;
import org.pycno.solver.model.InitialState;
import org.pycno.solver.model.Problem;
import org.pycno.solver.model.Scheme;
import org.pycno.solver.model.SolverSettings;
import org.pycno.solver.model.TimeStepping;
import org.pycno.solver.model.ViscousFlux;
import org.pycno.solver.model.Wall;

class CaseFileTest {
  private static final Wall SLIP = new Wall.Slip();
  private static final Wall NO_SLIP = new Wall.NoSlip();

  @Test
  void fillsInTheDefaults() {
    Case tank = parse(TANK);
    Problem problem = tank.problem();
    assertEquals(48, tank.mesh().cellCount());
    assertEquals(
        new Discretization(
            new Formulation(0.5, 1, 0.25, true, true),
            InertiaForm.MOMENTUM,
            Conserve.ENERGY,
            new Degrees(2, 3, 2),
            0),
        problem.discretization());
    assertEquals(TimeStepping.fixed(Scheme.CRANK_NICOLSON, 1, 0.1), problem.time());
    assertEquals(SolverSettings.DEFAULT, problem.solver());
    assertEquals(
        Map.of("xmin", SLIP, "xmax", SLIP, "ymin", NO_SLIP, "ymax", SLIP), problem.walls());
    assertEquals(0.01, problem.physics().kinematicViscosity().constantValue().orElseThrow());
    assertEquals(11, problem.initial().density().at(3, 0, 0, 0, 0));
    assertTrue(problem.initial().project() && problem.initial().velocity().get(1).isZero());
    assertEquals(new OutputPlan(0, List.of(), 0, Duration.ofMinutes(30)), tank.output());
    assertEquals(List.of(), tank.warnings());
  }

  @Test
  void overridesTakeTomlValuesAndBareWords() {
    Case tank =
        parse(
            TANK,
            "mesh.cells=[1e1, 2*3]",
            "mesh.periodic=[x]",
            "time.scheme=bdf4",
            "TIME.End = 1/4",
            "parameters.re=50",
            "discretization.formulation={alpha_rho=1, alpha_m='1/2', alpha_p=0, shift=false}",
            "discretization.degree.velocity=4",
            "discretization.stabilization=true",
            "physics.viscous_flux=[1,2,3,4,5]",
            "boundary.ymin=",
            "boundary.ymax.velocity=[min(t,1),0]",
            "output.checkpoint_every=01:30:00",
            "output.fields_at=[0.2,0.1,9]");
    Problem problem = tank.problem();
    assertEquals(120, tank.mesh().cellCount());
    assertEquals(TimeStepping.fixed(Scheme.BDF4, 0.25, 0.1), problem.time());
    assertEquals(0.02, problem.physics().kinematicViscosity().constantValue().orElseThrow());
    assertEquals(
        new Discretization(
            new Formulation(1, 0.5, 0, false),
            InertiaForm.MOMENTUM,
            Conserve.ENERGY,
            new Degrees(4, 4, 3),
            1),
        problem.discretization());
    assertEquals(new ViscousFlux(1, 2, 3, 4, 5), problem.physics().viscousFlux());
    assertEquals(SLIP, problem.walls().get("ymin"));
    assertEquals(
        0.5, ((Wall.Moving) problem.walls().get("ymax")).velocity().get(0).at(0, 0, 0, 0.5, 0));
    assertEquals(new OutputPlan(0, List.of(0.1, 0.2), 0, Duration.ofMinutes(90)), tank.output());
    assertEquals(
        List.of("--set: output.fields_at: the times after the end, 0.25, are not reached"),
        tank.warnings());

    Case again = parse(tank.resolvedToml());
    assertEquals(tank.resolvedToml(), again.resolvedToml());
    assertEquals(problem.discretization(), again.problem().discretization());
    assertEquals(problem.physics(), again.problem().physics());
    assertEquals(problem.time(), again.problem().time());
    assertEquals(tank.output(), again.output());
    assertEquals(tank.mesh().fingerprint(), again.mesh().fingerprint());
  }

  @Property(seed = "1", tries = 50)
  void theCaseAsRunKeepsEveryBitOfANumber(@ForAll long bits) {
    double gravity = Double.longBitsToDouble(bits * 0x9e3779b97f4a7c15L & ~(1L << 62));
    Case again = parse(parse(TANK, "physics.gravity=[0," + gravity + "]").resolvedToml());
    assertEquals(gravity, again.problem().physics().gravity().get(1));
  }

  @Test
  void randomNumbersFollowTheSeedAndDifferBetweenComponents() {
    String noise = "initial.velocity=[random(), random()]";
    InitialState first = parse(TANK, noise).problem().initial();
    double u = first.velocity().get(0).at(0, 0, 0, 0, 7);
    assertNotEquals(u, first.velocity().get(1).at(0, 0, 0, 0, 7));
    assertEquals(
        u,
        parse(TANK, noise, "initial.seed=1")
            .problem()
            .initial()
            .velocity()
            .get(0)
            .at(0, 0, 0, 0, 7));
    assertNotEquals(
        u,
        parse(TANK, noise, "initial.seed=2")
            .problem()
            .initial()
            .velocity()
            .get(0)
            .at(0, 0, 0, 0, 7));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "windows-1252, false"})
  void readsAFileHoweverItWasSaved(String charset, boolean marked, @TempDir Path folder)
      throws IOException {
    String text = (marked ? "\uFEFF" : "") + ("# Härtel’s tank\n" + TANK).replace("\n", "\r\n");
    Path file =
        Files.write(folder.resolve("my tank.toml"), text.getBytes(Charset.forName(charset)));
    Case tank = CaseFile.read(file, List.of());
    assertEquals(parse(TANK).resolvedToml(), tank.resolvedToml());
    assertEquals("my tank", tank.name());
  }

  @ParameterizedTest
  @ValueSource(strings = {"tr-TR", "de-DE"})
  void letterCaseAndLocaleDoNotMatter(String language) {
    Problem clean = parse(TANK).problem();
    Locale original = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(language));
    try {
      Problem shouted = parse(parse(TANK.toUpperCase(Locale.ROOT)).resolvedToml()).problem();
      assertEquals(clean.physics(), shouted.physics());
      assertEquals(clean.walls(), shouted.walls());
      assertEquals(clean.time(), shouted.time());
      assertEquals(11, shouted.initial().density().at(3, 0, 0, 0, 0));
    } finally {
      Locale.setDefault(original);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2+tanh(9*(x-2)), -1",
    "2+sign(x-3.9), -1",
    "2-tanh(9*(x-2)), 1",
    "2-y+0.01*x, 1",
    "2+0.1*random(), 1",
    "2, 1"
  })
  void theFrontsAreFollowedAwayFromTheLock(String density, int sign) {
    Case tank = parse(TANK, "initial.density=" + density, "diagnostics.fronts=true");
    assertEquals(sign, tank.problem().diagnostics().frontTracking().sign());
    assertEquals(List.of(), tank.problem().diagnostics().frontTracking().center());
  }

  @Test
  void acceptsWhatOnlyLooksWrong() {
    Problem problem =
        parse(
                TANK,
                "parameters.Re=2*later",
                "parameters.later=5",
                "physics.diffusivity=sin(pi*x/2)^3*sign(2-x)",
                "physics.force=[x/sqrt(x^2+y^2), sin(t)/t]",
                "discretization.form=mixed",
                "boundary.xmin.velocity=[6*y*(1-y)*t, 0]",
                "boundary.xmax.velocity=[t*(1+sign(y-0.3))/1.4, 0]")
            .problem();
    assertEquals(0.1, problem.physics().kinematicViscosity().constantValue().orElseThrow());
    assertFalse(problem.discretization().hasTheta());
  }

  @Property(seed = "1", tries = 10)
  void aDiskFillsItsPolygon(@ForAll @IntRange(min = 1, max = 12) int rings) {
    MeshSource disk =
        parse(TANK, "mesh.disk={radius=2, rings=" + rings + "}", "boundary={wall='slip'}").mesh();
    int sides = 6 * rings;
    assertEquals(6L * rings * rings, disk.cellCount());
    assertEquals(2 * sides * Math.sin(2 * Math.PI / sides), disk.volume(), 1e-12);
    assertEquals(List.of("wall"), disk.boundaryNames());
  }

  @Test
  void addressesGmshGroupsByNameOrNumberAndRunsFromElsewhere(@TempDir Path root)
      throws IOException {
    Path folder = Files.createDirectory(root.resolve("Jo's \"cases\" \\ 1"));
    Files.writeString(folder.resolve("square.msh"), Cases.SQUARE_MESH);
    Path file = Files.writeString(folder.resolve("tank.toml"), TANK);
    Case square =
        CaseFile.read(
            file,
            List.of(
                "mesh.file=Square.MSH", "boundary={FLOOR='slip', 4='slip', default='no-slip'}"));
    Map<String, Wall> expected =
        Map.of("floor", SLIP, "4", SLIP, "all", NO_SLIP, "default", NO_SLIP);
    assertEquals(expected, square.problem().walls());
    // The floor is also in "all", but the default is only for the rest.
    List<Integer> tags = new ArrayList<>();
    square.mesh().forEachOuterFacet(9, facet -> tags.add(facet.boundaries().size()));
    assertEquals(List.of(1, 1, 1, 1), tags);

    Path copy = Files.writeString(root.resolve("case.toml"), square.resolvedToml());
    assertEquals(expected, CaseFile.read(copy, List.of()).problem().walls());
    assertEquals(folder.resolve("square.msh"), CaseFile.read(copy, List.of()).meshFile());
    assertEquals(
        NO_SLIP, CaseFile.read(copy, List.of("boundary.1=no-slip")).problem().walls().get("floor"));

    List<String> wrong = List.of("boundary={floor='slip', all='slip', \"the cut's edge\"='slip'}");
    assertEquals(
        List.of(
            "--set: boundary.the cut's edge: takes no condition: this group lies in the interior or on periodic faces",
            "--set: boundary: no condition for 4, the facets in no physical group; give each \"slip\", \"no-slip\", \"open\", \"outflow\" or { velocity = [...] }, or set default for all the rest"),
        assertThrows(InputException.class, () -> CaseFile.read(copy, wrong)).messages());
  }
}
