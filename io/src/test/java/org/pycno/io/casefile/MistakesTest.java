package org.pycno.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pycno.io.casefile.Cases.TANK;
import static org.pycno.io.casefile.Cases.mistakes;
import static org.pycno.io.casefile.Cases.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pycno.partition.InputException;

class MistakesTest {
  @Test
  void reportsAllMistakesTogetherInTheOrderOfTheFile() {
    String text =
        TANK.replace("1/Re", "1/Rey")
            .replace("gravity", "gravty")
            .replace("2 + x^2", "2 - x")
            .replace("ymin", "ymn")
            .replace("step = 0.1", "stepp = 0.1\ntolerance = 1e-7");
    assertEquals(
        List.of(
            "tank.toml:3: parameters.nu: unknown name \"Rey\"; did you mean \"Re\"?",
            "tank.toml:12: physics.gravty: unknown key; did you mean \"gravity\"?",
            "tank.toml:15: initial.density: must be positive and finite, but is 0 at (2, 0)",
            "tank.toml:18: boundary.ymn: the mesh has no such boundary; did you mean \"ymin\"?",
            "tank.toml:23: time.stepp: unknown key; did you mean \"step\"?",
            "tank.toml:24: time.tolerance: misplaced key; it belongs in [solver]",
            "--set: time.scheme: unknown value \"bfd4\"; did you mean \"bdf4\"?"),
        mistakes(text, "time.scheme=bfd4"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      time.end                     | is not KEY=VALUE
      time.ned=                    | no such key to remove
      time.end=                    | time.end: is missing
      time.step=                   | give a fixed step, or cfl
      time.end=-1                  | must be a positive number, not -1
      time.end=1-2                 | not "1-2", which is -1
      time.end=nan                 | must be a finite number
      time.end=1/0                 | must be a finite number
      time.end=true                | must be a number
      time.end=x                   | must be a constant
      time.step=0,1                | decimal comma, write 0.1
      time.step=1e-20              | lost in round-off
      time.s_min=1                 | below 1
      time.scheme=“bdf4”           | typographic quote
      time=3                       | time: must be a table
      parameters.Re=nu             | circular definition: Re -> nu -> Re
      parameters.Ree=5             | no such parameter; did you mean "Re"?
      parameters.x=5               | has a meaning of its own
      mesh=                        | mesh: is missing
      mesh.cells=[8,3,3]           | mesh.cells: must be a list of 2
      mesh.cells=[8,2.5]           | mesh.cells[1]: must be a whole number
      mesh.cells=[8,4294967297]    | from 1 to 1000000
      mesh.max=[4,0]               | y runs from 0 to 0
      mesh.periodic=z              | unknown value "z"
      mesh.periodic=y              | boundary.ymin: takes no condition
      mesh.periodic=x;mesh.cells=[2,2] | too few cells
      mesh.file=absent.msh         | absent.msh: no such file
      mesh.disk.rings=2;mesh.split=crossed;mesh.min=;mesh.max=;mesh.cells=;boundary.ymin= | cannot be given together
      physics.gravity=[0,-9,81]    | must be a list of 2, since the mesh is 2D, not a list of 3
      physics.dynamic_viscosity=1  | together with kinematic_viscosity
      physics.kinematic_viscosity=-1e-3 | not negative, but is -0.001
      physics.diffusivity=x-1      | not negative, but is -1 at (0, 0)
      physics.diffusivity=t        | cannot depend on t
      physics.force=[0,sqrt(x-1)]  | physics.force[1]: must be finite
      physics.force=[0,random()]   | only in [initial]
      physics.viscous_flux=[1,2]   | [A1, A2, A3, A4, A5]
      initial.density=0            | must be positive
      initial.density=1+z          | cannot depend on z
      initial.density=cos(4*pi*x)  | is -1 at (0.25, 0)
      initial.velocity=[1/x,0]     | is Infinity at (0, 0)
      initial.project=yes          | true or false
      boundary.default=            | no condition for xmin, xmax, ymax
      boundary.ymin=noslip         | did you mean "no-slip"?
      boundary.ymin=periodic       | set under [mesh]
          boundary.ymin={velocity=[0,0],density=2} | write values = { density = ... }
          boundary.ymin={values={density=2}} | velocity: is missing; it must be "slip", "no-slip", "open", "outflow" or a vector
          scalars.salt={};initial.Salt=1 | write initial = ... under [scalars.salt]
      boundary.ymin={speed=1,velocity=[0,0]} | boundary.ymin.speed: unknown key
      boundary.xmin.velocity=[6*y*(1-y),0] | net inflow of 1 at time 0
      boundary.ymax.velocity=[0,t] | net inflow of -0.052 at time 0.013
      mesh.min=[0,0,0];mesh.max=[4,1,3];mesh.cells=[2,2,2];physics.gravity=;boundary.xmin.velocity=[y*z^2,0,0] | net inflow of 4.5 at
      discretization.conserve=both;time.scheme=bdf2 | "both" needs
      discretization.conserve=both;discretization.form=velocity | "both" needs
      discretization.degree.pressure=3 | must be below the velocity's degree
      discretization.degree.density=3  | te-medmac needs
      discretization.degree.velocity=5 | from 2 to 4
      discretization.formulation={alpha_rho=0,alpha_m=1} | alpha_p: is missing
      output.checkpoint_every=soon | not a duration
      output.checkpoint_every=0    | a whole number from 1
      diagnostics.probes=[[1,0.5],[5,0.5]] | probes[1]: (5, 0.5) is outside the domain
      diagnostics.probes=[1,0.5]   | brackets around each point
      """)
  void oneWrongOverrideGivesOneMessage(String overrides, String cause) {
    assertOnly(cause, mistakes(TANK, overrides.split(";")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      0.1      | 0,1          | :23: | decimal comma, write 0.1
      -9.81    | -9,81        | :12: | decimal comma, write 9.81
      "slip"   | “slip”       | :19: | typographic quote
      "slip"   | slip         | :19: | go in quotes
      "1/Re"   | 1/Re         | :3:  | go in quotes
      0.1      | .1           | :23: | digits on both sides
      end = 1  | end = 1;end = 2 | :23: | previously defined
      end = 1  | end = 1;END = 2 | :23: | given twice
      [time]   | [tmie]       | :21: | unknown section; did you mean "time"?
      [boundary] | [boundaries] | :17: | did you mean "boundary"?
      [physics] | [output];fields_at = [0,5, 0,75];[physics] | :11: | decimal comma
      """)
  void oneWrongLineGivesOneMessage(String right, String wrong, String line, String cause) {
    List<String> messages = mistakes(TANK.replace(right, wrong.replace(';', '\n')));
    assertOnly(cause, messages);
    assertOnly("tank.toml" + line, messages);
  }

  @Test
  void warnsOfAFrontLevelThatTheFieldDoesNotHave() {
    assertOnly(
        "outside the initial range of density",
        parse(TANK, "diagnostics.fronts.level=1").warnings());
    assertEquals(List.of(), parse(TANK, "diagnostics.fronts.level=3").warnings());
  }

  @Test
  void aScalarMayBeNamedLikeAKey() {
    assertTrue(
        parse(TANK, "scalars.seed={}", "initial.seed=7").resolvedToml().contains("seed = 7"));
  }

  @Test
  void refusesPastItsLimits() {
    assertOnly("limit of 256 KiB", mistakes(TANK + "#".repeat(300_000)));
    assertOnly("tank.toml:24:", mistakes(TANK + "a = " + "[".repeat(100_000)));
    assertOnly("tank.toml:24:", mistakes(TANK + "a" + ".a".repeat(20_000) + " = 1"));
    assertOnly("time.end", mistakes(TANK, "time.end=" + "[".repeat(100_000)));
    assertOnly("not a case file", mistakes(Cases.SQUARE_MESH));
    assertEquals(101, mistakes(TANK + lines(5000, "k%d = %d")).size());
    assertTrue(
        mistakes(TANK.replace("Re = 100", "Re = 1\n" + lines(1001, "k%d = %d")))
            .get(0)
            .contains("the limit is 1000"));
    String chain = "Re = 'k0'\nk990 = 4\n" + lines(990, "k%d = 'k%d'");
    assertEquals(
        0.25,
        parse(TANK.replace("Re = 100", chain))
            .problem()
            .physics()
            .kinematicViscosity()
            .at(0, 0, 0, 0, 0));
  }

  @Test
  void aDamagedFileIsReadOrRefused() {
    List<String> pieces =
        List.of(
            "",
            "\"",
            "'",
            "[",
            "]",
            "{",
            "}",
            ",",
            ".",
            "=",
            "\n",
            "#",
            "\\",
            "-",
            "0",
            "e99",
            "x",
            "\"\"\"",
            "“",
            "\\u",
            "\uD83D",
            "1979-05-27");
    String clean = parse(TANK).resolvedToml();
    Random random = new Random(1);
    int read = 0;
    for (int attempt = 0; attempt < 1000; attempt++) {
      StringBuilder text = new StringBuilder(clean);
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(3), pieces.get(random.nextInt(pieces.size())));
      }
      read += isRead(text.toString()) ? 1 : 0;
    }
    assertTrue(read > 20 && read < 500, "read " + read);
  }

