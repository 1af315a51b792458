package org.pycno.solver.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.partition.mesh.Box;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mesh.TestMeshes;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.form.Expr;
import org.pycno.solver.form.Field;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.form.Region;
import org.pycno.solver.form.Tensor;
import org.pycno.solver.form.Variation;
import org.pycno.solver.form.Vector;
import org.pycno.solver.form.WeakForm;
import org.pycno.solver.simd.Nodal;

/** Integrals over boundary facets, on skewed meshes with cells in every orientation. */
class FacetIntegralTest {
  private final Random random = new Random(11);

  private static Mesh skewed(int dimension, long seed) {
    int[] cells = dimension == 2 ? new int[] {4, 3} : new int[] {2, 2, 3};
    return Mesh.distribute(
        TestMeshes.shuffled(
            TestMeshes.box("", false, cells),
            "",
            seed,
            x ->
                IntStream.range(0, dimension)
                    .mapToDouble(i -> x[i] + 0.2 * Math.sin(x[(i + 1) % dimension]))
                    .toArray()),
        Communicator.world());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aMonomialOnOneFaceHasItsExactIntegral(int dimension) {
    double[] max = Arrays.copyOf(new double[] {2, 3, 5}, dimension);
    int[] cells = Arrays.copyOf(new int[] {3, 2, 2}, dimension);
    Box box = new Box(new double[dimension], max, cells, false, new boolean[dimension]);
    Mesh mesh = Mesh.distribute(box, Communicator.world());
    int xmax = mesh.boundaryNames().indexOf("xmax");
    Region face =
        new Region.Surface(
            mesh.boundaryFacets().stream().filter(f -> f.boundaries().contains(xmax)).toList());
    Vector x = Vector.position(dimension);
    Expr monomial =
        x.get(0)
            .times(x.get(1).squared().squared())
            .times(dimension == 3 ? x.get(2).squared() : Expr.ONE);
    WeakForm form = new WeakForm().integrate(Expr.ONE);
    form.on(face).integrate(monomial).integrate(Vector.normal(dimension).get(0));
    assertArrayEquals(
        dimension == 2
            ? new double[] {6, 2 * 243 / 5.0, 3}
            : new double[] {30, 2 * 243 / 5.0 * 125 / 3, 15},
        new Kernel(new Cells(mesh), form).evaluate(),
        1e-11);
  }

  /** Green's formula, (∇c, w) + (c, ∇w) = ⟨c n, w⟩, for each basis function w. */
  @Property(seed = "1", tries = 8, shrinking = ShrinkingMode.OFF)
  void integrationByPartsHoldsAtEveryNode(
      @ForAll @IntRange(min = 2, max = 3) int dimension,
      @ForAll @IntRange(min = 1, max = 4) int degree,
      @ForAll long seed) {
    Mesh mesh = skewed(dimension, seed);
    Field c = scrambled(mesh.space(degree));
    FieldGroup inside = FieldGroup.in(mesh.space(3), dimension);
    FieldGroup outside = FieldGroup.in(mesh.space(3), dimension);
    WeakForm form =
        new WeakForm().add(inside, c.gradient(), Tensor.isotropic(dimension, c.value()));
    form.on(new Region.Surface(mesh.boundaryFacets()))
        .add(outside, c.value().times(Vector.normal(dimension)));
    new Kernel(new Cells(mesh), form).evaluate();
    assertTrue(Nodal.dot(outside, outside) > 1e-3);
    assertArrayEquals(inside.values(), outside.values(), 1e-13);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theJacobianAndItsMatrixMatchFiniteDifferences(int dimension) {
    Mesh mesh = skewed(dimension, 5);
    NodeSpace space = mesh.space(2);
    Field c = scrambled(space);
    Field direction = scrambled(space);
    Field result = Field.in(space);
    Vector n = Vector.normal(dimension);
    WeakForm form = new WeakForm().add(result, c.value());
    form.on(new Region.Surface(mesh.boundaryFacets()))
        .add(result, c.value().times(c.gradient().dot(n)), c.value().squared().times(n));
    Cells cells = new Cells(mesh);

    // The form is quadratic, so a central difference of any width is exact.
    Kernel residual = new Kernel(cells, form);
    FieldGroup base = FieldGroup.of(c);
    Nodal.combine(1, base, -0.5, FieldGroup.of(direction), base);
    residual.evaluate();
    Nodal.scale(-1, FieldGroup.of(result), FieldGroup.of(result));
    Nodal.combine(1, base, 1, FieldGroup.of(direction), base);
    residual.evaluate();
    Nodal.combine(1, base, -0.5, FieldGroup.of(direction), base);
    double[] difference = result.values().clone();

    Kernel jacobian = new Kernel(cells, form.derivative(new Variation().vary(c, direction)));
    FieldGroup.of(result).clear();
    jacobian.evaluate();
    assertArrayEquals(difference, result.values(), 1e-12);

    double[] product = new double[difference.length];
    int count = space.nodesPerCell();
    jacobian.forEachCellMatrix(
        List.of(result),
        List.of(direction),
        (cell, matrix) -> {
          for (int i = 0; i < matrix.length; i++) {
            product[space.cellNodes()[cell * count + i / count]] +=
                matrix[i] * direction.values()[space.cellNodes()[cell * count + i % count]];
          }
        });
    assertArrayEquals(difference, product, 1e-12);
  }

  private Field scrambled(NodeSpace space) {
    Field field = Field.in(space);
    Arrays.setAll(field.values(), node -> random.nextDouble(-1, 1));
    return field;
  }
}
