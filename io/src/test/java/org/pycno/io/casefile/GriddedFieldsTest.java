package org.pycno.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pycno.solver.model.SpaceTimeFunction;

/** Initial fields from files that netCDF4 and h5py wrote. They hold 10 + x + 5 y. */
class GriddedFieldsTest {
  private static final String FILES = "src/test/resources/org/pycno/io/gridded/";

  /** {@code source} is a file, a dataset and any further keys, with spaces between them. */
  private static String density(String source) {
    String[] words = source.split(" ", 3);
    return "initial.density={file='%s', dataset='%s', axes='yx'%s}"
        .formatted(FILES + words[0], words[1], words.length > 2 ? ", " + words[2] : "");
  }

  private static double valueAt(Case input, double x, double y) {
    return input.problem().initial().density().at(x, y, 0, 0, 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ocean.nc packed",
        "ocean.nc unsigned",
        "ocean.nc unplaced",
        "ocean.nc far coordinates=true, min=[0,0], max=[4,1]",
        "plain.h5 scaled"
      })
  void packingAndUnevenFallingCoordinatesAreObeyed(String source) {
    Case input = Cases.parse(Cases.TANK, density(source));
    assertEquals(10 + 0.7 + 5 * 0.1, valueAt(input, 0.7, 0.1), 1e-13);
    assertEquals(10 + 3.5 + 5 * 0.95, valueAt(input, 3.5, 0.95), 1e-13);
    assertEquals(List.of(), input.warnings());
  }

  @Test
  void aDepthIsANegativeHeight() {
    Case input =
        Cases.parse(Cases.TANK, density("ocean.nc by_depth"), "mesh.min=[0,-1]", "mesh.max=[4,0]");
    assertEquals(10 + 2 + 5 * 0.7, valueAt(input, 2, -0.3), 1e-13);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ocean.nc filled",
        "ocean.nc default_fill",
        "ocean.nc unwritten",
        "plain.h5 marked",
        "plain.h5 invalid"
      })
  void aMissingRowTakesTheValuesAboveIt(String source) {
    Case input = Cases.parse(Cases.TANK, density(source));
    assertEquals(10 + 2 + 5 * 0.25, valueAt(input, 2, 0), 1e-13);
    assertEquals(10 + 2 + 5 * 0.4, valueAt(input, 2, 0.4), 1e-13);
    assertEquals(List.of(), input.warnings());
  }

  @Test
  void anUnwrittenChunkOfPlainHdf5HasTheFillValue() {
    assertEquals(7, valueAt(Cases.parse(Cases.TANK, density("plain.h5 sparse")), 3.5, 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"packed", "fill"})
  void aMaskUnderASlopingBedLeavesTheFieldInItsRange(String dataset) {
    Case input =
        Cases.parse(
            Cases.TANK,
            density("masked-bed.h5 " + dataset),
            "mesh={min=[0,0], max=[2,1], cells=[12,6], map=['x', 'y + (1 - y)*0.25*x']}");
    SpaceTimeFunction field = input.problem().initial().density();
    // This file holds 10 + 5 y, and one of its rows is worth 0.25.
    input
        .mesh()
        .forEachSamplePoint(100, at -> assertEquals(10 + 5 * at[1], field.at(at, 0, 0), 0.25));
    assertEquals(List.of(), input.warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ocean.nc packed min=[0,0], max=[4,1] | 15.5 | min and max space the points evenly",
        "ocean.nc packed coordinates=false | 15.5 | ''",
        "ocean.nc far | 10.5 | run from 100 to 108, and the domain from 0 to 4, so they are ignored",
        "ocean.nc hollow | 15.5 | has no values around (0, 0)"
      })
  void aDoubtfulReadingIsNamed(String source, double atFootOfOne, String warning) {
    Case input = Cases.parse(Cases.TANK, density(source));
    assertEquals(atFootOfOne, valueAt(input, 1, 0), 1e-13);
    assertEquals(warning.isEmpty(), input.warnings().isEmpty());
    assertTrue(input.warnings().toString().contains(warning), input.warnings().toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "plain.h5 squeezed | plain.h5: \"squeezed\" is stored with the filter \"scaleoffset\"",
        "plain.h5 widening | can grow along an index other than its first",
        "plain.h5 gappy | can grow and is partly unwritten",
        "plain.h5 worded | attribute scale_factor that is not a number",
        "ocean.nc empty | holds only missing values",
        "ocean.nc bent | along x must all be finite, and rise or fall",
        "ocean.nc filled component='x' | no last index that holds that component",
        "classic.nc x | classic NetCDF format",
        "make_files.py x | is not an HDF5 file"
      })
  void whatCannotBeReadIsRefusedWithItsCause(String source, String cause) {
    String mistakes = Cases.mistakes(Cases.TANK, density(source)).toString();
    assertTrue(mistakes.contains("initial.density") && mistakes.contains(cause), mistakes);
  }
}
