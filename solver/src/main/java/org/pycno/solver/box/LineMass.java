package org.pycno.solver.box;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pycno.partition.index.Slices;
import org.pycno.partition.mpi.NeighborExchange;
import org.pycno.solver.simd.Nodal;

/**
 * The exact inverse of an axis's mass matrix, across the blocks. Each block solves for its own
 * load, with the rest of the axis eliminated. Beyond its ends that solution dies away in a known
 * shape, so the blocks nearby need only its two faces.
 */
final class LineMass {
  private final int axis;
  private final LineOperator solve;
  private final List<Tail> tails;

  /** What this block sends towards one side, and what reaches it from the other. */
  private final class Tail {
    private final int side;
    private final NeighborExchange exchange;
    private final int receivers;

    /** The share of each sender's face that arrives, in the order of their ranks. */
    private final double[] shares;

    /** The shape in which it dies away within this block, over the nodes from {@link #first}. */
    private final double[] profile;

    private final int first;
    private double[] face = {};

    Tail(Block block, MassChain chain, int side, double[] response) {
      this.side = side;
      Slices cuts = block.cuts(axis);
      int[] sent = new int[block.ranks().size()];
      int[] received = new int[sent.length];
      DoubleStream.Builder arriving = DoubleStream.builder();
      double[] outgoing = reach(block, chain, block.position(axis), side);
      for (int slice = 0; slice < cuts.count() && !block.isIdle(); slice++) {
        sent[block.rankAt(axis, slice)] = outgoing[slice] == 0 ? 0 : 1;
        double share = reach(block, chain, slice, side)[block.position(axis)];
        if (share != 0) {
          received[block.rankAt(axis, slice)] = 1;
          arriving.add(share);
        }
      }
      exchange = new NeighborExchange(block.ranks(), sent, received);
      receivers = Arrays.stream(sent).sum();
      shares = arriving.build().toArray();
      double atEntry = response[side > 0 ? 0 : response.length - 1];
      int[] felt =
          IntStream.range(0, response.length)
              .filter(i -> Math.abs(response[i]) > MassChain.NEGLIGIBLE * Math.abs(atEntry))
              .toArray();
      first = felt.length == 0 ? 0 : felt[0];
      profile =
          Arrays.stream(response, first, felt.length == 0 ? 0 : felt[felt.length - 1] + 1)
              .map(value -> value / atEntry)
              .toArray();
    }

    boolean isNeeded() {
      return receivers + shares.length > 0;
    }

    void send(double[] work, Shape shape, int at) {
      int stride = shape.stride(axis);
      int slab = shape.slab(axis);
      int slabs = shape.slabs(axis);
      int count = slabs * stride;
      face = face.length < count ? new double[count] : face;
      DoubleBuffer buffer = exchange.prepare(count);
      int end = at + (side > 0 ? shape.size(axis) - 1 : 0) * stride;
      for (int i = 0; i < slabs && receivers > 0; i++) {
        System.arraycopy(work, end + i * slab, face, i * stride, stride);
      }
      for (int receiver = 0; receiver < receivers; receiver++) {
        buffer.put(receiver * count, face, 0, count);
      }
      exchange.start();
    }

    void receive(double[] work, Shape shape, int at) {
      DoubleBuffer buffer = exchange.finish();
      if (shares.length == 0) {
        return;
      }
      int stride = shape.stride(axis);
      int slab = shape.slab(axis);
      int slabs = shape.slabs(axis);
      int count = slabs * stride;
      Arrays.fill(face, 0, count, 0);
      for (int sender = 0; sender < shares.length; sender++) {
        for (int i = 0; i < count; i++) {
          face[i] += shares[sender] * buffer.get(sender * count + i);
        }
      }
      for (int i = 0; i < slabs; i++) {
        int start = at + i * slab + first * stride;
        if (shape.isLast(axis)) {
          Nodal.combine(face[i], profile, 0, 1, work, start, work, start, profile.length);
          continue;
        }
        for (int row = 0; row < profile.length; row++, start += stride) {
          Nodal.combine(profile[row], face, i * stride, 1, work, start, work, start, stride);
        }
      }
    }
  }

  LineMass(Block block, int axis, int degree, BoxAxis.Held held) {
    this.axis = axis;
    BoxAxis line = block.axis(axis);
    MassChain chain = new MassChain(line, degree, held);
    int size = block.shape(degree).size(axis);
    Consumer<BoxAxis.Entries> mass =
        entries -> {
          line.assemble(
              BoxAxis.Product.ofValues(degree, degree),
              block.firstCell(axis),
              block.endCell(axis),
              entries);
          entries.add(0, 0, chain.massBeyond(block.firstCell(axis), -1));
          entries.add(size - 1, size - 1, chain.massBeyond(block.endCell(axis), 1));
        };
    Elimination pattern = new Elimination(size, mass);
    double[] factors = pattern.matrix(mass);
    pattern.factor(factors);
    solve = LineOperator.solving(pattern, factors);
    tails =
        Stream.of(-1, 1)
            .map(
                side -> {
                  double[] response = new double[size];
                  response[side > 0 ? 0 : size - 1] = 1;
                  pattern.solve(factors, response);
                  return new Tail(block, chain, side, response);
                })
            .filter(Tail::isNeeded)
            .toList();
  }

  /**
   * For each slice, the share of a sender's face on one side that enters it. Round a periodic axis,
   * that is a sum over the laps.
   */
  private double[] reach(Block block, MassChain chain, int sender, int side) {
    Slices cuts = block.cuts(axis);
    double[] shares = new double[cuts.count()];
    int vertex = (int) cuts.start(side > 0 ? sender + 1 : sender);
    double share = 1;
    for (int next = sender + side;
        Math.abs(share) > MassChain.NEGLIGIBLE
            && (block.axis(axis).periodic() || (next >= 0 && next < shares.length));
        next += side) {
      int slice = Math.floorMod(next, shares.length);
      shares[slice] += share;
      for (int cell = 0;
          cell < cuts.length(slice) && Math.abs(share) > MassChain.NEGLIGIBLE;
          cell++, vertex += side) {
        share *= chain.transmission(vertex, side);
      }
    }
    return shares;
  }

  /** Turns a load into the solution, in place. It is collective among the blocks along the axis. */
  void solve(double[] work, Shape shape, int at, int room) {
    solve.apply(work, shape, axis, at, at, room);
    tails.forEach(tail -> tail.send(work, shape, at));
    tails.forEach(tail -> tail.receive(work, shape, at));
  }
}
