package org.pycno.io.results;

import io.jhdf.HdfFile;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.logging.log4j.LogManager;
import org.pycno.io.casefile.OutputPlan;
import org.pycno.io.hdf5.ParallelFile;
import org.pycno.io.storage.AtomicFile;
import org.pycno.io.storage.Together;
import org.pycno.partition.cell.Axes;
import org.pycno.partition.index.Slices;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodalField;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.transfer.PointSampler;

/**
 * Writes the fields on one regular grid of points, with an XDMF index. Every method is collective.
 */
public final class GridSeries {
  private final RunFolder folder;
  private final OutputPlan.Grid grid;
  private final Communicator ranks;
  private final ParallelFile.Type type;
  private final PointSampler sampler;

  /** The numbers of points, with z slowest and x fastest. The ranks share out the first. */
  private final int[] shape;

  private final long layers;
  private final int perLayer;

  /** On rank 0, the index's entry for each file so far. */
  private final List<String> entries = new ArrayList<>();

  private long next;

  /** Takes up the files that a run wrote until some time, and deletes any later ones. */
  public GridSeries(
      RunFolder folder, OutputPlan.Grid grid, Mesh mesh, boolean singlePrecision, double until) {
    this.folder = folder;
    this.grid = grid;
    ranks = mesh.communicator();
    type = ParallelFile.Type.real(singlePrecision);
    int d = mesh.dimension();
    shape = IntStream.range(0, d).map(i -> grid.points().get(d - 1 - i)).toArray();
    Slices shares = new Slices(shape[0], ranks.size());
    layers = shares.length(ranks.rank());
    perLayer = Arrays.stream(shape).skip(1).reduce(1, Math::multiplyExact);
    double[] points = new double[Math.toIntExact(layers * perLayer * d)];
    for (int i = 0; i < points.length / d; i++) {
      long rest = shares.start(ranks.rank()) * perLayer + i;
      for (int axis = 0; axis < d; rest /= grid.points().get(axis), axis++) {
        points[i * d + axis] =
            grid.origin(axis) + grid.spacing(axis) * (double) (rest % grid.points().get(axis));
      }
    }
    sampler = new PointSampler(mesh, points, d);
    Together.writeOnRoot(ranks, folder.grid(grid.name()), () -> takeUp(until));
    next = ranks.sum(next);
  }

  public OutputPlan.Grid grid() {
    return grid;
  }

  private void takeUp(double until) throws IOException {
    Files.createDirectories(folder.grid(grid.name()));
    for (long index : folder.gridIndices(grid.name())) {
      if (describe(index, until)) {
        next = index + 1;
      } else {
        Files.delete(folder.gridFile(grid.name(), index));
      }
    }
  }

  public void write(long step, double time, Map<String, List<NodalField>> fields) {
    long index = next++;
    try (ParallelFile file =
        ParallelFile.create(ranks, folder.gridFile(grid.name(), index), RunFolder.FORMAT_VERSION)) {
      file.attribute("time", time);
      file.attribute("step", step);
      for (int axis = 0; axis < shape.length; axis++) {
        file.attribute("origin_" + Axes.name(axis), grid.origin(axis));
        file.attribute("spacing_" + Axes.name(axis), grid.spacing(axis));
      }
      fields.forEach(
          (name, components) ->
              write(file, name, components.stream().map(sampler::sample).toArray(double[][]::new)));
      file.publish();
    }
    Path xdmf = folder.gridIndex(grid.name());
    Together.writeOnRoot(
        ranks,
        xdmf,
        () -> {
          describe(index, time);
          AtomicFile.write(xdmf, XdmfIndex.collection(grid.name(), String.join("", entries)));
        });
  }

  private void write(ParallelFile file, String name, double[][] components) {
    int columns = PointData.columns(components.length);
    int[] rowShape =
        IntStream.concat(
                Arrays.stream(shape).skip(1), IntStream.of(columns).filter(count -> count > 1))
            .toArray();
    file.write(
        name,
        type,
        rowShape,
        layers,
        (first, count, buffer) ->
            PointData.put(components, (int) first * perLayer, count * perLayer, type, buffer));
  }

  /**
   * Enters a file in the index, unless it is later than a time. A damaged one is passed over, and
   * kept.
   */
  private boolean describe(long index, double until) {
    Path path = folder.gridFile(grid.name(), index);
    try (HdfFile file = new HdfFile(path)) {
      double time = ((Number) file.getAttribute("time").getData()).doubleValue();
      if (time <= until) {
        entries.add(
            XdmfIndex.regularGrid(
                file, grid.name() + "/" + path.getFileName(), time, shape.length));
      }
      return time <= until;
    } catch (HdfException damaged) {
      LogManager.getLogger(GridSeries.class)
          .warn("{} is damaged, and is left out of the series.", path);
      return true;
    }
  }
}
