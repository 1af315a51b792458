package org.pycno.partition.mesh;

import java.util.Arrays;
import java.util.BitSet;
import org.pycno.partition.mpi.Communicator;

/**
 * Decides which of a rank's nodes it owns: a node belongs to the lowest rank that holds it. Holders
 * find each other at the rank whose slice of the canonical numbers has the node.
 */
final class Ownership {
  private final int ownedCount;
  private final int[] localNumbers;
  private final Halo halo;

  /**
   * Collective.
   *
   * @param nodes this rank's canonical numbers
   * @param candidates those of them that another rank might hold
   */
  Ownership(Communicator communicator, long globalCount, LongIndex nodes, int[] candidates) {
    int[] owners = owners(communicator, globalCount, nodes, candidates);
    int[][] ghosts =
        Rows.map(
            Rows.group(
                candidates.length,
                communicator.size(),
                i -> owners[i] == communicator.rank() ? -1 : owners[i]),
            i -> candidates[i]);
    BitSet isGhost = new BitSet();
    Arrays.stream(Rows.flatten(ghosts)).forEach(isGhost::set);
    ownedCount = nodes.size() - isGhost.cardinality();

    localNumbers = new int[nodes.size()];
    int nextOwned = 0;
    int nextGhost = ownedCount;
    for (int node = 0; node < localNumbers.length; node++) {
      localNumbers[node] = isGhost.get(node) ? nextGhost++ : nextOwned++;
    }

    long[][] wanted = communicator.exchange(Rows.mapToLong(ghosts, nodes::key));
    int[][] lent = Rows.mapToInt(wanted, number -> localNumbers[nodes.number(number)]);
    halo = new Halo(communicator, lent, Rows.map(ghosts, node -> localNumbers[node]));
  }

  int ownedCount() {
    return ownedCount;
  }

  /** Where a node goes once ghosts have moved to the end; order is otherwise kept. */
  int localNumber(int node) {
    return localNumbers[node];
  }

  Halo halo() {
    return halo;
  }

  private static int[] owners(
      Communicator communicator, long globalCount, LongIndex nodes, int[] candidates) {
    Slices directory = new Slices(globalCount, communicator.size());
    int[][] asked =
        Rows.group(
            candidates.length,
            communicator.size(),
            i -> directory.sliceOf(nodes.key(candidates[i])));
    long[][] questions =
        communicator.exchange(Rows.mapToLong(asked, i -> nodes.key(candidates[i])));
    int[][] answers = communicator.exchange(lowestHolders(questions));
    int[] owners = new int[candidates.length];
    for (int rank = 0; rank < asked.length; rank++) {
      for (int i = 0; i < asked[rank].length; i++) {
        owners[asked[rank][i]] = answers[rank][i];
      }
    }
    return owners;
  }

  private static int[][] lowestHolders(long[][] heldByRank) {
    int total = Arrays.stream(heldByRank).mapToInt(row -> row.length).sum();
    LongIndex seen = new LongIndex(total);
    int[] lowest = new int[total];
    for (int rank = heldByRank.length - 1; rank >= 0; rank--) {
      for (long number : heldByRank[rank]) {
        lowest[seen.number(number)] = rank;
      }
    }
    return Rows.mapToInt(heldByRank, number -> lowest[seen.number(number)]);
  }
}
