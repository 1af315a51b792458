package org.pycno.io.checkpoint;

import java.util.List;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.results.Snapshot;

/**
 * How far a run had come and what it had written. The checkpoints keep this themselves, so that the
 * results continue without a gap or a duplicate whatever happened to the other files.
 *
 * @param integrals every row so far on rank 0, and none on the other ranks
 */
public record RunRecord(
    long step, double time, IntegralTable integrals, List<Snapshot> snapshots) {}
