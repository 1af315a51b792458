package org.pycno.io.checkpoint;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.pycno.partition.InputException;
import org.pycno.partition.mesh.CanonicalOrder;
import org.pycno.partition.mesh.NodalField;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mpi.Shuffle;
import org.pycno.solver.state.StateReader;

/** The solver's state in a checkpoint of any version, for any number of ranks. */
final class SavedState implements StateReader {
  private final SharedReading file;
  private final Manifest manifest;
  private final Map<NodeSpace, Route> routes = new HashMap<>();

  /** From a slice of a dataset to a slice of the canonical order, and from there to the owners. */
  private record Route(Optional<Shuffle> sorting, CanonicalOrder order) {}

  SavedState(SharedReading file, Manifest manifest) {
    this.file = file;
    this.manifest = manifest;
  }

  @Override
  public double[] numbers(String name) {
    String dataset = Manifest.NUMBERS + name;
    int length = Math.toIntExact(length(dataset));
    return file.read(open -> open.slice(dataset, 0, length));
  }

  @Override
  public void field(String name, NodalField into) {
    String dataset = Manifest.FIELDS + name;
    if (length(dataset) != into.space().globalCount()) {
      throw new InputException(
          file.path + " holds " + name + " in another space than this case's.");
    }
    Route route = routes.computeIfAbsent(into.space(), this::route);
    double[] values = slice(dataset, route.order);
    route.sorting.ifPresent(
        sorting ->
            sorting.forward(1, new Shuffle.Block(values.clone(), 0), new Shuffle.Block(values, 0)));
    route.order.fromSlice(values, into);
  }

  @Override
  public boolean has(String name) {
    return manifest.arrays().containsKey(Manifest.FIELDS + name)
        || manifest.arrays().containsKey(Manifest.NUMBERS + name);
  }

  private Route route(NodeSpace space) {
    CanonicalOrder order = CanonicalOrder.of(space);
    if (manifest.history() == null) {
      return new Route(Optional.empty(), order);
    }
    long[] numbers =
        Arrays.stream(slice(Manifest.nodes(space), order)).mapToLong(Math::round).toArray();
    return new Route(Optional.of(order.sorting(numbers)), order);
  }

  private double[] slice(String dataset, CanonicalOrder order) {
    return file.read(open -> open.slice(dataset, order.sliceStart(), order.sliceLength()));
  }

  private long length(String dataset) {
    Manifest.Array array = manifest.arrays().get(dataset);
    if (array == null) {
      throw new InputException(
          file.path + " does not hold " + dataset + ", which this case needs.");
    }
    return array.length();
  }
}
