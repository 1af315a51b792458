package org.pycno.partition.numbering;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.pycno.partition.index.LongIndex;
import org.pycno.partition.index.Rows;
import org.pycno.partition.index.Slices;
import org.pycno.partition.mpi.Communicator;

/**
 * Decides which of a rank's nodes it owns: a shared node is dealt to one of its holders at random,
 * so that none gets all. Holders find each other at the rank whose slice of the canonical numbers
 * has the node.
 */
public final class Ownership {
  private final int ownedCount;
  private final int[] localNumbers;
  private final int[][] lentByRank;
  private final int[][] ghostsByRank;

  /**
   * Collective.
   *
   * @param nodes this rank's canonical numbers
   * @param candidates those of them that another rank might hold
   */
  public Ownership(Communicator communicator, long globalCount, LongIndex nodes, int[] candidates) {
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
    lentByRank = Rows.mapToInt(wanted, number -> localNumbers[nodes.number(number)]);
    ghostsByRank = Rows.map(ghosts, node -> localNumbers[node]);
  }

  public int ownedCount() {
    return ownedCount;
  }

  /** Where a node goes once ghosts have moved to the end; order is otherwise kept. */
  public int localNumber(int node) {
    return localNumbers[node];
  }

  /** For each rank, the owned nodes that are ghosts there. */
  public int[][] lentByRank() {
    return lentByRank;
  }

  /** For each rank, the ghosts that it owns, in the order in which it lists them as lent. */
  public int[][] ghostsByRank() {
    return ghostsByRank;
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
    int[][] answers = communicator.exchange(chooseOwners(questions));
    int[] owners = new int[candidates.length];
    for (int rank = 0; rank < asked.length; rank++) {
      for (int i = 0; i < asked[rank].length; i++) {
        owners[asked[rank][i]] = answers[rank][i];
      }
    }
    return owners;
  }

  private static int[][] chooseOwners(long[][] heldByRank) {
    int total = Arrays.stream(heldByRank).mapToInt(row -> row.length).sum();
    LongIndex seen = new LongIndex(total);
    int[] owners = new int[total];
    int[] holders = new int[total];
    for (int rank = 0; rank < heldByRank.length; rank++) {
      for (long number : heldByRank[rank]) {
        int node = seen.number(number);
        holders[node]++;
        // The k-th holder takes the node with a chance of 1/k, which leaves all with equal chances.
        if (new SplittableRandom(number * heldByRank.length + rank).nextInt(holders[node]) == 0) {
          owners[node] = rank;
        }
      }
    }
    return Rows.mapToInt(heldByRank, number -> owners[seen.number(number)]);
  }
}
