package org.pycno.partition.mesh;

/**
 * An outer facet touching a node. A facet that belongs to several boundaries gives a contact for
 * each, with an equal share of its area, so that sums over contacts count it once.
 *
 * @param node the local node
 * @param boundary an index into {@link Mesh#boundaryNames}
 * @param areaNormal the outward normal times the facet's measure; shared, do not modify
 */
@SuppressWarnings("ArrayRecordComponent")
public record WallContact(int node, int boundary, double[] areaNormal) {}
