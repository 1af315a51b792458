package org.pycno.io.checkpoint;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.pycno.io.hdf5.ParallelFile;
import org.pycno.partition.mesh.NodalField;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.state.SolverException;
import org.pycno.solver.state.StateWriter;

/**
 * Fills one checkpoint file, a scalar field at a time. Each rank writes the nodes that it owns, so
 * no field travels. Every method is collective.
 */
final class CheckpointWriter implements StateWriter {
  private final Communicator ranks;
  private final ParallelFile file;
  private final Map<String, Manifest.Array> arrays = new LinkedHashMap<>();
  private final Set<NodeSpace> numbered = new HashSet<>();

  CheckpointWriter(Communicator ranks, ParallelFile file) {
    this.ranks = ranks;
    this.file = file;
  }

  @Override
  public void numbers(String name, double[] values) {
    requireFinite(name, values);
    write(Manifest.NUMBERS + name, ranks.isRoot() ? values : new double[0]);
  }

  @Override
  public void field(String name, NodalField field) {
    NodeSpace space = field.space();
    if (numbered.add(space)) {
      write(
          Manifest.nodes(space),
          Arrays.stream(space.canonicalNumbers(), 0, space.ownedCount())
              .asDoubleStream()
              .toArray());
    }
    double[] owned =
        Arrays.copyOfRange(field.values(), field.offset(), field.offset() + space.ownedCount());
    requireFinite(name, owned);
    write(Manifest.FIELDS + name, owned);
  }

  /** Adds the manifest, with rank 0's record of the run. */
  void finish(Identity identity, RunRecord run, Manifest.Array history) {
    byte[] manifest =
        ranks.isRoot()
            ? new Manifest(
                    run.step(),
                    run.time(),
                    identity,
                    run.snapshots(),
                    run.integrals().columns(),
                    history,
                    arrays)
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

  private void write(String path, double[] part) {
    file.write(path, part);
    long checksum = Manifest.Array.checksum(ranks.exclusiveSum(part.length), part);
    arrays.put(path, new Manifest.Array(ranks.sum((long) part.length), ranks.sum(checksum)));
  }

  private void requireFinite(String name, double[] values) {
    if (ranks.any(!Arrays.stream(values).allMatch(Double::isFinite))) {
      file.abandon();
      throw new SolverException(
          "The state is not finite (" + name + "), so no checkpoint was written of it.");
    }
  }
}
