package org.pycno.solver.box;

import static org.pycno.solver.simd.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.pycno.partition.mesh.Box;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mpi.Communicator;
import org.pycno.partition.mpi.Shuffle;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.simd.Table;
import org.pycno.solver.simd.Workspace;

/**
 * Applies a full matrix along each axis of a box's grid of nodes, and so takes fields to their
 * modes and back. It holds the modes of several fields, each in a slot. No rank has more than its
 * share.
 */
public final class Pencils {
  private final Communicator ranks;
  private final int[] sizes;

  /** From the last axis to x, along which the modes then lie. */
  private final PencilLayout[] layouts;

  private final Shuffle[] turns;
  private final int slotLength;

  /** The inputs of all slots, and then their outputs. */
  private final double[] work;

  private final int outputs;

  /** Takes some fields to their modes and back. Both directions are collective. */
  public final class Transform {
    private final Shuffle inlet;
    private final boolean fillsGrid;
    private final int firstSlot;
    private final Table[][] analyses;
    private final Table[][] syntheses;

    private Transform(NodeSpace space, int firstSlot, List<List<RealMatrix>> bases) {
      this.firstSlot = firstSlot;
      inlet = inlet(space);
      fillsGrid = Arrays.equals(gridOf(space), sizes);
      analyses = tables(bases, RealMatrix::transpose);
      syntheses = tables(bases, UnaryOperator.identity());
    }

    /** Multiplies the owned values by the transposed bases. */
    public void analyse(FieldGroup x) {
      if (!fillsGrid) {
        clear();
      }
      inlet.forward(x.count(), block(x), inputs());
      for (int stage = 0; stage < layouts.length; stage++) {
        if (stage > 0) {
          turns[stage - 1].forward(x.count(), results(), inputs());
        }
        multiply(analyses, layouts[stage]);
      }
    }

    /** Sets the modes to zero, as if that had been analysed. */
    public void clear() {
      for (int start : new int[] {0, outputs}) {
        Arrays.fill(work, start + input(firstSlot), start + input(firstSlot + analyses.length), 0);
      }
    }

    /** Sets the owned values to the sum of the modes. */
    public void synthesise(FieldGroup y) {
      for (int stage = layouts.length - 1; stage >= 0; stage--) {
        multiply(syntheses, layouts[stage]);
        if (stage > 0) {
          turns[stage - 1].backward(y.count(), results(), inputs());
        }
      }
      inlet.backward(y.count(), results(), block(y));
    }

    private void multiply(Table[][] matrices, PencilLayout layout) {
      for (int c = 0; c < matrices.length; c++) {
        int first = input(firstSlot + c);
        for (int at = first; at < first + layout.length(); at += layout.batchLength()) {
          matrices[c][layout.axis()].multiply(work, at, at + outputs);
        }
      }
    }

    private Shuffle.Block inputs() {
      return new Shuffle.Block(work, input(firstSlot), slotLength);
    }

    private Shuffle.Block results() {
      return new Shuffle.Block(work, input(firstSlot) + outputs, slotLength);
    }
  }

  /** Turns the modes that were analysed into those that will be synthesised, a row at a time. */
  public interface ModeAction {
    /** Announces a batch of lines along x, with the y and z numbers of the modes in each lane. */
    void begin(int[] y, int[] z);

    /**
     * Works on mode x of those lines. Slot s is {@code s * slotLength} after {@code from} and
     * {@code to}.
     */
    void apply(int x, double[] work, int from, int to, int slotLength);
  }

  /** Makes room for fields of a space on bricks, or of a lower degree. Collective. */
  public Pencils(NodeSpace space, int slots) {
    ranks = space.mesh().communicator();
    sizes = gridOf(space);
    int dimension = space.mesh().dimension();
    layouts = new PencilLayout[dimension];
    Arrays.setAll(layouts, stage -> new PencilLayout(ranks, sizes, dimension - 1 - stage));
    turns = new Shuffle[dimension - 1];
    Arrays.setAll(turns, stage -> turn(layouts[stage], layouts[stage + 1]));
    slotLength = Arrays.stream(layouts).mapToInt(PencilLayout::length).max().orElseThrow();
    outputs = Math.multiplyExact(slots, slotLength);
    work = new double[Math.addExact(Workspace.ALIGNED + outputs, outputs)];
  }

