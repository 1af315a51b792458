package org.pycno.solver.constraint;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.pycno.partition.mesh.WallContact;
import org.pycno.solver.boundary.Boundaries;
import org.pycno.solver.boundary.BoundaryCondition;

/**
 * What the boundaries that meet at one node ask of the velocity there.
 *
 * @param projector onto the directions in which the node may move, row by row
 * @param drivers the moving walls whose mean velocity the node takes, if any
 */
record WallNode(double[] projector, List<BoundaryCondition> drivers) {
  /** Facets of one boundary that turn by more than this meet in a corner; less is a curved wall. */
  private static final double COSINE_OF_CORNER = Math.cos(Math.toRadians(28));

  /** Normals closer than this angle are one constraint, even on different boundaries. */
  private static final double SAME_PLANE = 1e-6;

  static WallNode of(List<WallContact> contacts, Boundaries boundaries, int dimension) {
    List<Integer> touching =
        contacts.stream().map(WallContact::boundary).distinct().sorted().toList();
    BoundaryCondition.Hold hold = boundaries.get(boundaries.governing(touching)).hold();
    List<WallContact> winning =
        contacts.stream()
            .filter(contact -> boundaries.get(contact.boundary()).hold() == hold)
            .toList();
    double[] nowhere = new double[dimension * dimension];
    return switch (hold) {
      case NOTHING -> new WallNode(tangentProjector(List.of(), dimension), List.of());
      case NORMAL_COMPONENT ->
          new WallNode(tangentProjector(smoothPatches(winning), dimension), List.of());
      case PRESCRIBED ->
          new WallNode(
              nowhere,
              touching.stream().map(boundaries::get).filter(c -> c.hold() == hold).toList());
      case AT_REST -> new WallNode(nowhere, List.of());
    };
  }

  /**
   * The area-weighted normal of each smooth patch of facets. With these weights a velocity that is
   * tangential at the nodes has no net flux through the facets (Engelman, Sani and Gresho, 1982).
   */
  private static List<RealVector> smoothPatches(List<WallContact> contacts) {
    List<WallContact> left = new ArrayList<>(contacts);
    List<RealVector> normals = new ArrayList<>();
    while (!left.isEmpty()) {
      List<WallContact> patch = new ArrayList<>(List.of(left.remove(0)));
      RealVector sum = new ArrayRealVector(patch.get(0).areaNormal().length);
      for (int i = 0; i < patch.size(); i++) {
        WallContact member = patch.get(i);
        sum = sum.add(normal(member));
        left.stream().filter(other -> continues(member, other)).forEach(patch::add);
        left.removeIf(other -> continues(member, other));
      }
      normals.add(sum);
    }
    return normals;
  }

  private static boolean continues(WallContact facet, WallContact other) {
    return facet.boundary() == other.boundary()
        && normal(facet).cosine(normal(other)) > COSINE_OF_CORNER;
  }

  private static RealVector normal(WallContact contact) {
    return new ArrayRealVector(contact.areaNormal(), false);
  }

  private static double[] tangentProjector(List<RealVector> normals, int dimension) {
    List<RealVector> orthonormal = new ArrayList<>();
    for (RealVector normal : normals) {
      RealVector rest = normal;
      // Twice, because once leaves nearly parallel normals short of orthogonal.
      for (int pass = 0; pass < 2; pass++) {
        for (RealVector earlier : orthonormal) {
          rest = rest.subtract(earlier.mapMultiply(earlier.dotProduct(rest)));
        }
      }
      if (rest.getNorm() > SAME_PLANE * normal.getNorm()) {
        orthonormal.add(rest.unitVector());
      }
    }
    double[] projector = new double[dimension * dimension];
    for (int i = 0; i < projector.length && orthonormal.size() < dimension; i++) {
      projector[i] = i / dimension == i % dimension ? 1 : 0;
      for (RealVector n : orthonormal) {
        projector[i] -= n.getEntry(i / dimension) * n.getEntry(i % dimension);
      }
    }
    return projector;
  }
}
