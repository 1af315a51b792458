package org.pycno.io.report;

/** Smooths a rate whose value at each step is its mean since the step before. */
final class TimeMean {
  private TimeMean() {}

  /**
   * For each step, the mean over the steps that end within a share of the run from it. The window
   * narrows towards the start, where flows accelerate. A value that is not finite spoils only its
   * windows.
   */
  static double[] of(double[] time, double[] rate, double share) {
    double reach = share * (time[time.length - 1] - time[0]);
    double[] integral = new double[time.length];
    int[] gaps = new int[time.length];
    for (int step = 1; step < time.length; step++) {
      boolean known = Double.isFinite(rate[step]);
      integral[step] =
          integral[step - 1] + (known ? rate[step] * (time[step] - time[step - 1]) : 0);
      gaps[step] = gaps[step - 1] + (known ? 0 : 1);
    }
    double[] mean = new double[time.length];
    mean[0] = Double.NaN;
    int before = 0;
    int last = 0;
    for (int step = 1; step < time.length; step++) {
      double half = Math.min(reach, time[step] - time[1]);
      while (before + 1 < step && time[before + 1] < time[step] - half) {
        before++;
      }
      while (last + 1 < time.length && time[last + 1] <= time[step] + half) {
        last++;
      }
      mean[step] =
          gaps[last] > gaps[before]
              ? Double.NaN
              : (integral[last] - integral[before]) / (time[last] - time[before]);
    }
    return mean;
  }
}
