package org.pycno.jobs.pairs;

import java.util.function.Consumer;

/**
 * What a case can have. A feature joins the test with a line here, and with its keys in {@link
 * Tank}. A case has one feature of each group, and the first of a group is its plainest.
 */
enum Feature {
  RECTANGLES("cells", "mesh.split", tank -> {}),
  TRIANGLES("cells", "mesh.split", tank -> tank.simplices = true),
  BRICKS("cells", "mesh.split", tank -> tank.dimension = 3),
  TETRAHEDRA("cells", "mesh.split", BRICKS.change.andThen(TRIANGLES.change)),

  CRANK_NICOLSON("scheme", "crank-nicolson", tank -> {}),
  BDF2("scheme", "bdf2", tank -> tank.scheme = "bdf2"),
  BDF3("scheme", "bdf3", tank -> tank.scheme = "bdf3"),
  RK4("scheme", "rk4", tank -> tank.scheme = "rk4"),

  END_WALLS("ends", "slip", tank -> {}),
  PERIODIC("ends", "periodic", tank -> tank.ends(Side.PERIODIC, Side.PERIODIC)),
  OPEN_ENDS("ends", "open", tank -> tank.ends(Side.OPEN, Side.OPEN)),
  INLET_AND_OUTFLOW("ends", "outflow", tank -> tank.ends(Side.CURRENT, Side.OUTFLOW)),
  INLET_AND_OUTLET("ends", "velocity", tank -> tank.ends(Side.CURRENT, Side.CURRENT)),

  SLIP_BED("bed", "slip", tank -> {}),
  NO_SLIP_BED("bed", "no-slip", tank -> tank.bed = Side.NO_SLIP),
  HELD_BED("bed", "values", tank -> tank.bed = Side.HELD),

  SLIP_LID("lid", "slip", tank -> {}),
  MOVING_LID("lid", "velocity", tank -> tank.lid = Side.MOVING),
  OPEN_LID("lid", "open", tank -> tank.lid = Side.OPEN),

  UNIFORM_DENSITY("density", "density", tank -> {}),
  VARYING_DENSITY("density", "density", tank -> tank.densityVaries = true),

  NO_SALT("scalar", "scalars", tank -> {}),
  SALT("scalar", "scalars", tank -> tank.salty = true),
  SETTLING("scalar", "settling", SALT.change.andThen(tank -> tank.settles = true)),

  NO_ROTATION("rotation", "rotation", tank -> {}),
  ROTATION("rotation", "rotation", tank -> tank.rotates = true),

  NO_SPONGE("sponge", "sponge", tank -> {}),
  SPONGE("sponge", "sponge", tank -> tank.sponge = true),

  UNBOUNDED("bounds", "bounded", tank -> {}),
  BOUNDED("bounds", "bounded", tank -> tank.bounded = true),

  UNSTABILISED("stabilisation", "stabilization", tank -> {}),
  STABILISED("stabilisation", "stabilization", tank -> tank.stabilised = true),

  PLAIN_UNITS("units", "units", tank -> {}),
  OCEAN_UNITS("units", "units", tank -> tank.units = Units.OCEAN);

  final String group;

  /** What a refusal must call it. */
  final String word;

  final Consumer<Tank> change;

  Feature(String group, String word, Consumer<Tank> change) {
    this.group = group;
    this.word = word;
    this.change = change;
  }
}
