package org.pycno.solver.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.pycno.solver.kernel.Program.Code;
import org.pycno.solver.kernel.Program.Instruction;

/**
 * Runs a {@link Program} at all quadrature points of a batch, as a few generated vector loops.
 *
 * <p>C2 takes many seconds over one long loop, during which every vector is boxed, so the program
 * is cut into short ones. Values that cross a cut go through the work array, a tile of points at a
 * time so that they stay in the first-level cache.
 */
final class Pointwise {
  private static final int OPERATIONS_PER_LOOP = 40;
  private static final int POINTS_PER_TILE = 10;

  private final List<Instruction> instructions;
  private final DoubleSupplier[] suppliers;
  private final double[] uniforms;
  private final VectorLoop[] loops;
  private final int length;

  /** The loop in which each instruction runs. */
  private final int[] loopOf;

  private final int[] uses;
  private final Map<Integer, Integer> spills = new HashMap<>();

  Pointwise(Program program, int points, Workspace workspace) {
    instructions = program.instructions();
    suppliers = program.uniforms().toArray(DoubleSupplier[]::new);
    uniforms = new double[suppliers.length];
    length = points * Simd.LANES;
    loopOf = new int[instructions.size()];
    uses = new int[instructions.size()];
    int operations = 0;
    for (int i = 0; i < instructions.size(); i++) {
      loopOf[i] = operations / OPERATIONS_PER_LOOP;
      operations += isLeaf(i) ? 0 : 1;
      for (int operand : instructions.get(i).operands()) {
        uses[operand]++;
        if (!isLeaf(operand) && loopOf[operand] != loopOf[i]) {
          spills.computeIfAbsent(operand, spilled -> workspace.reserve(POINTS_PER_TILE));
        }
      }
    }
    List<VectorLoop> written = new ArrayList<>();
    for (int loop = 0; loop * OPERATIONS_PER_LOOP < operations; loop++) {
      written.add(write(loop));
    }
    loops = written.toArray(VectorLoop[]::new);
  }

  /** Asks for the uniform numbers again; call it before each pass over the cells. */
  void refresh() {
    for (int i = 0; i < uniforms.length; i++) {
      uniforms[i] = suppliers[i].getAsDouble();
    }
  }

  void evaluate(double[] work) {
    int tile = POINTS_PER_TILE * Simd.LANES;
    for (int start = 0; start < length; start += tile) {
      for (VectorLoop loop : loops) {
        loop.run(work, uniforms, start, Math.min(tile, length - start));
      }
    }
  }

  private boolean isLeaf(int i) {
    return instructions.get(i).operands().isEmpty();
  }

  private VectorLoop write(int loop) {
    LoopWriter writer = new LoopWriter();
    for (int i = 0; i < instructions.size(); i++) {
      Instruction instruction = instructions.get(i);
      if (loopOf[i] != loop) {
        continue;
      }
      Integer spill = spills.get(i);
      if (instruction.code() == Code.STORE) {
        push(instruction.a(), loop, writer);
        writer.storeAtPoint(instruction.b());
      } else if (spill != null) {
        push(i, loop, writer);
        writer.storeInTile(spill);
      }
    }
    return writer.finish();
  }

  /** Leaves an instruction's result on the operand stack. */
  private void push(int i, int loop, LoopWriter writer) {
    if (writer.recall(i)) {
      return;
    }
    Instruction instruction = instructions.get(i);
    int a = instruction.a();
    int b = instruction.b();
    Integer spill = spills.get(i);
    if (instruction.code() == Code.LOAD) {
      writer.loadAtPoint(a);
    } else if (instruction.code() == Code.UNIFORM) {
      writer.broadcast(a);
    } else if (spill != null && loopOf[i] != loop) {
      writer.loadFromTile(spill);
    } else if (instruction.code() == Code.ADD && (fuses(a, loop) || fuses(b, loop))) {
      Instruction product = instructions.get(fuses(b, loop) ? b : a);
      push(product.a(), loop, writer);
      push(product.b(), loop, writer);
      push(fuses(b, loop) ? a : b, loop, writer);
      writer.multiplyAdd();
    } else {
      push(a, loop, writer);
      push(b, loop, writer);
      writer.arithmetic(instruction.code());
    }
    writer.remember(i);
  }

  private boolean fuses(int i, int loop) {
    return instructions.get(i).code() == Code.MULTIPLY && uses[i] == 1 && loopOf[i] == loop;
  }
}
