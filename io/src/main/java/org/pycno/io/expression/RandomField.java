package org.pycno.io.expression;

import org.pycno.solver.model.SpaceTimeFunction;

/**
 * Numbers uniform in (-1, 1) that depend on the key and the site alone, and so not on the order in
 * which the sites are visited. The hash is SplitMix64 (Steele, Lea and Flood, 2014).
 */
record RandomField(long key) implements SpaceTimeFunction {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  /** Returns a key that is unrelated to the given one and to that of any other index. */
  static long derive(long key, long index) {
    return mix(mix(key) + (index + 1) * GOLDEN_GAMMA);
  }

  @Override
  public double at(double x, double y, double z, double t, long site) {
    // The midpoints of 2^52 equal intervals are exact doubles, and exclude both ends.
    return ((derive(key, site) >>> 12) + 0.5) * 0x1p-51 - 1;
  }

  private static long mix(long value) {
    long bits = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }
}
