package org.pycno.jobs.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.io.casefile.Case;
import org.pycno.jobs.Cli;
import org.pycno.jobs.Cli.Result;
import org.pycno.jobs.InProcess;
import org.pycno.partition.InputException;
import org.pycno.partition.Launches;

class CheckCommandTest {
  private static final double GIB = 1 << 30;
  private static final String SMALL_HEAP = "-Xmn8m -Xms32m -Xmx32m";

  @TempDir Path folder;

  @Test
  @Launches
  void describesThePublishedRunUnderASmallHeap() {
    Result result = run(SMALL_HEAP, "check", "lock-exchange-3d-published", "-n", "4096", "--json");
    assertEquals(0, result.exit(), result.err());
    JsonObject json = JsonParser.parseString(result.out()).getAsJsonObject();
    assertEquals(3, json.get("dimension").getAsInt());
    assertEquals(6 * 360 * 40 * 40, json.get("cells").getAsLong());
    assertEquals(4L * 1081 * 121 * 120 + 721 * 81 * 80, json.get("unknowns").getAsLong());
    assertEquals(72, json.get("volume").getAsDouble());
    assertEquals("periodic", json.getAsJsonObject("boundaries").get("zmax").getAsString());
    assertEquals(
        3_456_000.0 / 4096, json.getAsJsonObject("partition").get("cells").getAsDouble(), 10);
  }

  @Test
  @Launches
  void aPrintedCaseChecksFromAnAwkwardPathInATurkishLocale() throws IOException {
    Result printed = Cli.run("cases", "LOCK-EXCHANGE-2D");
    Path file = Files.writeString(folder.resolve("my case.toml"), printed.out());
    Result result =
        run(
            "-Duser.language=tr -Duser.country=TR",
            "check",
            file.toString(),
            "-n",
            "2",
            "--set",
            "mesh.max=[7.5,0.5]",
            "--set",
            "TIME.SCHEME=CRANK-NICOLSON");
    assertEquals(0, result.exit(), result.err());
    for (String expected :
        List.of("6,400 triangles, area 7.5", "crank-nicolson", "0.0% above", "a model")) {
      assertTrue(result.out().contains(expected), result.out());
    }
  }

  @Test
  void slowerNetworksAndSmallerCasesDeserveFewerRanks() {
    Needs published = needs("lock-exchange-3d-published");
    Cluster usual = new Cluster();
    Cluster ethernet = new Cluster();
    ethernet.latency = 50;
    assertTrue(
        StepCost.suggestedRanks(published, ethernet) < StepCost.suggestedRanks(published, usual));
    assertTrue(
        StepCost.suggestedRanks(needs("benchmark"), usual)
            < StepCost.suggestedRanks(published, usual));
    assertEquals(0, StepCost.of(published, 1, usual).networkSeconds());

    ethernet.memoryBandwidth = usual.memoryBandwidth / 2;
    assertEquals(
        2,
        StepCost.of(published, 64, ethernet).memorySeconds()
            / StepCost.of(published, 64, usual).memorySeconds(),
        1e-12);
    ethernet.networkBandwidth = Double.NaN;
    assertThrows(InputException.class, ethernet::validate);
  }

  private static Needs needs(String name) {
    Case input = BundledCases.load(name, List.of());
    return new Needs(input.mesh(), input.problem());
  }

  @Test
  @Launches
  void mistakesExitWithTwoAndNoStackTrace() {
    Result result =
        Cli.run("check", "gresho", "--set", "time.stpe=1", "--set", "initial.density=x");
    assertEquals(2, result.exit());
    assertTrue(
        result.err().contains("did you mean \"step\"?")
            && result.err().contains("must be positive"),
        result.err());
    assertFalse(result.err().contains("\tat "), result.err());
  }

  @Test
  @Launches
  void aMeshHeaderThatPromisesTooMuchIsRefusedUnderASmallHeap() throws IOException {
    Path mesh =
        Files.writeString(
            folder.resolve("m.msh"),
            "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n90000000\n1 0 0 0\n$EndNodes\n");
    // Long enough that the count cannot be refused from the file's size alone.
    try (RandomAccessFile sparse = new RandomAccessFile(mesh.toFile(), "rw")) {
      sparse.setLength(1L << 30);
    }
    Result result = run(SMALL_HEAP, "check", "manufactured", "--set", "mesh.file=" + mesh);
    assertEquals(2, result.exit());
    assertTrue(result.err().contains("m.msh:7: in $Nodes: the header promises more"), result.err());
  }

  @Test
  void aMeshTooLargeForTheMachineIsRefused() {
    String[] arguments = {"benchmark", "--set", "mesh.cells=[4000,1000,1000]"};
    String message =
        assertThrows(InputException.class, () -> InProcess.run(new CheckCommand(), arguments))
            .getMessage();
    assertTrue(message.contains("too large") && message.contains("nodes"), message);
  }

  @Test
  void theRefusalNamesTheFewestNodesThatAreEnough() {
    Case published = BundledCases.load("lock-exchange-3d-published", List.of());
    String message =
        assertThrows(InputException.class, () -> Preflight.requireFit(published, 2, 2, 2 * GIB))
            .getMessage();
    Matcher count = Pattern.compile("would need (\\d+) nodes").matcher(message);
    assertTrue(count.find(), message);
    int nodes = Integer.parseInt(count.group(1));
    Preflight.requireFit(published, 2 * nodes, 2, 2 * GIB);
    assertThrows(
        InputException.class, () -> Preflight.requireFit(published, 2 * (nodes - 1), 2, 2 * GIB));
  }

  private static Result run(String javaOptions, String... arguments) {
    ProcessBuilder command = Cli.command(arguments);
    command.environment().merge("PYCNO_JAVA_OPTS", javaOptions, (old, added) -> old + " " + added);
    return Cli.run(command);
  }
}
