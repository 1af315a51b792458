package org.pycno.solver.codegen;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes a {@link LineLoop} for one size of matrix, with the product unrolled. */
final class LineLoopWriter {
  // The method's arguments, and then its variables.
  private static final int WORK = 1;
  private static final int MATRIX = 2;
  private static final int LINES = 3;
  private static final int STRIDE = 4;
  private static final int FROM = 5;
  private static final int TO = 6;
  private static final int ADDEND = 7;
  private static final int FACTORS = 8;
  private static final int INDEX = 9;
  private static final int IN = 10;
  private static final int OUT = 11;
  private static final int EVEN = 12;
  private static final int ODD = 13;
  private static final int FACTOR = 14;
  private static final int INPUTS = 15;

  private static final Map<Plan, LineLoop> WRITTEN = new ConcurrentHashMap<>();

  /**
   * What a loop does.
   *
   * @param parity 1 or −1 if the matrix is split as {@link LineProduct} does, so that each row also
   *     gives its mirror image; otherwise 0
   * @param first with {@code end}, the rows that it computes
   */
  record Plan(
      int rows, int columns, int parity, int first, int end, boolean scaled, boolean added) {}

  private final VectorCode vectors = new VectorCode(LineLoop.class);
  private final MethodVisitor code = vectors.method;
  private final Plan plan;

  private LineLoopWriter(Plan plan) {
    this.plan = plan;
  }

  static LineLoop of(Plan plan) {
    return WRITTEN.computeIfAbsent(plan, key -> new LineLoopWriter(plan).write());
  }

  private LineLoop write() {
    readMatrix();
    Label top = new Label();
    Label end = new Label();
    code.visitInsn(Opcodes.ICONST_0);
    code.visitVarInsn(Opcodes.ISTORE, INDEX);
    code.visitLabel(top);
    code.visitVarInsn(Opcodes.ILOAD, INDEX);
    code.visitVarInsn(Opcodes.ALOAD, LINES);
    code.visitInsn(Opcodes.ARRAYLENGTH);
    code.visitJumpInsn(Opcodes.IF_ICMPGE, end);
    readLine();
    for (int row = plan.first; row < plan.end; row++) {
      writeRow(row);
    }
    code.visitJumpInsn(Opcodes.GOTO, top);
    code.visitLabel(end);
    return vectors.finish(LineLoop.class);
  }

  /** The cells' factors go into the matrix, once for all lines. */
  private void readMatrix() {
    if (plan.scaled) {
      vectors.load(WORK, () -> code.visitVarInsn(Opcodes.ILOAD, FACTORS));
      keep(FACTOR);
    }
    for (int entry = 0; entry < (plan.end - plan.first) * plan.columns; entry++) {
      vectors.broadcast(MATRIX, entry);
      if (plan.scaled) {
        recall(FACTOR);
        vectors.binary("mul");
      }
      keep(INPUTS + plan.columns + entry);
    }
  }

  private void readLine() {
    for (int start : new int[] {IN, OUT}) {
      code.visitVarInsn(Opcodes.ALOAD, LINES);
      code.visitVarInsn(Opcodes.ILOAD, INDEX);
      code.visitInsn(Opcodes.IALOAD);
      code.visitVarInsn(Opcodes.ISTORE, start);
      code.visitIincInsn(INDEX, 1);
    }
    for (int column = 0; column < plan.columns; column++) {
      vectors.load(WORK, address(FROM, IN, column));
      keep(INPUTS + column);
    }
    for (int k = INPUTS, mirror = INPUTS + plan.columns - 1;
        plan.parity != 0 && k < mirror;
        k++, mirror--) {
      combine(k, "add", mirror);
      combine(k, "sub", mirror);
      keep(mirror);
      keep(k);
    }
  }

  private void writeRow(int row) {
    int half = (plan.columns + 1) / 2;
    int mirror = plan.rows - 1 - row;
    if (plan.parity == 0 || row == mirror) {
      // Of a row that is its own mirror image, one part vanishes.
      sumProducts(row, plan.parity < 0 ? half : 0, plan.parity > 0 ? half : plan.columns);
      store(row);
      return;
    }
    sumProducts(row, 0, half);
    keep(EVEN);
    sumProducts(row, half, plan.columns);
    keep(ODD);
    combine(EVEN, "add", ODD);
    store(row);
    combine(plan.parity > 0 ? EVEN : ODD, "sub", plan.parity > 0 ? ODD : EVEN);
    store(mirror);
  }

  /** The operands wait on the stack, and the sum is built from the last of them. */
  private void sumProducts(int row, int from, int to) {
    for (int column = from; column < to; column++) {
      recall(INPUTS + column);
      recall(INPUTS + (1 + row - plan.first) * plan.columns + column);
    }
    vectors.binary("mul");
    for (int column = from + 1; column < to; column++) {
      vectors.multiplyAdd();
    }
  }

  private void store(int row) {
    if (plan.added) {
      vectors.load(WORK, address(ADDEND, OUT, row));
      vectors.binary("add");
    }
    vectors.store(WORK, address(TO, OUT, row));
  }

  private void combine(int first, String operation, int second) {
    recall(first);
    recall(second);
    vectors.binary(operation);
  }

  private void keep(int variable) {
    code.visitVarInsn(Opcodes.ASTORE, variable);
  }

  private void recall(int variable) {
    code.visitVarInsn(Opcodes.ALOAD, variable);
  }

  private Runnable address(int place, int start, int entry) {
    return () -> {
      code.visitVarInsn(Opcodes.ILOAD, STRIDE);
      code.visitLdcInsn(entry);
      code.visitInsn(Opcodes.IMUL);
      code.visitVarInsn(Opcodes.ILOAD, place);
      code.visitInsn(Opcodes.IADD);
      code.visitVarInsn(Opcodes.ILOAD, start);
      code.visitInsn(Opcodes.IADD);
    };
  }
}
