package org.pycno.solver.codegen;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.pycno.solver.simd.Simd;

/**
 * The bytecode of a class with one method, made of the Vector API calls that one would write by
 * hand.
 */
final class VectorCode {
  private static final String VECTOR = Type.getInternalName(DoubleVector.class);
  private static final String RESULT = Type.getDescriptor(DoubleVector.class);
  private static final String OPERAND = Type.getDescriptor(jdk.incubator.vector.Vector.class);
  private static final String SPECIES_TYPE = Type.getDescriptor(VectorSpecies.class);
  private static final String OBJECT = Type.getInternalName(Object.class);

  /** Equal loops share a class, and so what the JIT compiler has made of it. */
  private static final Map<ByteBuffer, Object> LOADED = new ConcurrentHashMap<>();

  /** The body of the method. */
  final MethodVisitor method;

  private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);

  /** Starts a class that implements the one method of an interface. */
  VectorCode(Class<?> face) {
    // The name is the one that conf/jvm.options hurries to the optimising compiler.
    String name = Type.getInternalName(VectorLoop.class) + "Generated";
    type.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL,
        name,
        null,
        OBJECT,
        new String[] {Type.getInternalName(face)});
    MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    method =
        type.visitMethod(
            Opcodes.ACC_PUBLIC,
            "run",
            Type.getMethodDescriptor(face.getDeclaredMethods()[0]),
            null,
            null);
  }

  /** Pushes a vector of copies of one entry of the array in a local variable. */
  void broadcast(int array, int entry) {
    species();
    method.visitVarInsn(Opcodes.ALOAD, array);
    method.visitLdcInsn(entry);
    method.visitInsn(Opcodes.DALOAD);
    method.visitMethodInsn(
        Opcodes.INVOKESTATIC, VECTOR, "broadcast", "(" + SPECIES_TYPE + "D)" + RESULT, false);
  }

  /** Pushes a vector from an array, at the index that {@code index} pushes. */
  void load(int array, Runnable index) {
    species();
    method.visitVarInsn(Opcodes.ALOAD, array);
    index.run();
    method.visitMethodInsn(
        Opcodes.INVOKESTATIC, VECTOR, "fromArray", "(" + SPECIES_TYPE + "[DI)" + RESULT, false);
  }

  void store(int array, Runnable index) {
    method.visitVarInsn(Opcodes.ALOAD, array);
    index.run();
    method.visitMethodInsn(Opcodes.INVOKEVIRTUAL, VECTOR, "intoArray", "([DI)V", false);
  }

  /** Calls a method of two vectors, such as "add". */
  void binary(String name) {
    method.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, VECTOR, name, "(" + OPERAND + ")" + RESULT, false);
  }

  void unary(String name) {
    method.visitMethodInsn(Opcodes.INVOKEVIRTUAL, VECTOR, name, "()" + RESULT, false);
  }

  void multiplyAdd() {
    method.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, VECTOR, "fma", "(" + OPERAND + OPERAND + ")" + RESULT, false);
  }

  /** Ends the method, and loads the class. */
  <T> T finish(Class<T> face) {
    method.visitInsn(Opcodes.RETURN);
    method.visitMaxs(0, 0);
    byte[] bytes = type.toByteArray();
    return face.cast(LOADED.computeIfAbsent(ByteBuffer.wrap(bytes), key -> define(bytes)));
  }

  private static Object define(byte[] bytes) {
    try {
      return MethodHandles.lookup()
          .defineHiddenClass(bytes, true)
          .lookupClass()
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load a generated kernel", e);
    }
  }

  private void species() {
    method.visitFieldInsn(
        Opcodes.GETSTATIC, Type.getInternalName(Simd.class), "SPECIES", SPECIES_TYPE);
  }
}
