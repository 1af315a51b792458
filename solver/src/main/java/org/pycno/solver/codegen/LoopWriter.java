package org.pycno.solver.codegen;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.pycno.solver.form.Arithmetic;
import org.pycno.solver.simd.Simd;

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

  /**
   * The operations that are exact in every lane, and so the same before and after the JIT compiler
   * steps in.
   */
  private static final Map<Arithmetic, String> METHODS =
      Map.of(
          Arithmetic.ADD,
          "add",
          Arithmetic.SUBTRACT,
          "sub",
          Arithmetic.MULTIPLY,
          "mul",
          Arithmetic.DIVIDE,
          "div",
          Arithmetic.MIN,
          "min",
          Arithmetic.MAX,
          "max",
          Arithmetic.SQRT,
          "sqrt",
          Arithmetic.ABS,
          "abs");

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

  static boolean hasInstructionFor(Arithmetic operator) {
    return METHODS.containsKey(operator);
  }

  /** Replaces the operands on top of the stack by the result. */
  void arithmetic(Arithmetic operator) {
    String method = requireNonNull(METHODS.get(operator));
    if (operator.operands() == 1) {
      vectors.unary(method);
    } else {
      vectors.binary(method);
    }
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
