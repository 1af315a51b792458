package org.pycno.partition.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** Collects the outer facets around each node, including those on other ranks' cells. */
final class WallContacts {
  /** One boundary's share of a facet. A side is a canonical cell and a facet of it. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Patch(long side, int boundary, double[] areaNormal) {}

  private static final Comparator<Patch> CANONICAL =
      Comparator.comparingLong(Patch::side).thenComparingInt(Patch::boundary);

  /** In a message, a patch follows its node's place in the halo, its side and its boundary. */
  private static final int HEADER = 3;

  private final NodeSpace space;
  private final Mesh mesh;
  private final SortedMap<Integer, List<Patch>> patchesByNode = new TreeMap<>();

  WallContacts(NodeSpace space) {
    this.space = space;
    mesh = space.mesh();
  }

  List<WallContact> gather() {
    mesh.boundaryFacets().forEach(this::addFacet);
    Halo halo = space.halo();
    transfer(halo.ghostsByRank(), halo.lentByRank());
    patchesByNode.tailMap(space.ownedCount()).clear();
    transfer(halo.lentByRank(), halo.ghostsByRank());

    List<WallContact> contacts = new ArrayList<>();
    patchesByNode.forEach(
        (node, patches) -> {
          patches.sort(CANONICAL);
          patches.forEach(
              patch -> contacts.add(new WallContact(node, patch.boundary(), patch.areaNormal())));
        });
    return contacts;
  }

  private void addFacet(BoundaryFacet facet) {
    long side = mesh.canonicalCell(facet.cell()) * mesh.referenceCell().facets() + facet.facet();
    int shares = facet.boundaries().size();
    double[] share = Arrays.stream(facet.areaNormal()).map(part -> part / shares).toArray();
    for (int boundary : facet.boundaries()) {
      Patch patch = new Patch(side, boundary, share);
      facet.nodes(space).forEach(node -> add(node, patch));
    }
  }

  private void add(int node, Patch patch) {
    patchesByNode.computeIfAbsent(node, key -> new ArrayList<>()).add(patch);
  }

  /**
   * Copies the patches of the nodes {@code from} to the matching nodes {@code to} on other ranks.
   */
  private void transfer(int[][] from, int[][] to) {
    double[][] outgoing = Arrays.stream(from).map(this::encode).toArray(double[][]::new);
    double[][] incoming = mesh.communicator().exchange(outgoing);
    int width = HEADER + mesh.dimension();
    for (int rank = 0; rank < incoming.length; rank++) {
      double[] message = incoming[rank];
      for (int at = 0; at < message.length; at += width) {
        double[] areaNormal = Arrays.copyOfRange(message, at + HEADER, at + width);
        add(
            to[rank][(int) message[at]],
            new Patch((long) message[at + 1], (int) message[at + 2], areaNormal));
      }
    }
  }

  private double[] encode(int[] nodes) {
    DoubleStream.Builder message = DoubleStream.builder();
    for (int place = 0; place < nodes.length; place++) {
      for (Patch patch : patchesByNode.getOrDefault(nodes[place], List.of())) {
        message.add(place).add((double) patch.side()).add(patch.boundary());
        Arrays.stream(patch.areaNormal()).forEach(message);
      }
    }
    return message.build().toArray();
  }
}
