package org.pycno.solver.model;

/**
 * A part of a problem that the released records have no place for. Give it through {@link
 * Problem#with}.
 */
public interface Feature {}
