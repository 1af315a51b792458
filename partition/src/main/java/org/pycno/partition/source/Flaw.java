package org.pycno.partition.source;

/**
 * Something about an unstructured mesh that is allowed, but is seldom what its author meant.
 *
 * @param count how many pieces or facets it concerns
 * @param where one or two places, as text
 * @param group the boundary concerned, if any
 */
public record Flaw(Kind kind, int count, String where, String group) {
  /** What is wrong. */
  public enum Kind {
    /** No fluid can pass between some parts of the mesh. */
    PIECES,
    /** Boundary facets lie against other cells, and so form a wall of no thickness. */
    UNJOINED,
    /** Boundary facets lie inside other cells. */
    OVERLAP,
    /** A boundary's group has facets inside the fluid, where its condition does not act. */
    INTERIOR_FACETS
  }
}
