package org.pycno.jobs.cases;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.pycno.io.casefile.Case;
import org.pycno.io.text.Figures;
import org.pycno.partition.InputException;
import org.pycno.partition.Machine;
import org.pycno.partition.mesh.MeshSource;

/**
 * Refuses a run that cannot fit in memory before it starts. All that does not depend on the machine
 * has been checked by the time a {@link Case} exists.
 */
public final class Preflight {

  private Preflight() {}

  /** Requires the ranks that share this machine to fit in the memory that they may use. */
  public static void requireFit(Case input, int ranks, int ranksOnThisMachine) {
    requireFit(input, ranks, ranksOnThisMachine, Machine.bytes());
  }

  /**
   * Requires the ranks of one node to fit in its memory.
   *
   * @throws InputException saying what is needed, and on how many nodes it would fit
   */
  public static void requireFit(Case input, int ranks, int ranksPerNode, double bytesPerNode) {
    Needs needs = new Needs(input.mesh(), input.problem());
    if (!fits(needs, ranks, ranksPerNode, bytesPerNode)) {
      throw new InputException(
          input.name()
              + ": the mesh is too large: "
              + shortfall(needs, ranks, ranksPerNode, bytesPerNode));
    }
  }

  static boolean fits(Needs needs, int ranks, int ranksPerNode, double bytesPerNode) {
    return ranksPerNode * needs.bytesPerRank(ranks) <= bytesPerNode;
  }

  /** Returns the fewest nodes on which the problem fits, unless no number of them is enough. */
  static OptionalInt nodesNeeded(Needs needs, int ranksPerNode, double bytesPerNode) {
    return IntStream.rangeClosed(1, MeshSource.MAX_RANKS / ranksPerNode)
        .filter(nodes -> fits(needs, nodes * ranksPerNode, ranksPerNode, bytesPerNode))
        .findFirst();
  }

  private static String shortfall(Needs needs, int ranks, int ranksPerNode, double bytesPerNode) {
    OptionalInt nodes = nodesNeeded(needs, ranksPerNode, bytesPerNode);
    return Figures.count(needs.unknowns())
        + " unknowns on "
        + Figures.count(ranks, "rank")
        + " need about "
        + Figures.bytes(ranksPerNode * needs.bytesPerRank(ranks))
        + " of memory on a node that has "
        + Figures.bytes(bytesPerNode)
        + ". "
        + (nodes.isPresent()
            ? "It would need "
                + Figures.count(nodes.getAsInt(), "node")
                + " like this, with "
                + Figures.count(ranksPerNode, "rank")
                + " on each."
            : "No number of nodes would hold it with "
                + Figures.count(ranksPerNode, "rank")
                + " on each.")
        + (fits(needs.withLowMemory(), ranks, ranksPerNode, bytesPerNode)
            ? " It fits as it is with --set solver.low_memory=true."
            : "");
  }
}
