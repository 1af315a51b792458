package org.pycno.jobs.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.pycno.io.results.IntegralsWriter;
import org.pycno.io.results.Summary.Status;
import org.pycno.io.storage.AtomicFile;
import org.pycno.io.storage.Together;

/** Appends to integrals.csv at every step, and rewrites integrals.h5 from time to time. */
final class IntegralsOutput implements RunObserver {
  private static final double HDF5_SECONDS = 60;

  /** The share of the run's time that rewriting may take, however long the table grows. */
  private static final double HDF5_SHARE = 0.002;

  private final RunContext run;
  private final IntegralsWriter writer;
  private final Stopwatch sinceHdf5 = new Stopwatch();
  private double hdf5Interval = HDF5_SECONDS;

  IntegralsOutput(RunContext run, boolean resumed) {
    this.run = run;
    writer = new IntegralsWriter(run.folder(), run.integrals());
    if (run.ranks().any(run.integrals().rowCount() > 0)) {
      // The rows after the checkpoint are about to be computed again.
      onCsv(writer::writeCsv);
      writeHdf5();
    } else if (resumed) {
      onCsv(this::setEarlierRowsAside);
    }
  }

  private void setEarlierRowsAside() throws IOException {
    String name = "integrals-until-step-" + run.simulation().step();
    for (Path file : List.of(run.folder().integralsCsv(), run.folder().integralsHdf5())) {
      Path aside = file.resolveSibling(file.getFileName().toString().replace("integrals", name));
      if (Files.exists(file) && Files.notExists(aside)) {
        Files.move(file, aside);
      }
    }
    RunLog.warn(
        "Both copies of the integrals before the checkpoint are lost or changed, so the table starts again. What was left of them is now called "
            + name
            + ".");
  }

  @Override
  public void stepped(Step step) {
    onCsv(() -> writer.append(step.integrals()));
    if (run.simulation().step() == 0 || sinceHdf5.hasPassed(hdf5Interval, run.ranks())) {
      writeHdf5();
    }
  }

  @Override
  public void ended(Status status) {
    if (run.ranks().any(run.integrals().rowCount() > 0)) {
      onCsv(writer::flush);
      onCsv(() -> AtomicFile.sync(run.folder().integralsCsv()));
      writeHdf5();
    }
  }

  @Override
  public void failed(String why) throws IOException {
    writer.flush();
    if (run.integrals().rowCount() > 0) {
      writer.writeHdf5();
    }
  }

  private void onCsv(Together.Operation operation) {
    Together.writeOnRoot(run.ranks(), run.folder().integralsCsv(), operation);
  }

  private void writeHdf5() {
    sinceHdf5.restart();
    Together.writeOnRoot(run.ranks(), run.folder().integralsHdf5(), writer::writeHdf5);
    hdf5Interval =
        Math.max(HDF5_SECONDS, run.simulation().step() == 0 ? 0 : sinceHdf5.seconds() / HDF5_SHARE);
  }
}
