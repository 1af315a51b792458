package org.pycno.solver.box;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pycno.partition.mpi.Communicator;
import org.pycno.partition.mpi.Shuffle;
import org.pycno.solver.boundary.Boundaries;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.simd.Table;
import org.pycno.solver.simd.Workspace;

/**
 * Inverts −B M⁻¹ Bᵀ: takes the pressure to modes along the short axes, and solves a banded system
 * along the longest for each.
 */
final class PressureModes {
  private final Communicator ranks;

  /** Along each short axis, and last along the longest. */
  private final PencilLayout[] layouts;

  /** Into each layout, from the blocks or from the one before. */
  private final Shuffle[] turns;

  private final Table[] analyses;
  private final Table[] syntheses;
  private final PressureLines lines;

  /** Two sets of pencils: one as it arrives, and one as it leaves. */
  private final double[] work;

  private final Shuffle.Block arriving;
  private final Shuffle.Block leaving;

  /** Collective. */
  PressureModes(Block block, Degrees k, Boundaries boundaries) {
    ranks = block.ranks();
    int last = block.dimension() - 1;
    int[] sizes =
        IntStream.rangeClosed(0, last).map(axis -> block.axis(axis).size(k.pressure())).toArray();
    int[] order = PencilLayout.longestFirst(sizes);
    layouts = new PencilLayout[last + 1];
    Arrays.setAll(
        layouts, i -> new PencilLayout(ranks.rank(), ranks.size(), sizes, order[last - i]));
    turns = new Shuffle[last + 1];
    Arrays.setAll(
        turns,
        i ->
            i == 0
                ? fromBlocks(block, k.pressure(), sizes)
                : turn(layouts[i - 1], layouts[i], sizes));
    List<AxisModes> modes =
        Arrays.stream(layouts, 0, last)
            .map(layout -> AxisModes.of(block.axis(layout.axis()), k, boundaries))
            .toList();
    analyses =
        modes.stream()
            .map(axis -> new Table(axis.basis().transpose().getData()))
            .toArray(Table[]::new);
    syntheses = modes.stream().map(axis -> new Table(axis.basis().getData())).toArray(Table[]::new);

    lines = new PressureLines(block.axis(order[0]), k, boundaries, layouts[last].batches());
    int[] point = new int[last + 1];
    for (int line = 0; line < layouts[last].lines(); line++) {
      layouts[last].locate(line, 0, point);
      double alongLine = 1;
      double acrossLine = 0;
      for (int i = 0; i < last; i++) {
        int mode = point[layouts[i].axis()];
        acrossLine =
            acrossLine * modes.get(i).across()[mode] + alongLine * modes.get(i).along()[mode];
        alongLine *= modes.get(i).across()[mode];
      }
      lines.factor(line, alongLine, acrossLine);
    }
    int length =
        Arrays.stream(layouts)
            .mapToInt(layout -> Math.multiplyExact(layout.batches(), layout.batchLength()))
            .max()
            .orElseThrow();
    work = new double[Math.addExact(Workspace.ALIGNED + length, length)];
    arriving = new Shuffle.Block(work, Workspace.ALIGNED);
    leaving = new Shuffle.Block(work, Workspace.ALIGNED + length);
  }

  /** Turns a load in the blocks into the solution, in place. Collective. */
  void solve(Shuffle.Block values) {
    int last = layouts.length - 1;
    Arrays.fill(work, arriving.offset(), leaving.offset(), 0);
    turns[0].forwardAdding(1, values, arriving);
    for (int i = 0; i < last; i++) {
      multiply(analyses[i], layouts[i], arriving, leaving);
      turns[i + 1].forward(1, leaving, arriving);
    }
    for (int batch = 0; batch < layouts[last].batches(); batch++) {
      lines.solve(batch, work, arriving.offset() + batch * layouts[last].batchLength());
    }
    for (int i = last - 1; i >= 0; i--) {
      turns[i + 1].backward(1, arriving, leaving);
      multiply(syntheses[i], layouts[i], leaving, arriving);
    }
    turns[0].backward(1, arriving, values);
  }

  private void multiply(Table matrix, PencilLayout layout, Shuffle.Block from, Shuffle.Block to) {
    for (int at = 0; at < layout.batches() * layout.batchLength(); at += layout.batchLength()) {
      matrix.multiply(work, from.offset() + at, to.offset() + at);
    }
  }

  private Shuffle fromBlocks(Block block, int degree, int[] sizes) {
    Shape shape = block.shape(degree);
    int[] strides = IntStream.range(0, sizes.length).map(shape::stride).toArray();
    int[] firsts =
        IntStream.range(0, sizes.length).map(axis -> degree * block.firstCell(axis)).toArray();
    return into(
        layouts[0],
        block.isIdle() ? 0 : Arrays.stream(shape.sizes()).reduce(1, Math::multiplyExact),
        (entry, point) -> {
          int place = 0;
          for (int axis = sizes.length - 1, rest = entry; axis >= 0; rest /= shape.size(axis--)) {
            point[axis] = (firsts[axis] + rest % shape.size(axis)) % sizes[axis];
            place += rest % shape.size(axis) * strides[axis];
          }
          return place;
        });
  }

  private Shuffle turn(PencilLayout from, PencilLayout to, int[] sizes) {
    int length = sizes[from.axis()];
    return into(
        to,
        from.lines() * length,
        (entry, point) -> {
          from.locate(entry / length, entry % length, point);
          return from.place(entry / length, entry % length);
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
    int[] point = new int[layouts.length];
    for (int i = 0; i < count; i++) {
      from[i] = entries.locate(i, point);
      owners[i] = layout.rankOf(point);
      to[i] = layout.placeOf(point);
    }
    return Shuffle.of(ranks, from, owners, to);
  }
}
