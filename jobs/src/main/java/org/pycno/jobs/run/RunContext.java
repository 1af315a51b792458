package org.pycno.jobs.run;

import org.pycno.io.casefile.Case;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.results.RunFolder;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.Simulation;

/**
 * What the observers of a run share.
 *
 * @param integrals every row so far, on rank 0 only
 */
record RunContext(
    Case input,
    Communicator ranks,
    RunFolder folder,
    Simulation simulation,
    IntegralTable integrals,
    Timings timings) {

  double endTime() {
    return input.problem().time().end();
  }
}
