package org.pycno.partition.estimate;

import java.util.function.IntToLongFunction;

/**
 * What one rank holds.
 *
 * @param nodes its nodes, ghosts included, for each degree
 * @param haloNodes those of them that another rank holds too
 */
public record PartSize(
    long cells, int neighbors, IntToLongFunction nodes, IntToLongFunction haloNodes) {}
