package org.pycno.solver.codegen;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.pycno.solver.simd.Simd;

/** Writes a {@link LineLoop} for one size of matrix, with the product unrolled. */
public final class LineLoopWriter {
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
  private static final int FACTOR = 12;
  private static final int INPUTS = 13;

  private static final Map<List<?>, LineLoop> WRITTEN = new ConcurrentHashMap<>();

  private final VectorCode vectors = new VectorCode(LineLoop.class);
  private final MethodVisitor code = vectors.method;
  private final int columns;
  private final boolean scaled;
  private final boolean added;

  private LineLoopWriter(int columns, boolean scaled, boolean added) {
    this.columns = columns;
    this.scaled = scaled;
    this.added = added;
  }

  public static LineLoop of(int rows, int columns, boolean scaled, boolean added) {
    return WRITTEN.computeIfAbsent(
        List.of(rows, columns, scaled, added),
        key -> new LineLoopWriter(columns, scaled, added).write(rows));
  }

  private LineLoop write(int rows) {
    for (int entry = 0; entry < rows * columns; entry++) {
      vectors.broadcast(MATRIX, entry);
      code.visitVarInsn(Opcodes.ASTORE, INPUTS + columns + entry);
    }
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
    for (int row = 0; row < rows; row++) {
      writeRow(row);
    }
    code.visitJumpInsn(Opcodes.GOTO, top);
    code.visitLabel(end);
    return vectors.finish(LineLoop.class);
  }

  private void readLine() {
    for (int start : new int[] {IN, OUT}) {
      code.visitVarInsn(Opcodes.ALOAD, LINES);
      code.visitVarInsn(Opcodes.ILOAD, INDEX);
      code.visitInsn(Opcodes.IALOAD);
      code.visitVarInsn(Opcodes.ISTORE, start);
      code.visitIincInsn(INDEX, 1);
    }
    for (int column = 0; column < columns; column++) {
      vectors.load(WORK, address(FROM, IN, column));
      code.visitVarInsn(Opcodes.ASTORE, INPUTS + column);
    }
    if (scaled) {
      vectors.load(WORK, this::factorAddress);
      code.visitVarInsn(Opcodes.ASTORE, FACTOR);
    }
  }

  private void writeRow(int row) {
    // The operands wait on the stack, and the sum is built from the last of them.
    for (int column = 0; column < columns; column++) {
      code.visitVarInsn(Opcodes.ALOAD, INPUTS + column);
      code.visitVarInsn(Opcodes.ALOAD, INPUTS + columns + row * columns + column);
    }
    vectors.binary("mul");
    for (int column = 1; column < columns; column++) {
      vectors.multiplyAdd();
    }
    if (scaled) {
      code.visitVarInsn(Opcodes.ALOAD, FACTOR);
      if (added) {
        vectors.load(WORK, address(ADDEND, OUT, row));
        vectors.multiplyAdd();
      } else {
        vectors.binary("mul");
      }
    }
    vectors.store(WORK, address(TO, OUT, row));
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

  /** A line lies in the low or the high half of its rows, and takes that half of the factors. */
  private void factorAddress() {
    code.visitVarInsn(Opcodes.ILOAD, IN);
    code.visitLdcInsn(Simd.LANES - 1);
    code.visitInsn(Opcodes.IAND);
    code.visitVarInsn(Opcodes.ILOAD, FACTORS);
    code.visitInsn(Opcodes.IADD);
  }
}
