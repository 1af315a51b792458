package org.pycno.solver.diagnostics.layering;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pycno.partition.mesh.Mesh;
import org.pycno.solver.domain.CellValues;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.element.CellShape;
import org.pycno.solver.field.Bounds;
import org.pycno.solver.field.Range;
import org.pycno.solver.field.State;
import org.pycno.solver.form.Field;
import org.pycno.solver.terms.Weight;

/**
 * The span-averaged density and the current's height along x, from samples on a regular grid over
 * the bounding box. The vertical is y, or z if gravity is stronger along that.
 */
public final class Profiles {
  /** Every rank holds the whole picture, so its size is bounded. */
  private static final int MOST_PIXELS = 1 << 19;

  private static final int MOST_SAMPLES_ON_AXIS = 4096;

  /** In grid spacings. Moved so, a sample on a face between cells falls in exactly one of them. */
  private static final double[] NUDGE = {1e-7, Math.sqrt(2) * 1e-7, Math.PI * 1e-7};

  private final Mesh mesh;
  private final int vertical;
  private final int[] counts = {1, 1, 1};
  private final double[] origin;
  private final double[] spacing;
  private final CellShape shape;
  private final Range range;
  private final CellValues density;
  private final int[] index = new int[3];
  private final double[] point;
  private final double[] xi;

  /** For each pixel, the sum of its samples and their number. */
  private final double[] sums;

  private Profiles(Domain domain, State current, Bounds bounds) {

    mesh = domain.mesh();
    int dimension = mesh.dimension();
    vertical = verticalAxis(domain.problem().physics().gravity());
    origin = mesh.min();
    double area = extent(0) * extent(vertical);
    double step = Math.max(domain.nodeSpacing(), Math.sqrt(area / MOST_PIXELS));
    spacing = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      counts[axis] = (int) Math.max(2, Math.min(MOST_SAMPLES_ON_AXIS, extent(axis) / step));
      spacing[axis] = extent(axis) / counts[axis];
    }
    shape = new CellShape(mesh);
    Weight weight = new Weight(mesh.source(), domain.problem());
    Field weighed = Field.in(domain.densitySpace());
    weight.atNodes(current, weighed);
    range = weight.range(bounds);
    density = new CellValues(weighed);
    point = new double[dimension];
    xi = new double[dimension];
    sums = new double[2 * counts[0] * counts[vertical]];
  }

  /** Tables by name, as [row][column]; none unless the case asks for them. Collective. */
  public static Map<String, double[][]> of(Domain domain, State current, Bounds bounds) {
    return domain.problem().diagnostics().profiles()
        ? new Profiles(domain, current, bounds).measure()
        : Map.of();
  }

  static int verticalAxis(List<Double> g) {
    return g.size() == 3 && Math.abs(g.get(2)) > Math.abs(g.get(1)) ? 2 : 1;
  }

  private double extent(int axis) {
    return mesh.max()[axis] - mesh.min()[axis];
  }

  private Map<String, double[][]> measure() {
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      shape.moveTo(cell);
      density.moveTo(cell);
      sampleFrom(0);
    }
    mesh.communicator().sum(sums);

    double[][] averages = new double[counts[vertical]][counts[0]];
    double[][] heights = new double[counts[0]][1];
    double heightOfSample = spacing[vertical] / counts[3 - vertical];
    for (int row = 0; row < averages.length; row++) {
      for (int column = 0; column < heights.length; column++) {
        int at = pixel(column, row);
        averages[row][column] = sums[at] / sums[at + 1];
        double excess = sums[at] - sums[at + 1] * range.least();
        heights[column][0] += range.isUniform() ? 0 : heightOfSample * excess / range.width();
      }
    }
    Map<String, double[][]> tables = new LinkedHashMap<>();
    tables.put("x", coordinates(0));
    tables.put(vertical == 1 ? "y" : "z", coordinates(vertical));
    tables.put("current_height", heights);
    tables.put("density", averages);
    return tables;
  }

  /** Visits the grid points in the cell's bounding box, along this axis and the later ones. */
  private void sampleFrom(int axis) {
    if (axis == point.length) {
      sample();
      return;
    }
    int first = (int) ((shape.low(axis) - origin[axis]) / spacing[axis]);
    int last =
        Math.min(counts[axis] - 1, (int) ((shape.high(axis) - origin[axis]) / spacing[axis]));
    for (int i = first; i <= last; i++) {
      index[axis] = i;
      sampleFrom(axis + 1);
    }
  }

  private void sample() {
    if (locate(1) >= 0) {
      locate(0);
      int at = pixel(index[0], index[vertical]);
      sums[at] += density.at(xi);
      sums[at + 1]++;
    }
  }

  private double locate(int nudges) {
    for (int axis = 0; axis < point.length; axis++) {
      point[axis] = coordinate(axis, index[axis] + nudges * NUDGE[axis]);
    }
    return shape.locate(point, xi);
  }

  private int pixel(int column, int row) {
    return 2 * (row * counts[0] + column);
  }

  private double coordinate(int axis, double i) {
    return origin[axis] + (i + 0.5) * spacing[axis];
  }

  private double[][] coordinates(int axis) {
    return IntStream.range(0, counts[axis])
        .mapToObj(i -> new double[] {coordinate(axis, i)})
        .toArray(double[][]::new);
  }
}
