package org.pycno.io.results;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class IntegralTableTest {
  @Property(tries = 60, seed = "1")
  void aColumnIsNanOutsideTheRowsThatHadIt(
      @ForAll @IntRange(max = 1100) int before,
      @ForAll @IntRange(min = 1, max = 1100) int during,
      @ForAll @IntRange(max = 1100) int after) {
    double[] expected = new double[before + during + after];
    Arrays.setAll(expected, row -> row >= before && row < before + during ? row : Double.NaN);
    IntegralTable table = new IntegralTable();
    for (double value : expected) {
      table.add(Double.isNaN(value) ? Map.of("time", 0.0) : Map.of("time", 0.0, "probe", value));
    }

    assertArrayEquals(expected, table.column("probe"));
    assertEquals(expected[expected.length - 1], table.last("probe"));
    assertArrayEquals(expected, IntegralTable.of(Map.of("probe", expected)).column("probe"));
  }
}
