package org.pycno.solver.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import org.pycno.solver.form.Scalar;

/** Expressions flattened to straight-line code, with each common part computed once. */
final class Program {
  /** What an instruction does. */
  enum Code {
    /** Reads the work array at place a. */
    LOAD,
    /** Reads uniform number a. */
    UNIFORM,
    ADD,
    SUBTRACT,
    MULTIPLY,
    MIN,
    /** Writes the result of instruction a to the work array at place b. */
    STORE
  }

  /** In arithmetic, a and b are earlier instructions. */
  record Instruction(Code code, int a, int b) {
    List<Integer> operands() {
      return switch (code) {
        case LOAD, UNIFORM -> List.of();
        case STORE -> List.of(a);
        case ADD, SUBTRACT, MULTIPLY, MIN -> List.of(a, b);
      };
    }
  }

  private final ToIntFunction<Scalar> placeOfInput;
  private final List<Instruction> instructions = new ArrayList<>();
  private final List<DoubleSupplier> uniforms = new ArrayList<>();
  private final Map<Instruction, Integer> numbers = new HashMap<>();
  private final Map<Integer, Integer> places = new HashMap<>();
  private final Map<Scalar, Integer> leaves = new HashMap<>();
  private final IdentityHashMap<Scalar, Integer> operations = new IdentityHashMap<>();

  /** {@code placeOfInput} says where the values of a leaf that varies in space will be. */
  Program(ToIntFunction<Scalar> placeOfInput) {
    this.placeOfInput = placeOfInput;
  }

  /** Where an expression's values will be. New room is asked for only if they are not there yet. */
  int place(Scalar expression, IntSupplier room) {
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

  int flops() {
    return (int)
        instructions.stream().filter(instruction -> instruction.operands().size() == 2).count();
  }

  private int flatten(Scalar scalar) {
    if (!(scalar instanceof Scalar.Operation operation)) {
      return leaves.computeIfAbsent(scalar, this::read);
    }
    Integer number = operations.get(scalar);
    if (number == null) {
      int a = flatten(operation.left());
      int b = flatten(operation.right());
      number =
          switch (operation.operator()) {
            case ADD -> emit(Code.ADD, Math.min(a, b), Math.max(a, b));
            case SUBTRACT -> emit(Code.SUBTRACT, a, b);
            case MIN -> emit(Code.MIN, a, b);
            case MULTIPLY -> emit(Code.MULTIPLY, Math.min(a, b), Math.max(a, b));
          };
      operations.put(scalar, number);
    }
    return number;
  }

  private int read(Scalar leaf) {
    if (leaf instanceof Scalar.Constant constant) {
      uniforms.add(constant::value);
    } else if (leaf instanceof Scalar.Uniform uniform) {
      uniforms.add(uniform.value());
    } else {
      return emit(Code.LOAD, placeOfInput.applyAsInt(leaf), 0);
    }
    return emit(Code.UNIFORM, uniforms.size() - 1, 0);
  }

  private int emit(Code code, int a, int b) {
    return numbers.computeIfAbsent(
        new Instruction(code, a, b),
        instruction -> {
          instructions.add(instruction);
          return instructions.size() - 1;
        });
  }
}
