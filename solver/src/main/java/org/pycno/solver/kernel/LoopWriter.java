package org.pycno.solver.kernel;

import static org.pycno.solver.kernel.Simd.SPECIES;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.Vector;
import jdk.incubator.vector.VectorSpecies;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes the bytecode of one {@link VectorLoop}: the Vector API calls that one would write by hand
 * inside {@code for (int i = 0; i < length; i += WIDTH)}.
 */
final class LoopWriter {
  private static final String VECTOR = Type.getInternalName(DoubleVector.class);
  private static final String RESULT = Type.getDescriptor(DoubleVector.class);
  private static final String OPERAND = Type.getDescriptor(Vector.class);
  private static final String SPECIES = Type.getDescriptor(VectorSpecies.class);
  private static final String OBJECT = Type.getInternalName(Object.class);

  private static final int WORK = 1;
  private static final int UNIFORMS = 2;
  private static final int START = 3;
  private static final int LENGTH = 4;
  private static final int INDEX = 5;

  /** Equal loops share a class, and so what the JIT compiler has made of it. */
  private static final Map<ByteBuffer, VectorLoop> LOADED = new ConcurrentHashMap<>();

  private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final MethodVisitor code;
  private final Label top = new Label();
  private final Label end = new Label();
  private final Map<Integer, Integer> locals = new HashMap<>();

  LoopWriter() {
    String face = Type.getInternalName(VectorLoop.class);
    type.visit(
        Opcodes.V17, Opcodes.ACC_FINAL, face + "Generated", null, OBJECT, new String[] {face});
    MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);

    code = type.visitMethod(Opcodes.ACC_PUBLIC, "run", "([D[DII)V", null, null);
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
    species();
    code.visitVarInsn(Opcodes.ALOAD, UNIFORMS);
    code.visitLdcInsn(uniform);
    code.visitInsn(Opcodes.DALOAD);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, VECTOR, "broadcast", "(" + SPECIES + "D)" + RESULT, false);
  }

  void arithmetic(Program.Code operation) {
    String name =
        operation == Program.Code.ADD ? "add" : operation == Program.Code.SUBTRACT ? "sub" : "mul";
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, VECTOR, name, "(" + OPERAND + ")" + RESULT, false);
  }

  void multiplyAdd() {
    code.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, VECTOR, "fma", "(" + OPERAND + OPERAND + ")" + RESULT, false);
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
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
    byte[] bytes = type.toByteArray();
    return LOADED.computeIfAbsent(ByteBuffer.wrap(bytes), key -> define(bytes));
  }

  private static VectorLoop define(byte[] bytes) {
    try {
      Class<?> loop = MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
      return (VectorLoop) loop.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load a generated kernel", e);
    }
  }

  private void load(int place, boolean atPoint) {
    species();
    address(place, atPoint);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, VECTOR, "fromArray", "(" + SPECIES + "[DI)" + RESULT, false);
  }

  private void store(int place, boolean atPoint) {
    address(place, atPoint);
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, VECTOR, "intoArray", "([DI)V", false);
  }

  private void species() {
    code.visitFieldInsn(Opcodes.GETSTATIC, Type.getInternalName(Simd.class), "SPECIES", SPECIES);
  }

  private void address(int place, boolean atPoint) {
    code.visitVarInsn(Opcodes.ALOAD, WORK);
    code.visitVarInsn(Opcodes.ILOAD, INDEX);
    if (atPoint) {
      code.visitVarInsn(Opcodes.ILOAD, START);
      code.visitInsn(Opcodes.IADD);
    }
    code.visitLdcInsn(place);
    code.visitInsn(Opcodes.IADD);
  }
}
