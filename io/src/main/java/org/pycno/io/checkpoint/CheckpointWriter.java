package org.pycno.io.checkpoint;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pycno.io.hdf5.ParallelFile;
import org.pycno.io.results.IntegralTable;
import org.pycno.partition.mesh.CanonicalOrder;
import org.pycno.partition.mesh.NodalField;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.state.SolverException;
import org.pycno.solver.state.StateWriter;

/** Fills one checkpoint file, a scalar field at a time. Every method is collective. */
final class CheckpointWriter implements StateWriter {
  private final Communicator ranks;
  private final ParallelFile file;
  private final Map<String, Manifest.Array> arrays = new LinkedHashMap<>();
  private final Map<NodeSpace, CanonicalOrder> orders = new HashMap<>();

  CheckpointWriter(Communicator ranks, ParallelFile file) {
    this.ranks = ranks;
    this.file = file;
  }

  @Override
  public void numbers(String name, double[] values) {
    requireFinite(name, values);
    write(Manifest.NUMBERS + name, 0, ranks.isRoot() ? values : new double[0]);
  }

  @Override
  public void field(String name, NodalField field) {
    CanonicalOrder order = orders.computeIfAbsent(field.space(), CanonicalOrder::of);
    double[] slice = new double[order.sliceLength()];
    order.toSlice(field, slice);
    requireFinite(name, slice);
    write(Manifest.FIELDS + name, order.sliceStart(), slice);
  }

  /** Adds rank 0's record of the run, and the manifest. */
  void finish(Identity identity, RunRecord run) {
    IntegralTable table = ranks.isRoot() ? run.integrals() : new IntegralTable();
    List<String> columns = table.columns();
    writeIntegrals(table);
    byte[] manifest =
        ranks.isRoot()
            ? new Manifest(run.step(), run.time(), identity, run.snapshots(), columns, arrays)
                .toBytes()
            : new byte[0];
    file.write(
        Manifest.DATASET,
        ParallelFile.Type.INT8,
        1,
        manifest.length,
        (first, count, buffer) -> buffer.put(manifest, (int) first, count));
    // The CRC of no bytes is zero, so the sum is rank 0's.
    file.attribute(Manifest.CHECKSUM_ATTRIBUTE, ranks.sum(Manifest.crc32(manifest)));
    file.attribute("step", run.step());
    file.attribute("time", run.time());
  }

  /** Column after column, without a copy of the table: that would grow with every step. */
  private void writeIntegrals(IntegralTable table) {
    List<String> columns = table.columns();
    int rows = table.rowCount();
    long length = (long) columns.size() * rows;
    long[] checksum = {0};
    file.write(
        Manifest.INTEGRALS,
        ParallelFile.Type.FLOAT64,
        1,
        length,
        (first, count, buffer) -> {
          for (long place = first; place < first + count; place++) {
            double value = table.value(columns.get((int) (place / rows)), (int) (place % rows));
            buffer.putDouble(value);
            checksum[0] += Manifest.Array.checksum(place, value);
          }
        });
    list(Manifest.INTEGRALS, length, checksum[0]);
  }

  private void write(String path, long start, double[] slice) {
    file.write(path, slice);
    list(path, slice.length, Manifest.Array.checksum(start, slice));
  }

  /** Enters a dataset in the manifest, from this rank's part of its length and checksum. */
  private void list(String path, long length, long checksum) {
    arrays.put(path, new Manifest.Array(ranks.sum(length), ranks.sum(checksum)));
  }

  private void requireFinite(String name, double[] values) {
    if (ranks.any(!Arrays.stream(values).allMatch(Double::isFinite))) {
      file.abandon();
      throw new SolverException(
          "The state is not finite (" + name + "), so no checkpoint was written of it.");
    }
  }
}
