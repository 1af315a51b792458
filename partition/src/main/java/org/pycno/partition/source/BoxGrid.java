package org.pycno.partition.source;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pycno.partition.cell.Brick;
import org.pycno.partition.cell.ReferenceCell;
import org.pycno.partition.cell.Simplex;

/**
 * The integer skeleton of a box: blocks (squares or cubes), each whole or cut into the same
 * simplices. Cells are numbered by x, y, z and then the simplex, the last fastest.
 */
public final class BoxGrid {
  /** How a block is cut into cells. */
  public enum Split {
    DIAGONAL,
    CROSSED,
    NONE
  }

  // [simplex][corner][axis], in half blocks so that a square's centre is a whole number.
  private static final int[][][] DIAGONAL_SQUARE = {
    {{0, 0}, {2, 0}, {2, 2}}, {{0, 0}, {0, 2}, {2, 2}}
  };
  private static final int[][][] CROSSED_SQUARE = {
    {{0, 0}, {2, 0}, {1, 1}}, {{2, 0}, {2, 2}, {1, 1}},
    {{2, 2}, {0, 2}, {1, 1}}, {{0, 2}, {0, 0}, {1, 1}}
  };
  private static final int[][][] CUBE = {
    {{0, 0, 0}, {2, 0, 0}, {2, 2, 0}, {2, 2, 2}}, {{0, 0, 0}, {2, 0, 0}, {2, 0, 2}, {2, 2, 2}},
    {{0, 0, 0}, {0, 0, 2}, {2, 0, 2}, {2, 2, 2}}, {{0, 0, 0}, {0, 0, 2}, {0, 2, 2}, {2, 2, 2}},
    {{0, 0, 0}, {0, 2, 0}, {0, 2, 2}, {2, 2, 2}}, {{0, 0, 0}, {0, 2, 0}, {2, 2, 0}, {2, 2, 2}}
  };

  private final int[] blocks;
  private final Split split;
  private final ReferenceCell shape;
  private final boolean[] periodic;
  private final int[][][] pieces;
  private final long[] strides;

  public BoxGrid(int[] blocks, Split split, boolean[] periodic) {
    this.blocks = blocks.clone();
    this.split = split;
    this.periodic = periodic.clone();
    shape = split == Split.NONE ? new Brick(blocks.length) : new Simplex(blocks.length);
    pieces =
        switch (split) {
          case DIAGONAL -> blocks.length == 3 ? CUBE : DIAGONAL_SQUARE;
          case CROSSED -> CROSSED_SQUARE;
          case NONE -> new int[][][] {wholeBlock(shape)};
        };
    strides = new long[blocks.length];
    long stride = pieces.length;
    for (int axis = blocks.length - 1; axis >= 0; axis--) {
      strides[axis] = stride;
      stride *= blocks[axis];
    }
  }

  private static int[][] wholeBlock(ReferenceCell brick) {
    int[][] corners = new int[brick.corners()][];
    Arrays.setAll(
        corners,
        corner ->
            IntStream.range(0, brick.dimension())
                .map(axis -> 2 * brick.cornerStep(corner, axis))
                .toArray());
    return corners;
  }

  public int dimension() {
    return blocks.length;
  }

  public int blocks(int axis) {
    return blocks[axis];
  }

  public ReferenceCell cell() {
    return shape;
  }

  public boolean crossed() {
    return split == Split.CROSSED;
  }

  public boolean periodic(int axis) {
    return periodic[axis];
  }

  /** The wall that a cell's facet lies on, counting the faces that are not periodic, or -1. */
  public int wallAt(long cell, int facet) {

    int lowWall = 0;
    for (int axis = 0; axis < blocks.length; axis++) {
      if (!periodic[axis]) {
        if (block(cell, axis) == 0 && liesOnSide(cell, facet, axis, 0)) {
          return lowWall;
        }
        if (block(cell, axis) == blocks[axis] - 1 && liesOnSide(cell, facet, axis, 1)) {
          return lowWall + 1;
        }
        lowWall += 2;
      }
    }
    return -1;
  }

  /** Whether a cell's facet lies on the low (0) or the high (1) side of its block. */
  boolean liesOnSide(long cell, int facet, int axis, int end) {
    int corners = cell().facetCorners(facet);
    for (int corner = 0; corners >> corner != 0; corner++) {
      if ((corners >> corner & 1) == 1 && offset(piece(cell), corner, axis) != 2 * end) {
        return false;
      }
    }
    return true;
  }

  public int piecesPerBlock() {
    return pieces.length;
  }

  public long cellCount() {
    return strides[0] * blocks[0];
  }

  public int block(long cell, int axis) {
    return (int) (cell / strides[axis] % blocks[axis]);
  }

  public int piece(long cell) {
    return (int) (cell % pieces.length);
  }

  /** A corner's distance from its block's low side, in half blocks. */
  public int offset(int piece, int corner, int axis) {
    return pieces[piece][corner][axis];
  }

  /** All cells, as a range whose last axis counts a block's simplices. */
  public CellRange everything() {
    int[] end = Arrays.copyOf(blocks, blocks.length + 1);
    end[blocks.length] = pieces.length;
    return new CellRange(new int[end.length], end);
  }

  public LongStream cellsIn(CellRange range) {
    return LongStream.range(0, range.size()).map(place -> cellAt(range, place));
  }

  private long cellAt(CellRange range, long place) {
    long cell = 0;
    long rest = place;
    for (int axis = blocks.length; axis >= 0; axis--) {
      int length = range.end(axis) - range.start(axis);
      cell += (range.start(axis) + rest % length) * (axis == blocks.length ? 1 : strides[axis]);
      rest /= length;
    }
    return cell;
  }
}
