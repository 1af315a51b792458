package org.pycno.io.results;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.logging.log4j.LogManager;
import org.pycno.io.hdf5.ParallelFile;
import org.pycno.io.storage.AtomicFile;
import org.pycno.io.storage.Together;
import org.pycno.partition.mesh.NodalField;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.Simulation;

/** Writes mesh.h5, the snapshots and their XDMF index. Every method that writes is collective. */
public final class SnapshotSeries {
  private final RunFolder folder;
  private final NodeSpace points;
  private final Communicator ranks;
  private final ParallelFile.Type type;
  private final MeshFile mesh;
  private final XdmfIndex index;
  private final List<Snapshot> snapshots = new ArrayList<>();

  /** On rank 0, the snapshots that can be opened, with the columns of each of their fields. */
  private final Map<Snapshot, Map<String, Integer>> contents = new LinkedHashMap<>();

  /** A series of fields at the nodes of {@code points}. */
  public SnapshotSeries(RunFolder folder, NodeSpace points, boolean singlePrecision) {
    type = ParallelFile.Type.real(singlePrecision);
    this.folder = folder;
    this.points = points;
    ranks = points.mesh().communicator();
    mesh = new MeshFile(points);
    index =
        new XdmfIndex(
            points.mesh().dimension(),
            points.globalCount(),
            mesh.cellCount(),
            mesh.bytesPerIndex(),
            singlePrecision ? Float.BYTES : Double.BYTES);
  }

  /** Writes the mesh unless it is there, and takes up the snapshots of a resumed run. */
  public void start(List<Snapshot> earlier) {
    if (ranks.any(ranks.isRoot() && Files.notExists(folder.mesh()))) {
      mesh.write(folder.mesh());
    }
    snapshots.addAll(earlier);
    if (!earlier.isEmpty()) {
      if (ranks.isRoot()) {
        earlier.forEach(this::inspect);
      }
      writeIndex();
    }
  }

  /** All the snapshots written so far, those before a resumption included. */
  public List<Snapshot> snapshots() {
    return List.copyOf(snapshots);
  }

  /**
   * Writes the next snapshot; the fields may be in any spaces of the mesh. Rank 0's tables, each as
   * [row][column], go to the group {@code profiles}.
   */
  public void write(
      long step,
      double time,
      Map<String, Double> attributes,
      Map<String, List<NodalField>> fields,
      Map<String, double[][]> profiles) {
    Snapshot snapshot = new Snapshot(snapshots.size(), step, time);
    try (ParallelFile file =
        ParallelFile.create(ranks, folder.snapshot(snapshot.index()), RunFolder.FORMAT_VERSION)) {
      file.attribute("time", time);
      file.attribute("step", step);
      attributes.forEach((name, value) -> file.attribute(name, value.doubleValue()));
      PointData data = new PointData(points, type);
      fields.forEach(
          (name, components) ->
              data.write(
                  file,
                  name,
                  components.size(),
                  (into, component) -> Simulation.interpolate(components.get(component), into)));
      profiles.forEach((name, table) -> writeTable(file, "profiles/" + name, table));
      file.publish();
    }
    snapshots.add(snapshot);
    if (ranks.isRoot()) {
      inspect(snapshot);
    }
    writeIndex();
  }

  private void writeTable(ParallelFile file, String name, double[][] table) {
    file.write(
        name,
        ParallelFile.Type.FLOAT64,
        table[0].length,
        ranks.isRoot() ? table.length : 0,
        (first, count, buffer) -> {
          for (int row = (int) first; row < first + count; row++) {
            for (double value : table[row]) {
              buffer.putDouble(value);
            }
          }
        });
  }

  /** Users delete old snapshots to save space, and may switch fields on when they resume. */
  private void inspect(Snapshot snapshot) {
    try (HdfFile file = new HdfFile(folder.snapshot(snapshot.index()))) {
      Map<String, Integer> columns = new TreeMap<>();
      for (Node node : file) {
        if (node instanceof Dataset dataset) {
          long[] shape = dataset.getDimensionsAsLong();
          columns.put(node.getName(), shape.length == 1 ? 1 : (int) shape[1]);
        }
      }
      contents.put(snapshot, columns);
    } catch (HdfException e) {
      LogManager.getLogger(SnapshotSeries.class)
          .warn(
              "{} is missing or damaged, and is left out of the series.",
              folder.snapshot(snapshot.index()));
    }
  }

  private void writeIndex() {
    Together.writeOnRoot(
        ranks, folder.xdmf(), () -> AtomicFile.write(folder.xdmf(), index.text(folder, contents)));
  }
}
