package org.pycno.jobs.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.io.casefile.Case;
import org.pycno.io.casefile.CaseFile;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.results.Results;
import org.pycno.io.results.Snapshot;
import org.pycno.io.results.Summary;
import org.pycno.jobs.run.RunOptions.Start;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Reads back, with jhdf, what three ranks wrote of flows whose solutions are known. */
@Launches
class SnapshotTest {
  /** Steady, and discretely so too: nothing varies along the flow, and the pressure is zero. */
  private static final String SHEAR =
      """
      [mesh]
      min = [0, 0, 0]
      max = [2, 1, 3]
      cells = [2, 1, 3]
      periodic = ["z"]
      [discretization]
      formulation = "convective"
      conserve = "momentum"
      degree = { density = 2, velocity = 3, pressure = 2 }
      [initial]
      density = "1 + x*y"
      velocity = [0, 0, "x^2 - y"]
      project = false
      [boundary]
      default = "slip"
      [time]
      step = 0.05
      end = 0.25
      [solver]
      tolerance = 1e-13
      [output]
      fields_every = 0.1
      """;

  /** Hydrostatic, on fewer cells than ranks. */
  private static final String REST =
      """
      [mesh]
      min = [0, 0]
      max = [1, 1]
      cells = [1, 1]
      [physics]
      gravity = [0, -1]
      [initial]
      density = "2 - y"
      [boundary]
      default = "slip"
      [time]
      step = 0.05
      end = 0.1
      [solver]
      tolerance = 1e-13
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void runOnThreeRanks() {
    OnRanks.run(3, SnapshotTest.class, folder.toString());
  }

  public static void main(String[] arguments) {
    OnRanks.asRank(
        () -> {
          Runs.run(parse(SHEAR), Path.of(arguments[0], "shear: 3D & <more>"), Start.REFUSE);
          Runs.run(parse(REST), Path.of(arguments[0], "rest"), Start.REFUSE);
        });
  }

  @Test
  void fieldsAreTheExactSolutionAtEveryPointAndTime() {
    double[][] points = read(shear().folder().mesh(), "points");
    assertEquals(7 * 4 * 10, points.length, "both periodic faces have their points");
    assertEquals(
        List.of(
            new Snapshot(0, 0, 0),
            new Snapshot(1, 2, 0.1),
            new Snapshot(2, 4, 0.2),
            new Snapshot(3, 5, 0.25)),
        shear().snapshots());
    for (Snapshot snapshot : shear().snapshots()) {
      double[] density = read(shear().folder().snapshot(snapshot.index()), "density");
      double[][] velocity = read(shear().folder().snapshot(snapshot.index()), "velocity");
      for (int i = 0; i < points.length; i++) {
        double x = points[i][0];
        double y = points[i][1];
        assertEquals(1 + x * y, density[i], 1e-9);
        assertArrayEquals(new double[] {0, 0, x * x - y}, velocity[i], 1e-9);
      }
    }
  }

  @Test
  void pressureIsHydrostatic() {
    double[][] points = read(rest().folder().mesh(), "points");
    double[] pressure = read(rest().folder().snapshot(1), "pressure");
    double[] offsets =
        IntStream.range(0, points.length)
            .mapToDouble(i -> pressure[i] + 2 * points[i][1] - points[i][1] * points[i][1] / 2)
            .toArray();
    assertEquals(16, offsets.length);
    Arrays.stream(offsets).forEach(offset -> assertEquals(offsets[0], offset, 1e-10));
  }

  @Test
  void cellsAreEqualPositivePiecesThatUseEveryPoint() {
    assertCells(shear(), 36 * 27, 6);
    assertCells(rest(), 2 * 9, 1);
  }

  @Test
  void xdmfDescribesTheDatasetsAsTheyAre() throws Exception {
    Document xdmf =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(shear().folder().xdmf().toFile());
    assertEquals(
        List.of("0.0", "0.1", "0.2", "0.25"),
        elements(xdmf, "Time").stream().map(time -> time.getAttribute("Value")).toList());
    assertEquals(4 * 5, elements(xdmf, "DataItem").size());
    for (Element item : elements(xdmf, "DataItem")) {
      String[] place = item.getTextContent().split(":");
      try (HdfFile file = new HdfFile(shear().folder().path().resolve(place[0]))) {
        assertEquals(1L, file.getAttribute("format_version").getData());
        assertArrayEquals(
            Arrays.stream(item.getAttribute("Dimensions").split(" "))
                .mapToInt(Integer::parseInt)
                .toArray(),
            file.getDatasetByPath(place[1]).getDimensions());
        assertEquals(
            Integer.parseInt(item.getAttribute("Precision")),
            file.getDatasetByPath(place[1]).getDataType().getSize());
      }
    }
  }

  @Test
  void bothFilesOfIntegralsHoldTheSameBits() {
    IntegralTable csv = shear().integrals();
    assertEquals(6 + 2 * 0.5 * 3, csv.last("mass"), 1e-11);
    try (HdfFile file = new HdfFile(shear().folder().integralsHdf5())) {
      assertEquals(1L, file.getAttribute("format_version").getData());
      assertEquals(csv.columns().size(), file.getChildren().size());
      for (String column : csv.columns()) {
        Object data = file.getDatasetByPath(column).getData();
        assertArrayEquals(
            csv.column(column),
            data instanceof long[] counts
                ? Arrays.stream(counts).asDoubleStream().toArray()
                : (double[]) data);
      }
    }
  }

  @Test
  void summaryDescribesTheRun() {
    Summary summary = shear().summary();
    assertEquals(Summary.Status.FINISHED, summary.status());
    assertEquals(3, summary.ranks());
    assertEquals(5, summary.steps());
    assertEquals(2 * (5 * 3 * 6) + 3 * (7 * 4 * 9), summary.unknowns());
    assertTrue(summary.secondsPerStep() > 0 && summary.secondsPerStep() < summary.wallSeconds());
    assertTrue(summary.peakMemoryBytes() > 3 * (50L << 20), "three JVMs");
    assertTrue(summary.timers().get("residual") > 0);
    assertTrue(summary.timers().values().stream().allMatch(seconds -> seconds >= 0));
    assertTrue(summary.versions().get("hdf5").matches("\\d+\\.\\d+\\.\\d+"));
  }

  private static void assertCells(Results run, int count, double volume) {
    double[][] points = read(run.folder().mesh(), "points");
    int[][] cells = read(run.folder().mesh(), "cells");
    assertEquals(count, cells.length);
    assertEquals(
        points.length, Arrays.stream(cells).flatMapToInt(IntStream::of).distinct().count());
    for (int[] cell : cells) {
      double[][] edge = {{0, 0, 0}, {0, 0, 0}, {0, 0, 3}};
      for (int corner = 1; corner < cell.length; corner++) {
        double[] tip = points[cell[corner]];
        Arrays.setAll(edge[corner - 1], axis -> tip[axis] - points[cell[0]][axis]);
      }
      double determinant = 0;
      for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3;
        int k = (i + 2) % 3;
        determinant += edge[0][i] * (edge[1][j] * edge[2][k] - edge[1][k] * edge[2][j]);
      }
      assertEquals(volume / count, determinant / 6, 1e-14);
    }
  }

  private static List<Element> elements(Document document, String tag) {
    NodeList nodes = document.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  @SuppressWarnings("unchecked")
  private static <T> T read(Path path, String dataset) {
    try (HdfFile file = new HdfFile(path)) {
      return (T) file.getDatasetByPath(dataset).getData();
    }
  }

  private static Case parse(String text) {
    return CaseFile.parse("known", text, Path.of("."), List.of());
  }

  private static Results shear() {
    return Results.of(folder.resolve("shear: 3D & <more>"));
  }

  private static Results rest() {
    return Results.of(folder.resolve("rest"));
  }
}