  @Test
  void anyValueForAnyKeyIsReadOrRefused() {
    List<String> values =
        List.of(
            "",
            "0",
            "-1",
            "1e308",
            "1e-320",
            "9223372036854775807",
            "inf",
            "true",
            "x",
            "''",
            "[]",
            "[1,1]",
            "[1e308,-1e308]",
            "[1,2,3]",
            "[[1,1]]",
            "[{},x]",
            "{}",
            "{a=1}",
            "{velocity=[1]}",
            "1979-05-27");
    List<String> keys = new ArrayList<>(Schema.SECTIONS);
    keys.addAll(List.of("boundary.xmin", "boundary.default", "parameters.Re"));
    Schema.tables().forEach((table, names) -> names.forEach(name -> keys.add(table + "." + name)));
    long read =
        keys.stream()
            .flatMap(key -> values.stream().map(value -> key + "=" + value))
            .filter(override -> isRead(TANK, override))
            .count();
    assertTrue(read > 50, "read " + read);
  }

  /** Whatever is read must also be read back from the case as run. */
  private static boolean isRead(String text, String... overrides) {
    String resolved;
    try {
      resolved = parse(text, overrides).resolvedToml();
    } catch (InputException e) {
      e.messages().forEach(message -> assertTrue(message.matches("(tank.toml|--set).+"), message));
      return false;
    }
    assertEquals(resolved, parse(resolved).resolvedToml());
    return true;
  }

  private static String lines(int count, String format) {
    return IntStream.range(0, count)
        .mapToObj(i -> String.format(Locale.ROOT, format, i, i + 1))
        .collect(Collectors.joining("\n"));
  }

  private static void assertOnly(String cause, List<String> messages) {
    assertTrue(messages.size() == 1 && messages.get(0).contains(cause), messages.toString());
  }
}
