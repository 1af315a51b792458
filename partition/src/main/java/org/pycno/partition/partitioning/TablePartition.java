package org.pycno.partition.partitioning;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pycno.partition.index.Rows;
import org.pycno.partition.index.Slices;
import org.pycno.partition.metis.Metis;
import org.pycno.partition.source.CellTable;
import org.pycno.partition.source.Topology;

/** Divides an unstructured mesh among the ranks, by METIS. */
public record TablePartition(CellTable table, Topology topology) {
  /** With fewer cells for each part than this, METIS leaves parts empty and prints complaints. */
  private static final int MIN_CELLS_FOR_METIS = 8;

  /** The cells of each part. */
  public int[][] into(int parts) {
    int cells = table.cellCount();
    if (cells / parts < MIN_CELLS_FOR_METIS) {
      long[] curve = alongCurve(IntStream.range(0, cells));
      Slices slices = new Slices(cells, parts);
      return Rows.map(Rows.group(cells, parts, slices::sliceOf), place -> (int) curve[place]);
    }
    int[] facing = topology.facingSides();
    int[] starts = new int[cells + 1];
    for (int side = 0; side < facing.length; side++) {
      starts[side / table.corners() + 1] += facing[side] < 0 ? 0 : 1;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] neighbors =
        Arrays.stream(facing)
            .filter(side -> side >= 0)
            .map(side -> side / table.corners())
            .toArray();
    int[] partOf = Metis.partition(starts, neighbors, parts);
    return Rows.group(cells, parts, cell -> partOf[cell]);
  }

  /** The cells in the order of a space-filling curve. */
  public long[] alongCurve(IntStream cells) {
    return HilbertCurve.sort(cells.asLongStream().toArray(), table.dimension(), this::cornerSum);
  }

  private double cornerSum(long cell, int axis) {
    double sum = 0;
    for (int corner = 0; corner < table.corners(); corner++) {
      sum += table.coordinate(table.vertex((int) cell, corner), axis);
    }
    return sum;
  }
}
