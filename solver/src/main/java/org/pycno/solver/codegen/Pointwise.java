package org.pycno.solver.codegen;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.pycno.solver.codegen.Program.Code;
import org.pycno.solver.codegen.Program.Instruction;
import org.pycno.solver.form.Arithmetic;
import org.pycno.solver.simd.Simd;
import org.pycno.solver.simd.Workspace;

/**
 * Runs a {@link Program} at all quadrature points of a batch, as a few generated vector loops.
 *
 * <p>C2 takes many seconds over one long loop, during which every vector is boxed, so the program
 * is cut into short ones. Values that cross a cut go through the work array, a tile of points at a
 * time so that they stay in the first-level cache.
 */
public final class Pointwise {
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

  public Pointwise(Program program, int points, Workspace workspace) {
    instructions = program.instructions();
    suppliers = program.uniforms().toArray(DoubleSupplier[]::new);
    uniforms = new double[suppliers.length];
    length = points * Simd.LANES;
    loopOf = new int[instructions.size()];
    uses = new int[instructions.size()];
    assignLoops();
    for (int i = 0; i < instructions.size(); i++) {
      for (int operand : instructions.get(i).operands()) {
        uses[operand]++;
        if (!isLeaf(operand) && loopOf[operand] != loopOf[i]) {
          spills.computeIfAbsent(operand, spilled -> workspace.reserve(POINTS_PER_TILE));
        }
      }
    }
    loops =
        IntStream.range(0, instructions.size())
            .filter(i -> !isLeaf(i))
            .map(i -> loopOf[i])
            .distinct()
            .mapToObj(this::write)
            .toArray(VectorLoop[]::new);
  }

  /** A function without a vector instruction has a loop to itself. */
  private void assignLoops() {
    int loop = 0;
    int operations = 0;
    for (int i = 0; i < instructions.size(); i++) {
      if (isCall(i) || operations >= OPERATIONS_PER_LOOP) {
        loop++;
        operations = 0;
      }
      loopOf[i] = loop;
      operations += isCall(i) ? OPERATIONS_PER_LOOP : isLeaf(i) ? 0 : 1;
    }
  }

  private boolean isCall(int i) {
    Arithmetic operator = instructions.get(i).operator();
    return operator != null && !LoopWriter.hasInstructionFor(operator);
  }

  private int tileOf(int i) {
    return requireNonNull(spills.get(i));
  }

  /** Asks for the uniform numbers again; call it before each pass over the cells. */
  public void refresh() {
    for (int i = 0; i < uniforms.length; i++) {
      uniforms[i] = suppliers[i].getAsDouble();
    }
  }

  public void evaluate(double[] work) {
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
      if (isCall(i)) {
        return new FunctionLoop(
            requireNonNull(instruction.operator()),
            tileOf(instruction.a()),
            tileOf(instruction.b()),
            tileOf(i));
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
    } else if (instruction.operator() == Arithmetic.ADD && (fuses(a, loop) || fuses(b, loop))) {
      Instruction product = instructions.get(fuses(b, loop) ? b : a);
      push(product.a(), loop, writer);
      push(product.b(), loop, writer);
      push(fuses(b, loop) ? a : b, loop, writer);
      writer.multiplyAdd();
    } else {
      Arithmetic operator = requireNonNull(instruction.operator());
      push(a, loop, writer);
      if (operator.operands() == 2) {
        push(b, loop, writer);
      }
      writer.arithmetic(operator);
    }
    writer.remember(i);
  }

  private boolean fuses(int i, int loop) {
    return instructions.get(i).operator() == Arithmetic.MULTIPLY
        && uses[i] == 1
        && loopOf[i] == loop;
  }
}
