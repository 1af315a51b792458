package org.pycno.partition.metis;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import java.util.Arrays;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.nativelib.NativeLibraries;

/** Graph partitioning by METIS 5, built with 32-bit or 64-bit indices. */
public final class Metis {
  private static final int METIS_OK = 1;
  private static final int METIS_NOPTIONS = 40;

  private final NativeLibrary library = NativeLibraries.METIS.load();
  private final boolean wide = hasWideIndices(library);

  private Metis() {}

  /**
   * The part of each vertex. The neighbours of vertex v are {@code neighbors[starts[v]]} up to
   * {@code starts[v + 1]}. METIS needs several vertices for each part.
   */
  public static int[] partition(int[] starts, int[] neighbors, int parts) {
    // METIS divides by zero when asked for one part.
    return parts == 1 ? new int[starts.length - 1] : new Metis().bisect(starts, neighbors, parts);
  }

  /** Recursive bisection balances to 0.1%, where the k-way method allows 3%. */
  private int[] bisect(int[] starts, int[] neighbors, int parts) {
    int vertices = starts.length - 1;
    Object partOf = indices(new int[vertices]);
    // What stays null takes its default: weights, target sizes, tolerances and options.
    Object[] arguments = new Object[13];
    arguments[0] = indices(vertices);
    arguments[1] = indices(1);
    arguments[2] = indices(starts);
    arguments[3] = indices(neighbors.length == 0 ? new int[1] : neighbors);
    arguments[7] = indices(parts);
    arguments[11] = indices(0);
    arguments[12] = partOf;
    int status = library.getFunction("METIS_PartGraphRecursive").invokeInt(arguments);
    if (status != METIS_OK) {
      throw new EnvironmentException(
          "METIS could not cut " + vertices + " cells into " + parts + " parts: status " + status);
    }
    return partOf instanceof long[] longs
        ? Arrays.stream(longs).mapToInt(Math::toIntExact).toArray()
        : (int[]) partOf;
  }

  private Object indices(int... values) {
    return wide ? Arrays.stream(values).asLongStream().toArray() : values;
  }

  /** METIS does not say how wide idx_t is, but its default options fill that many bytes each. */
  private static boolean hasWideIndices(NativeLibrary library) {
    try (Memory options = new Memory((long) METIS_NOPTIONS * Long.BYTES)) {
      options.clear();
      library.getFunction("METIS_SetDefaultOptions").invokeInt(new Object[] {options});
      return options.getByte(options.size() - 1) != 0;
    }
  }
}
