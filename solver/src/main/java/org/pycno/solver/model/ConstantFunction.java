package org.pycno.solver.model;

import java.util.OptionalDouble;

record ConstantFunction(double value) implements SpaceTimeFunction {
  @Override
  public double at(double x, double y, double z, double t, long site) {
    return value;
  }

  @Override
  public OptionalDouble constantValue() {
    return OptionalDouble.of(value);
  }

  @Override
  public boolean dependsOnTime() {
    return false;
  }
}
