package org.pycno.jobs.run;

import java.io.IOException;
import java.nio.file.Path;
import org.pycno.io.results.IntegralsWriter;
import org.pycno.io.results.Summary.Status;
import org.pycno.io.storage.AtomicFile;
import org.pycno.io.storage.Together;

/** Appends to integrals.csv at every step, and rewrites integrals.h5 once a minute. */
final class IntegralsOutput implements RunObserver {
  private static final double HDF5_SECONDS = 60;

  private final RunContext run;
  private final IntegralsWriter writer;
  private final Stopwatch sinceHdf5 = new Stopwatch();

  IntegralsOutput(RunContext run) {
    this.run = run;
    writer = new IntegralsWriter(run.folder(), run.integrals());
    if (run.ranks().any(run.integrals().rowCount() > 0)) {
      // Resumed: the rows after the checkpoint are about to be computed again.
      Together.writeOnRoot(run.ranks(), run.folder().integralsCsv(), writer::writeCsv);
      writeHdf5();
    }
  }

  @Override
  public void stepped(Step step) {
    Together.writeOnRoot(
        run.ranks(), run.folder().integralsCsv(), () -> writer.append(step.integrals()));
    if (run.simulation().step() == 0 || sinceHdf5.hasPassed(HDF5_SECONDS, run.ranks())) {
      writeHdf5();
    }
  }

  @Override
  public void ended(Status status) {
    Path csv = run.folder().integralsCsv();
    Together.writeOnRoot(run.ranks(), csv, () -> AtomicFile.sync(csv));
    writeHdf5();
  }

  @Override
  public void failed(String why) throws IOException {
    if (run.integrals().rowCount() > 0) {
      writer.writeHdf5();
    }
  }

  private void writeHdf5() {
    Together.writeOnRoot(run.ranks(), run.folder().integralsHdf5(), writer::writeHdf5);
    sinceHdf5.restart();
  }
}
