package org.pycno.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Set-ups that are valid but surely not meant, and their harmless neighbours. */
class SetupWarningsTest {
  private static final String FLUME =
      "initial.density=1; boundary.xmax=open; boundary.xmin={velocity=[1,0]}; ";
  private static final String SPUN = "initial.density=1; physics.rotation=2; ";
  private static final String SPACE = "mesh={min=[0,0,0], max=[4,1,1], cells=[4,2,2]}; ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        FLUME + "scalars.sand={initial=1, settling_speed=0.05} | xmin with no value of sand",
        FLUME + "scalars.sand={initial=1, settling_speed=0.05}; boundary.xmin.values.sand=1 |",
        FLUME + "scalars.sand={initial=0, settling_speed=0.05} |",
        FLUME + "scalars.salt={initial=1} |",
        SPUN + "scalars.salt={initial='x', excess_density=1} | changes only the pressure",
        SPUN + "mesh.periodic=['x'] | changes only the pressure",
        SPUN + "boundary.xmin={velocity=[1,0]}; boundary.xmax={velocity=[1,0]} | only the pressure",
        SPUN + "initial.density=2+x | acts only on differences of density",
        SPUN + "initial.density=2+x; physics.gravity=[0,0] |",
        SPUN + "mesh.periodic=['x','y']; boundary={}; physics.gravity=[0,0] |",
        SPUN + "boundary.xmax=open |",
        SPACE + "physics={gravity=[0,-1,0], rotation=[0,0,2]} |"
      })
  void theWarningComesOnlyWhereItIsDue(String overrides, String warning) {
    List<String> warnings = Cases.parse(Cases.TANK, overrides.split("; ")).warnings();
    assertEquals(warning == null ? 0 : 1, warnings.size(), warnings.toString());
    assertTrue(warning == null || warnings.get(0).contains(warning), warnings.toString());
  }
}
