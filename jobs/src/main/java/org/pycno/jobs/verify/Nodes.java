package org.pycno.jobs.verify;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pycno.partition.mesh.NodalField;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.Simulation;

/** A copy of one field at this rank's nodes, for comparing runs on the same mesh. */
final class Nodes {
  private final double[] values;

  /** All components of a field, such as "density" or "velocity". Collective. */
  Nodes(Simulation simulation, String field) {
    values =
        Objects.requireNonNull(simulation.fields().get(field), field).stream()
            .flatMapToDouble(Nodes::owned)
            .toArray();
  }

  /** The largest of |this − other − offset| on any rank. Collective. */
  double distance(Nodes other, double offset) {
    return Communicator.world()
        .max(
            IntStream.range(0, values.length)
                .mapToDouble(node -> Math.abs(values[node] - other.values[node] - offset))
                .max()
                .orElse(0));
  }

  private static DoubleStream owned(NodalField field) {
    return Arrays.stream(field.values()).skip(field.offset()).limit(field.space().ownedCount());
  }
}
