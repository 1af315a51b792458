package org.pycno.jobs.slurm;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pycno.partition.InputException;

/** How many nodes and ranks a job asks for. What is absent follows from the rest, or from SLURM. */
record JobSize(@Nullable Integer nodes, @Nullable Integer ranks, @Nullable Integer ranksPerNode) {
  JobSize {
    if (Stream.of(nodes, ranks, ranksPerNode).anyMatch(count -> count != null && count < 1)) {
      throw new InputException("the numbers of nodes and ranks must be at least 1");
    }
    if (nodes != null && ranks != null) {
      if (ranks < nodes) {
        throw new InputException(ranks + " ranks are too few for " + nodes + " nodes");
      }
      if (ranksPerNode != null && ranks > (long) nodes * ranksPerNode) {
        throw new InputException(
            ranks + " ranks do not fit on " + nodes + " nodes at " + ranksPerNode + " each");
      }
    }
  }

  /** Whether the job takes a rank for each core of its nodes, however many that is. */
  boolean wholeNodes() {
    return ranks == null && ranksPerNode == null;
  }

  /** The fewest ranks that the job can have. */
  int leastRanks() {
    return ranks != null
        ? ranks
        : Objects.requireNonNullElse(nodes, 1) * Objects.requireNonNullElse(ranksPerNode, 1);
  }

  /** The fewest ranks that the fullest node can have. */
  int leastPerNode() {
    if (ranks == null || nodes == null) {
      return Math.min(Objects.requireNonNullElse(ranksPerNode, 1), leastRanks());
    }
    return (ranks + nodes - 1) / nodes;
  }

  List<String> sbatchOptions() {
    List<String> options = new ArrayList<>();
    if (nodes != null || ranks == null) {
      options.add("--nodes=" + Objects.requireNonNullElse(nodes, 1));
    }
    if (ranks != null) {
      options.add("--ntasks=" + ranks);
    }
    if (ranksPerNode != null) {
      options.add("--ntasks-per-node=" + ranksPerNode);
    }
    if (wholeNodes()) {
      options.add("--exclusive");
    }
    return options;
  }
}
