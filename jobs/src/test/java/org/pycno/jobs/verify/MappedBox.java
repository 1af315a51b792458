package org.pycno.jobs.verify;

import java.util.function.UnaryOperator;
import org.pycno.io.casefile.Case;
import org.pycno.partition.mesh.Box;

/** Grades, turns or bends a case's box by a function that no expression need spell. */
final class MappedBox {
  private MappedBox() {}

  static Case of(Case input, UnaryOperator<double[]> map) {
    return new Case(
        input.name(),
        ((Box) input.mesh()).mapped(map),
        input.problem(),
        input.output(),
        input.resolvedToml(),
        input.warnings(),
        null);
  }
}
