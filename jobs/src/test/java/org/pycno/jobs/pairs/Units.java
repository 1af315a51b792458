package org.pycno.jobs.pairs;

/** The numbers that stand for a {@link Tank}'s own units. */
record Units(double length, double time, double density, double scalar) {
  static final Units PLAIN = new Units(1, 1, 1, 1);
  static final Units OCEAN = new Units(300, 700, 1025, 35);
  static final Units LABORATORY = new Units(0.03, 0.2, 0.0012, 1e-5);

  double speed() {
    return length / time;
  }
}
