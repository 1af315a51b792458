package org.pycno.partition.mesh;

import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * The integer skeleton of a box: blocks (squares or cubes), each cut into the same simplices. Cells
 * are numbered by x, y, z and then the simplex, the last fastest.
 */
final class BoxGrid {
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
  private final int[][][] simplices;
  private final long[] strides;

  BoxGrid(int[] blocks, boolean crossed) {
    this.blocks = blocks.clone();
    int[][][] square = crossed ? CROSSED_SQUARE : DIAGONAL_SQUARE;
    simplices = blocks.length == 3 ? CUBE : square;
    strides = new long[blocks.length];
    long stride = simplices.length;
    for (int axis = blocks.length - 1; axis >= 0; axis--) {
      strides[axis] = stride;
      stride *= blocks[axis];
    }
  }

  int dimension() {
    return blocks.length;
  }

  int blocks(int axis) {
    return blocks[axis];
  }

  int simplicesPerBlock() {
    return simplices.length;
  }

  long cellCount() {
    return strides[0] * blocks[0];
  }

  int block(long cell, int axis) {
    return (int) (cell / strides[axis] % blocks[axis]);
  }

  int simplex(long cell) {
    return (int) (cell % simplices.length);
  }

  /** A corner's distance from its block's low side, in half blocks. */
  int offset(int simplex, int corner, int axis) {
    return simplices[simplex][corner][axis];
  }

  /** All cells, as a range whose last axis counts a block's simplices. */
  CellRange everything() {
    int[] end = Arrays.copyOf(blocks, blocks.length + 1);
    end[blocks.length] = simplices.length;
    return new CellRange(new int[end.length], end);
  }

  LongStream cellsIn(CellRange range) {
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
