package org.pycno.jobs.scale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pycno.io.casefile.Case;
import org.pycno.partition.InputException;
import org.pycno.partition.mesh.Box;

/** Turns a case into a run to be timed: a few equal steps, with no output between them. */
final class Workload {
  private Workload() {}

  /**
   * The overrides for that many steps on about {@code growth} times the cells. All axes are refined
   * alike and the step shrinks with the cells, so that the CFL number and the work per cell stay.
   */
  static List<String> overrides(Case base, long steps, double growth) {
    double step = Math.min(base.problem().time().step(), base.problem().time().maxStep());
    if (step == 0) {
      throw new InputException("a scaling study takes fixed steps; give one with --set time.step=");
    }
    List<String> overrides = new ArrayList<>();
    if (growth != 1) {
      if (!(base.mesh() instanceof Box box)) {
        throw new InputException("--weak refines a box; it cannot refine a mesh from a file");
      }
      double refinement = Math.pow(growth, 1.0 / box.dimension());
      long[] cells =
          Arrays.stream(box.cells()).mapToLong(n -> Math.round(n * refinement)).toArray();
      overrides.add("mesh.cells=" + Arrays.toString(cells));
      step /= refinement;
    }
    overrides.addAll(
        List.of(
            "time.cfl=0",
            "output.fields_every=0",
            "output.fields_at=[]",
            "output.checkpoint_every=" + steps));
    overrides.addAll(List.of("time.step=" + step, "time.end=" + steps * step));
    return overrides;
  }
}
