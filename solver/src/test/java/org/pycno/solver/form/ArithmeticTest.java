package org.pycno.solver.form;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pycno.partition.mesh.Box;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.kernel.Cells;
import org.pycno.solver.kernel.Kernel;
import org.pycno.solver.simd.Nodal;

/** Each operation in a generated kernel, and cells that a map has curved. */
class ArithmeticTest {
  private static Mesh box(int dimension, boolean bricks) {
    double[] max = new double[dimension];
    Arrays.fill(max, 1);
    int[] cells = new int[dimension];
    Arrays.fill(cells, 2);
    Box box = new Box(new double[dimension], max, cells, false, new boolean[dimension]);
    return Mesh.distribute(bricks ? box.asBricks() : box, Communicator.world());
  }

  @ParameterizedTest
  @EnumSource(Arithmetic.class)
  void aKernelGivesTheValueAndTheDerivative(Arithmetic operation) {
    Mesh square = box(2, true);
    Field a = Field.in(square.space(1));
    Field one = Field.in(square.space(1));
    Arrays.fill(a.values(), 0.3);
    Arrays.fill(one.values(), 1);
    Expr f = Expr.of(operation, a.value(), Expr.ONE.minus(a.value().squared())).times(a.value());
    double[] integrals =
        new Kernel(
                new Cells(square),
                new WeakForm().integrate(f).integrate(new Variation().vary(a, one).of(f)))
            .evaluate();
    DoubleUnaryOperator plain = x -> x * operation.apply(x, 1 - x * x);
    assertEquals(plain.applyAsDouble(0.3), integrals[0], 1e-15);
    assertEquals(
        (plain.applyAsDouble(0.3 + 1e-6) - plain.applyAsDouble(0.3 - 1e-6)) / 2e-6,
        integrals[1],
        1e-9);
  }

  @Test
  void aWholePowerIsIntegratedExactly() {
    Expr x = Vector.position(2).get(0);
    WeakForm form = new WeakForm().integrate(x.toThe(Expr.of(7)).over(Expr.of(2)));
    assertEquals(1.0 / 16, new Kernel(new Cells(box(2, false)), form).evaluate()[0], 1e-16);
  }

  /**
   * The map lifts the top of the unit box to y = 1 + x², so the volume is 4/3 and the top is an arc
   * of a parabola.
   */
  @ParameterizedTest
  @CsvSource({"2, true", "2, false", "3, true", "3, false"})
  void curvedCellsHaveTheirVolumeAndObeyGreensFormula(int dimension, boolean bricks) {
    Mesh mesh = box(dimension, bricks);
    FieldGroup position = FieldGroup.in(mesh.space(3), dimension);
    double[] x = position.space().coordinates();
    int nodes = position.space().localCount();
    Arrays.setAll(
        position.values(),
        i ->
            x[i % nodes * dimension + i / nodes]
                * (i / nodes == 1 ? 1 + Math.pow(x[i % nodes * dimension], 2) : 1));
    Field c = Field.in(mesh.space(2));
    Random random = new Random(5);
    Arrays.setAll(c.values(), node -> random.nextDouble());
    FieldGroup inside = FieldGroup.in(c.space(), dimension);
    FieldGroup outside = FieldGroup.in(c.space(), dimension);
    int ymax = mesh.boundaryNames().indexOf("ymax");
    WeakForm form =
        new WeakForm()
            .add(inside, c.gradient(), Tensor.isotropic(dimension, c.value()))
            .integrate(Expr.ONE)
            .integrate(Vector.position(dimension).get(1))
            .atLeastDegree(12);
    form.on(new Region.Surface(mesh.boundaryFacets()))
        .add(outside, c.value().times(Vector.normal(dimension)));
    form.on(
            new Region.Surface(
                mesh.boundaryFacets().stream().filter(f -> f.boundaries().contains(ymax)).toList()))
        .integrate(Expr.ONE);

    double[] integrals = new Kernel(new Cells(mesh), Geometry.mappedBy(position), form).evaluate();

    assertEquals(4.0 / 3, integrals[0], 1e-14);
    assertEquals(14.0 / 15, integrals[1], 1e-14);
    assertEquals(Math.sqrt(5) / 2 + Math.log(2 + Math.sqrt(5)) / 4, integrals[2], 1e-9);
    assertTrue(Nodal.dot(outside, outside) > 1e-3);
    assertArrayEquals(outside.values(), inside.values(), 1e-13);
  }
}
