package org.pycno.io.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectorTest {
  /** Rays pass 3e-5 of a pixel off centre, and a pixel is under 0.05 wide. */
  private static final double TOLERANCE = 1e-5;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void linearFieldsAreExactOnAnIrregularMesh(int dimension) throws IOException {
    RayImages projection =
        project(SampleMesh.irregular(dimension, 5, 1), 1, p -> 2 * p[0] - 3 * p[1] + 4 * p[2]);

    double middle = dimension == 3 ? 3.5 : 0;
    assertPicture(projection, projection.average(0), 1, (x, y) -> 2 * x - 3 * y + 4 * middle);
    if (dimension == 3) {
      assertPicture(projection, projection.slice(0), 1, (x, y) -> 2 * x - 3 * y + 4 * middle);
    }
    assertEquals(8, (double) projection.view.width / projection.view.height, 0.1);
  }

  @Test
  void sliceInAFaceAndAverageDifferForARidge() throws IOException {
    RayImages projection = project(SampleMesh.box(3, 4), 1, p -> p[0] + Math.abs(p[2] - 3.5));

    assertPicture(projection, projection.slice(0), 1, (x, y) -> x);
    assertPicture(projection, projection.average(0), 1, (x, y) -> x + 0.75);
    assertEquals("Slice at z = 3.5", projection.view.describeSlice());
  }

  @Test
  void looksAlongYWhenZIsUp() throws IOException {
    RayImages projection = project(SampleMesh.box(3, 2), 2, p -> p[2] + Math.abs(p[1] - 0.5));

    assertPicture(projection, projection.slice(0), 2, (x, z) -> z);
    assertPicture(projection, projection.average(0), 2, (x, z) -> z + 0.25);
  }

  @Test
  void averagesOverTheFluidOnlyAndLeavesSolidsBlank() throws IOException {
    // Past x = 1 only z < 2.75 is fluid, and past x = 5 nothing is.
    SampleMesh mesh = SampleMesh.box(3, 4).where(p -> p[0] <= 5);
    SampleMesh wide = mesh.where(p -> p[0] <= 1);
    SampleMesh narrow = mesh.where(p -> p[0] >= 1 && p[2] <= 2.75);
    int[][] cells = Arrays.copyOf(wide.cells(), wide.cells().length + narrow.cells().length);
    System.arraycopy(narrow.cells(), 0, cells, wide.cells().length, narrow.cells().length);
    RayImages projection = project(new SampleMesh(mesh.points(), cells), 1, p -> p[2]);

    assertPicture(projection, projection.slice(0), 1, (x, y) -> x < 1 ? 3.5 : Double.NaN);
    assertPicture(
        projection, projection.average(0), 1, (x, y) -> x < 1 ? 3.5 : x < 5 ? 2.375 : Double.NaN);
  }

  @Test
  void aCacheOfOnePageGivesTheSamePictures() throws IOException {
    SampleMesh mesh = SampleMesh.irregular(3, 7, 2);
    Path file = mesh.write(folder.resolve("mesh.h5"));
    List<Path> snapshots =
        List.of(
            mesh.writeSnapshot(folder.resolve("0.h5"), 0, p -> Math.sin(p[0] * p[2])),
            mesh.writeSnapshot(folder.resolve("1.h5"), 1, p -> p[1]));

    RayImages whole = Projector.project(file, snapshots, "density", 1, Projector.CACHE_BYTES);
    RayImages paged =
        Projector.project(file, snapshots, "density", 1, PointCache.PAGE * 5 * Double.BYTES);

    assertArrayEquals(whole.average(0), paged.average(0));
    assertArrayEquals(whole.slice(0), paged.slice(0));
    assertPicture(paged, paged.average(1), 1, (x, y) -> y);
  }

  @Test
  void namesTheFileThatDoesNotFit() throws IOException {
    SampleMesh mesh = SampleMesh.box(2, 30);
    Path file = mesh.write(folder.resolve("mesh.h5"));
    Path other = SampleMesh.box(2, 3).writeSnapshot(folder.resolve("other.h5"), 0, p -> 1);
    Path cut = mesh.writeSnapshot(folder.resolve("cut.h5"), 0, p -> 1);
    Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), (int) Files.size(cut) - 100));

    for (Path snapshot : List.of(other, cut, folder.resolve("absent.h5"))) {
      IOException error =
          assertThrows(
              IOException.class,
              () ->
                  Projector.project(file, List.of(snapshot), "density", 1, Projector.CACHE_BYTES));
      assertTrue(error.getMessage().startsWith(snapshot.toString()), error.getMessage());
    }
  }

  private RayImages project(SampleMesh mesh, int up, ToDoubleFunction<double[]> density)
      throws IOException {
    return Projector.project(
        mesh.write(folder.resolve("mesh.h5")),
        List.of(mesh.writeSnapshot(folder.resolve("0.h5"), 0, density)),
        "density",
        up,
        Projector.CACHE_BYTES);
  }

  private static void assertPicture(
      RayImages projection, double[] picture, int up, DoubleBinaryOperator expected) {
    View view = projection.view;
    for (int pixel = 0; pixel < picture.length; pixel++) {
      int row = pixel / view.width;
      double across = (pixel % view.width + 0.5) / view.width;
      double x = SampleMesh.MIN[0] + SampleMesh.SIZE[0] * across;
      double y = SampleMesh.MIN[up] + SampleMesh.SIZE[up] * (row + 0.5) / view.height;
      assertEquals(expected.applyAsDouble(x, y), picture[pixel], TOLERANCE);
    }
  }
}
