package org.pycno.solver.codegen;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.pycno.solver.form.Arithmetic;
import org.pycno.solver.form.Expr;

/** Expressions flattened to straight-line code, with each common part computed once. */
public final class Program {
  /** What an instruction does. */
  enum Code {
    /** Reads the work array at place a. */
    LOAD,
    /** Reads uniform number a. */
    UNIFORM,
    /** Applies the operator to the results of instructions a and b. */
    COMPUTE,
    /** Writes the result of instruction a to the work array at place b. */
    STORE
  }

  record Instruction(Code code, @Nullable Arithmetic operator, int a, int b) {
    List<Integer> operands() {
      return switch (code) {
        case LOAD, UNIFORM -> List.of();
        case STORE -> List.of(a);
        case COMPUTE -> List.of(a, b);
      };
    }
  }

  private final ToIntFunction<Expr> placeOfInput;
  private final List<Instruction> instructions = new ArrayList<>();
  private final List<DoubleSupplier> uniforms = new ArrayList<>();
  private final Map<Instruction, Integer> numbers = new HashMap<>();
  private final Map<Integer, Integer> places = new HashMap<>();
  private final Map<Expr, Integer> leaves = new HashMap<>();
  private final IdentityHashMap<Expr, Integer> operations = new IdentityHashMap<>();

  /** {@code placeOfInput} says where the values of a leaf that varies in space will be. */
  public Program(ToIntFunction<Expr> placeOfInput) {
    this.placeOfInput = placeOfInput;
  }

  /** Where an expression's values will be. New room is asked for only if they are not there yet. */
  public int place(Expr expression, IntSupplier room) {
    int number = flatten(expression);
    Instruction instruction = instructions.get(number);
    if (instruction.code == Code.LOAD) {
      return instruction.a;
    }
    int place = places.computeIfAbsent(number, unplaced -> room.getAsInt());
    emit(Code.STORE, number, place);
    return place;
  }

  List<Instruction> instructions() {
    return instructions;
  }

  List<DoubleSupplier> uniforms() {
    return uniforms;
  }

  public int flops() {
    return (int)
        instructions.stream().filter(instruction -> instruction.operands().size() == 2).count();
  }

  private int flatten(Expr scalar) {
    if (!(scalar instanceof Expr.Operation operation)) {
      return leaves.computeIfAbsent(scalar, this::read);
    }
    Integer number = operations.get(scalar);
    if (number == null) {
      int a = flatten(operation.left());
      int b = flatten(operation.right());
      number = compute(operation.operator(), a, b);
      operations.put(scalar, number);
    }
    return number;
  }

  private int compute(Arithmetic operator, int a, int b) {
    if (!LoopWriter.hasInstructionFor(operator)) {
      // A function's loop reads tiles, and only what is computed is kept in one.
      int zero = flatten(Expr.ZERO);
      return emit(
          new Instruction(
              Code.COMPUTE,
              operator,
              compute(Arithmetic.ADD, a, zero),
              compute(Arithmetic.ADD, b, zero)));
    }
    boolean commutes = operator == Arithmetic.ADD || operator == Arithmetic.MULTIPLY;
    return emit(
        new Instruction(
            Code.COMPUTE, operator, commutes ? Math.min(a, b) : a, commutes ? Math.max(a, b) : b));
  }

  private int read(Expr leaf) {
    if (leaf instanceof Expr.Constant constant) {
      uniforms.add(constant::value);
    } else if (leaf instanceof Expr.Uniform uniform) {
      uniforms.add(uniform.value());
    } else {
      return emit(Code.LOAD, placeOfInput.applyAsInt(leaf), 0);
    }
    return emit(Code.UNIFORM, uniforms.size() - 1, 0);
  }

  private int emit(Code code, int a, int b) {
    return emit(new Instruction(code, null, a, b));
  }

  private int emit(Instruction wanted) {
    return numbers.computeIfAbsent(
        wanted,
        instruction -> {
          instructions.add(instruction);
          return instructions.size() - 1;
        });
  }
}
