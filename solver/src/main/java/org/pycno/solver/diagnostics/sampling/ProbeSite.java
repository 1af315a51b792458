package org.pycno.solver.diagnostics.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pycno.partition.mesh.Mesh;
import org.pycno.solver.element.CellShape;

/** Where in this rank's cells a probe lies. */
@SuppressWarnings("ArrayRecordComponent") // Sites are never compared.
record ProbeSite(int probe, int cell, double[] xi) {
  /**
   * The sites that fall to this rank. A point goes to the cell that it lies deepest in, so that
   * round-off cannot lose one on a face, and among equals to the last rank. Collective.
   */
  static List<ProbeSite> ownedAmong(List<List<Double>> probes, Mesh mesh) {
    double[][] points =
        probes.stream()
            .map(point -> point.stream().mapToDouble(x -> x).toArray())
            .toArray(double[][]::new);
    double[] depths = new double[points.length];
    Arrays.fill(depths, Double.NEGATIVE_INFINITY);
    int[] cells = new int[points.length];
    double[] xi = new double[mesh.dimension()];
    CellShape shape = new CellShape(mesh);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      shape.moveTo(cell);
      for (int i = 0; i < points.length; i++) {
        double depth = shape.locate(points[i], xi);
        if (depth > depths[i]) {
          depths[i] = depth;
          cells[i] = cell;
        }
      }
    }

    int rank = mesh.communicator().rank();
    double[] deepest = depths.clone();
    mesh.communicator().sumAndMax(deepest, 0);
    double[] owners = new double[points.length];
    Arrays.setAll(owners, i -> depths[i] == deepest[i] ? rank : -1);
    mesh.communicator().sumAndMax(owners, 0);
    List<ProbeSite> sites = new ArrayList<>();
    for (int i = 0; i < points.length; i++) {
      if (owners[i] == rank) {
        shape.moveTo(cells[i]);
        shape.locate(points[i], xi);
        sites.add(new ProbeSite(i, cells[i], xi.clone()));
      }
    }
    return sites;
  }
}
