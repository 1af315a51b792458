package org.pycno.solver.box;

import static org.pycno.solver.simd.Simd.WIDTH;

/**
 * The sizes of an array with an index for each axis. The last is fastest, and is padded to whole
 * vectors.
 */
record Shape(int[] sizes) {
  static int padded(int size) {
    return (size + WIDTH - 1) / WIDTH * WIDTH;
  }

  int size(int axis) {
    return sizes[axis];
  }

  boolean isLast(int axis) {
    return axis == sizes.length - 1;
  }

  /** The same with another size along one axis. */
  Shape with(int axis, int size) {
    int[] changed = sizes.clone();
    changed[axis] = size;
    return new Shape(changed);
  }

  /** From one index to the next along an axis. */
  int stride(int axis) {
    return isLast(axis) ? 1 : slab(axis + 1);
  }

  /** The numbers for one set of indices along the slower axes. */
  int slab(int axis) {
    return isLast(axis) ? padded(sizes[axis]) : Math.multiplyExact(sizes[axis], stride(axis));
  }

  /** How many such slabs there are. */
  int slabs(int axis) {
    return axis == 0 ? 1 : sizes[axis - 1] * slabs(axis - 1);
  }

  int length() {
    return slab(0);
  }
}
