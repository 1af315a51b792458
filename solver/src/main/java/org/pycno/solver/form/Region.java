package org.pycno.solver.form;

import java.util.List;
import org.pycno.partition.mesh.BoundaryFacet;

/** What a part of a weak form is integrated over. Regions are told apart by identity. */
public sealed interface Region {
  /** All cells. */
  enum Cells implements Region {
    ALL
  }

  /** Some boundary facets. Each rank lists its own, and may have none. */
  final class Surface implements Region {
    private final List<BoundaryFacet> facets;

    public Surface(List<BoundaryFacet> facets) {
      this.facets = List.copyOf(facets);
    }

    public List<BoundaryFacet> facets() {
      return facets;
    }
  }
}
