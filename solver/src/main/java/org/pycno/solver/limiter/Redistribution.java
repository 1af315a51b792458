package org.pycno.solver.limiter;

import java.util.Arrays;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;

/**
 * Finds room for the mass that clipping took from around each vertex, or gave. A vertex keeps what
 * it has room for, and passes the rest to its neighbours, most of it to those with most room.
 */
final class Redistribution {
  /** The components of {@link #totals}. Mass may be of either sign, and room is not negative. */
  static final int MASS = 0;

  static final int ROOM_ABOVE = 1;
  static final int ROOM_BELOW = 2;

  /** Mass travels one cell in a sweep. */
  private static final int MOST_SWEEPS = 40;

  private static final int NEARBY_SWEEPS = 4;

  private final NodeSpace vertices;
  private final int corners;
  private final FieldGroup totals;
  private final FieldGroup rooms;

  /** The volume that belongs to each vertex. */
  private final Field volumes;

  /** How strongly each vertex attracts a surplus, and a deficit. */
  private final FieldGroup attraction;

  /** The sums of that over the corners of the cells around each vertex. */
  private final FieldGroup surroundings;

  /** The mass that each vertex has taken, and what is on the move. */
  private final Field placed;

  private final Field moving;

  /** Collective. */
  Redistribution(Domain domain) {
    vertices = domain.mesh().space(1);
    corners = vertices.nodesPerCell();
    totals = FieldGroup.in(vertices, 3);
    rooms = new FieldGroup(vertices, totals.storage(), totals.start(ROOM_ABOVE), 2);
    volumes = domain.basisIntegrals(vertices);
    attraction = FieldGroup.in(vertices, 2);
    surroundings = FieldGroup.in(vertices, 2);
    placed = Field.in(vertices);
    moving = Field.in(vertices);
  }

  /** What is to be placed, and the room for it, at the owned vertices. */
  FieldGroup totals() {
    return totals;
  }

  /** The two rooms among the {@link #totals}. */
  FieldGroup rooms() {
    return rooms;
  }

  /**
   * Places what finds room within a few cells, and says whether that was all. The rest stays in the
   * totals. Collective.
   */
  boolean placeNearby(double noise, FieldGroup shares) {
    boolean placedAll = spread(noise, NEARBY_SWEEPS) && shareRemainder(false);
    writeShares(shares);
    return placedAll;
  }

  /**
   * Places the mass, and writes the share of each vertex's room above and below that it fills.
   * Collective.
   *
   * @param noise a change of the field too small to be worth moving further. That last remainder is
   *     shared by all vertices that have room
   */
  void placeAll(double noise, FieldGroup shares) {
    spread(noise, MOST_SWEEPS);
    shareRemainder(true);
    writeShares(shares);
  }

  /** Says whether no more than noise is left. */
  private boolean spread(double noise, int sweeps) {
    FieldGroup.of(placed).clear();
    for (int sweep = 0; settle() > noise; sweep++) {
      if (sweep == sweeps) {
        return false;
      }
      if (sweep == 0) {
        measureAttraction(noise);
      }
      passOn();
    }
    return true;
  }

  private void writeShares(FieldGroup shares) {
    for (int v = 0; v < vertices.ownedCount(); v++) {
      double mass = placed.values()[v];
      shares.values()[shares.start(0) + v] = mass > 0 ? mass / total(ROOM_ABOVE, v) : 0;
      shares.values()[shares.start(1) + v] = mass < 0 ? -mass / total(ROOM_BELOW, v) : 0;
    }
  }

  /** Lets each vertex keep what it can, and returns the largest remainder per volume. */
  private double settle() {
    double[] loose = totals.values();
    double[] kept = placed.values();
    double largest = 0;
    for (int v = 0; v < vertices.ownedCount(); v++) {
      if (loose[v] != 0) {
        double all = kept[v] + loose[v];
        kept[v] = Math.max(-total(ROOM_BELOW, v), Math.min(total(ROOM_ABOVE, v), all));
        loose[v] = all - kept[v];
        largest = Math.max(largest, Math.abs(loose[v]) / volumes.values()[v]);
      }
    }
    return vertices.mesh().communicator().max(largest);
  }

  /** Ripples die away from an interface, so room and overshoot both lead back towards it. */
  private void measureAttraction(double noise) {
    int stride = vertices.localCount();
    double[] pull = attraction.values();
    for (int v = 0; v < vertices.ownedCount(); v++) {
      double least = Math.abs(total(MASS, v)) + noise * volumes.values()[v];
      pull[v] = total(ROOM_ABOVE, v) + least;
      pull[stride + v] = total(ROOM_BELOW, v) + least;
    }
    attraction.updateGhosts();
    surroundings.clear();
    int[] cellNodes = vertices.cellNodes();
    for (int side = 0; side < 2 * stride; side += stride) {
      for (int first = 0; first < cellNodes.length; first += corners) {
        double sum = 0;
        for (int i = first; i < first + corners; i++) {
          sum += pull[side + cellNodes[i]];
        }
        for (int i = first; i < first + corners; i++) {
          surroundings.values()[side + cellNodes[i]] += sum;
        }
      }
    }
    surroundings.accumulateGhosts();
  }

  private void passOn() {
    int stride = vertices.localCount();
    double[] loose = totals.values();
    double[] offered = moving.values();
    for (int v = 0; v < vertices.ownedCount(); v++) {
      offered[v] =
          loose[v] == 0 ? 0 : loose[v] / surroundings.values()[loose[v] > 0 ? v : stride + v];
    }
    moving.updateGhosts();
    Arrays.fill(loose, 0, stride, 0);
    int[] cellNodes = vertices.cellNodes();
    double[] pull = attraction.values();
    for (int first = 0; first < cellNodes.length; first += corners) {
      double net = 0;
      double gross = 0;
      for (int i = first; i < first + corners; i++) {
        net += offered[cellNodes[i]];
        gross += Math.abs(offered[cellNodes[i]]);
      }
      for (int i = first; gross != 0 && i < first + corners; i++) {
        int v = cellNodes[i];
        loose[v] += ((net + gross) * pull[v] + (net - gross) * pull[stride + v]) / 2;
      }
    }
    FieldGroup.of(totals.get(MASS)).accumulateGhosts();
  }

  /** Says whether it did, which it always does if this is the last chance. */
  private boolean shareRemainder(boolean lastChance) {
    double[] kept = placed.values();
    double[] sums = new double[3];
    for (int v = 0; v < vertices.ownedCount(); v++) {
      sums[MASS] += total(MASS, v);
      sums[ROOM_ABOVE] += total(ROOM_ABOVE, v) - kept[v];
      sums[ROOM_BELOW] += total(ROOM_BELOW, v) + kept[v];
    }
    vertices.mesh().communicator().sum(sums);
    int room = sums[MASS] > 0 ? ROOM_ABOVE : ROOM_BELOW;
    if (!lastChance && Math.abs(sums[MASS]) > sums[room]) {
      return false;
    }
    double share = sums[room] > 0 ? Math.min(1, Math.abs(sums[MASS]) / sums[room]) : 0;
    for (int v = 0; v < vertices.ownedCount(); v++) {
      kept[v] += share * (Math.signum(sums[MASS]) * total(room, v) - kept[v]);
    }
    return true;
  }

  private double total(int quantity, int vertex) {
    return totals.values()[totals.start(quantity) + vertex];
  }
}
