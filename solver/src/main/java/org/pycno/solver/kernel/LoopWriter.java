package org.pycno.solver.kernel;

import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes the bytecode of one {@link VectorLoop}: the Vector API calls that one would write by hand
 * inside {@code for (int i = 0; i < length; i += WIDTH)}.
 */
final class LoopWriter {
  private static final int WORK = 1;
  private static final int UNIFORMS = 2;
  private static final int START = 3;
  private static final int LENGTH = 4;
  private static final int INDEX = 5;

  private final VectorCode vectors = new VectorCode(VectorLoop.class);
  private final MethodVisitor code = vectors.method;
  private final Label top = new Label();
  private final Label end = new Label();
  private final Map<Integer, Integer> locals = new HashMap<>();

  LoopWriter() {
    code.visitInsn(Opcodes.ICONST_0);
    code.visitVarInsn(Opcodes.ISTORE, INDEX);
    code.visitLabel(top);
    code.visitVarInsn(Opcodes.ILOAD, INDEX);
    code.visitVarInsn(Opcodes.ILOAD, LENGTH);
    code.visitJumpInsn(Opcodes.IF_ICMPGE, end);
  }

  void loadAtPoint(int place) {
    load(place, true);
  }

  void loadFromTile(int place) {
    load(place, false);
  }

  void storeAtPoint(int place) {
    store(place, true);
  }

  void storeInTile(int place) {
    store(place, false);
  }

  void broadcast(int uniform) {
    vectors.broadcast(UNIFORMS, uniform);
  }

  void arithmetic(Program.Code operation) {
    vectors.binary(
        switch (operation) {
          case ADD -> "add";
          case SUBTRACT -> "sub";
          case MULTIPLY -> "mul";
          case MIN -> "min";
          case LOAD, UNIFORM, STORE ->
              throw new IllegalArgumentException(operation + " is not arithmetic");
        });
  }

  void multiplyAdd() {
    vectors.multiplyAdd();
  }

  /** Keeps the vector on top of the stack under a number. */
  void remember(int number) {
    int local = INDEX + 1 + locals.size();
    locals.put(number, local);
    code.visitInsn(Opcodes.DUP);
    code.visitVarInsn(Opcodes.ASTORE, local);
  }

  /** Pushes the vector kept under a number, if there is one. */
  boolean recall(int number) {
    Integer local = locals.get(number);
    if (local != null) {
      code.visitVarInsn(Opcodes.ALOAD, local);
    }
    return local != null;
  }

  VectorLoop finish() {
    code.visitIincInsn(INDEX, Simd.WIDTH);
    code.visitJumpInsn(Opcodes.GOTO, top);
    code.visitLabel(end);
    return vectors.finish(VectorLoop.class);
  }

  private void load(int place, boolean atPoint) {
    vectors.load(WORK, () -> address(place, atPoint));
  }

  private void store(int place, boolean atPoint) {
    vectors.store(WORK, () -> address(place, atPoint));
  }

  private void address(int place, boolean atPoint) {
    code.visitVarInsn(Opcodes.ILOAD, INDEX);
    if (atPoint) {
      code.visitVarInsn(Opcodes.ILOAD, START);
      code.visitInsn(Opcodes.IADD);
    }
    code.visitLdcInsn(place);
    code.visitInsn(Opcodes.IADD);
  }
}