  /**
   * Prepares a transform. Collective.
   *
   * @param bases as [component][axis], each with a row for a node and a column for a mode
   */
  public Transform transform(NodeSpace space, int firstSlot, List<List<RealMatrix>> bases) {
    return new Transform(space, firstSlot, bases);
  }

  /** Makes the modes that were analysed those that will be synthesised. */
  public void keepModes() {
    System.arraycopy(work, input(0) + outputs, work, input(0), outputs);
  }

  public void forEachMode(ModeAction action) {
    PencilLayout last = layouts[layouts.length - 1];
    int[] point = new int[3];
    int[] y = new int[LANES];
    int[] z = new int[LANES];
    for (int line = 0, lines = last.lines(); line < lines; line += LANES) {
      for (int lane = 0; lane < LANES; lane++) {
        last.locate(Math.min(line + lane, lines - 1), 0, point);
        y[lane] = point[1];
        z[lane] = point[2];
      }
      action.begin(y, z);
      for (int x = 0; x < sizes[0]; x++) {
        int at = input(0) + last.place(line, x);
        action.apply(x, work, at + outputs, at, slotLength);
      }
    }
  }

  private int input(int slot) {
    return Workspace.ALIGNED + slot * slotLength;
  }

  private static Shuffle.Block block(FieldGroup x) {
    return new Shuffle.Block(x.values(), x.offset(), x.space().localCount());
  }

  private static int[] gridOf(NodeSpace space) {
    int[] cells = ((Box) space.mesh().source()).cells();
    return IntStream.range(0, 3)
        .map(
            axis ->
                axis < cells.length
                    ? space.degree() * cells[axis] + (space.mesh().periodic(axis) ? 0 : 1)
                    : 1)
        .toArray();
  }

  /** Pads each basis with zeros to the size of the grid. */
  private Table[][] tables(List<List<RealMatrix>> bases, UnaryOperator<RealMatrix> turn) {
    Table[][] tables = new Table[bases.size()][layouts.length];
    for (int c = 0; c < tables.length; c++) {
      for (int axis = 0; axis < layouts.length; axis++) {
        RealMatrix padded = MatrixUtils.createRealMatrix(sizes[axis], sizes[axis]);
        padded.setSubMatrix(turn.apply(bases.get(c).get(axis)).getData(), 0, 0);
        tables[c][axis] = new Table(padded.getData());
      }
    }
    return tables;
  }

  private Shuffle inlet(NodeSpace space) {
    long[] numbers = space.canonicalNumbers();
    int[] grid = gridOf(space);
    return into(
        layouts[0],
        space.ownedCount(),
        (node, point) -> {
          point[0] = (int) (numbers[node] / grid[2] / grid[1]);
          point[1] = (int) (numbers[node] / grid[2] % grid[1]);
          point[2] = (int) (numbers[node] % grid[2]);
          return node;
        });
  }

  private Shuffle turn(PencilLayout from, PencilLayout to) {
    int length = sizes[from.axis()];
    return into(
        to,
        from.lines() * length,
        (i, point) -> {
          from.locate(i / length, i % length, point);
          return from.place(i / length, i % length);
        });
  }

  /** Writes the grid point of one of a rank's entries, and returns the entry's place. */
  private interface Entries {
    int locate(int entry, int[] point);
  }

  private Shuffle into(PencilLayout layout, int count, Entries entries) {
    int[] from = new int[count];
    int[] owners = new int[count];
    int[] to = new int[count];
    int[] point = new int[3];
    for (int i = 0; i < count; i++) {
      from[i] = entries.locate(i, point);
      owners[i] = layout.rankOf(point);
      to[i] = layout.placeOf(point);
    }
    return Shuffle.of(ranks, from, owners, to);
  }
}
