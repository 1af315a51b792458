package org.pycno.jobs.cases;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pycno.io.casefile.Case;
import org.pycno.io.casefile.CaseFile;
import org.pycno.partition.mesh.MeshSource;
import org.pycno.partition.mesh.PartitionEstimate;
import org.pycno.solver.Schemes;
import org.pycno.solver.advice.FasterScheme;
import org.pycno.solver.advice.Pitfalls;
import org.pycno.solver.conservation.ConservationTable;
import org.pycno.solver.conservation.ConservationTable.Verdict;
import org.pycno.solver.element.Element;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.model.TimeStepping;
import org.pycno.solver.model.Tracer;

/**
 * What {@code check} reports. The components' names, in snake case, are the keys of its JSON.
 *
 * @param nodes the node count of each field
 * @param boundaries the kind of condition on each boundary
 * @param steps absent when the step follows the flow
 * @param nodesNeeded how many machines like this one would hold the run; absent if none would
 * @param clusterStep absent for ranks that fit this machine's cores
 */
record Assessment(
    String name,
    int dimension,
    long cells,
    long unknowns,
    double volume,
    Degrees degrees,
    Map<String, Long> nodes,
    Map<String, String> boundaries,
    String scheme,
    double endTime,
    @Nullable Long steps,
    Map<String, Boolean> conserved,
    List<Verdict> conservation,
    int ranks,
    Partition partition,
    long memoryPerRankBytes,
    long machineMemoryBytes,
    @Nullable Integer nodesNeeded,
    boolean lowMemoryRecommended,
    double modelledSecondsPerStep,
    List<String> warnings,
    String cellShape,
    boolean bricksRecommended,
    long fallbackMemoryPerRankBytes,
    @Nullable StepCost clusterStep,
    int suggestedRanks,
    String elementLetter,
    boolean rk4Recommended) {

  /** The largest figures over all ranks; nodes are those of the velocity. */
  record Partition(long cells, double imbalance, long nodes, long haloNodes, int neighbors) {}

  /** Assesses a run on so many ranks, of which {@code ranksPerNode} share each machine. */
  static Assessment of(
      Case input, int ranks, int ranksPerNode, double machineBytes, Cluster cluster) {
    MeshSource mesh = input.mesh();
    Degrees degrees = input.problem().discretization().degrees();
    TimeStepping time = input.problem().time();
    Needs needs = new Needs(mesh, input.problem());
    List<Verdict> verdicts = ConservationTable.of(mesh, input.problem());
    Map<String, Boolean> conserved = new LinkedHashMap<>();
    verdicts.forEach(verdict -> conserved.put(verdict.quantity(), verdict.conserved()));
    OptionalInt machines = Preflight.nodesNeeded(needs, ranksPerNode, machineBytes);
    StepCost step = ranks > ranksPerNode ? StepCost.of(needs, ranks, cluster) : null;
    return new Assessment(
        input.name(),
        mesh.dimension(),
        mesh.cellCount(),
        needs.unknowns(),
        mesh.volume(),
        degrees,
        nodes(mesh, degrees, input.problem().physics().tracers()),
        boundaries(input),
        CaseFile.spelling(time.scheme()),
        time.end(),
        time.isAdaptive() || Schemes.familyOf(time.scheme()).choosesItsStep()
            ? null
            : (long) Math.ceil(time.end() / time.step() * (1 - 1e-12)),
        conserved,
        verdicts,
        ranks,
        partition(mesh.estimate(ranks), degrees.velocity()),
        Math.round(needs.bytesPerRank(ranks)),
        Math.round(machineBytes),
        machines.isPresent() ? machines.getAsInt() : null,
        !Preflight.fits(needs, ranks, ranksPerNode, machineBytes)
            && Preflight.fits(needs.withLowMemory(), ranks, ranksPerNode, machineBytes),
        step == null ? needs.secondsPerStep(ranks) : step.seconds(),
        input.warnings(),
        mesh.referenceCell().plural(),
        new Pitfalls(mesh, input.problem()).wouldBeFasterOnBricks(),
        Math.round(needs.fallbackBytesPerRank(ranks)),
        step,
        StepCost.suggestedRanks(needs, cluster),
        Element.of(mesh.referenceCell()).letter(),
        new FasterScheme(mesh, input.problem()).isRungeKutta());
  }

  private static Map<String, Long> nodes(MeshSource mesh, Degrees degrees, List<Tracer> tracers) {
    Map<String, Long> nodes = new LinkedHashMap<>();
    nodes.put("density", mesh.nodeCount(degrees.density()));
    nodes.put("velocity", mesh.nodeCount(degrees.velocity()));
    nodes.put("pressure", mesh.nodeCount(degrees.pressure()));
    tracers.forEach(tracer -> nodes.put(tracer.name(), mesh.nodeCount(degrees.density())));
    return nodes;
  }

  private static Map<String, String> boundaries(Case input) {
    Map<String, String> kinds = new LinkedHashMap<>();
    input.problem().walls().forEach((name, wall) -> kinds.put(name, wall.kind()));
    input.mesh().periodicBoundaryNames().forEach(name -> kinds.putIfAbsent(name, "periodic"));
    return kinds;
  }

  private static Partition partition(PartitionEstimate part, int degree) {
    return new Partition(
        part.largestCellCount(),
        part.imbalance(),
        part.nodeCount(degree),
        part.haloNodeCount(degree),
        part.neighborCount());
  }
}
