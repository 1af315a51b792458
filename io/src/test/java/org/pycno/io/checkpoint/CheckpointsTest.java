package org.pycno.io.checkpoint;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.io.hdf5.ParallelFile;
import org.pycno.io.results.IntegralTable;
import org.pycno.io.results.RunFolder;
import org.pycno.io.results.Snapshot;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.InputException;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;
import org.pycno.partition.mesh.Box;
import org.pycno.partition.mesh.Mesh;
import org.pycno.partition.mesh.NodalField;
import org.pycno.partition.mesh.NodeSpace;
import org.pycno.partition.mpi.Communicator;
import org.pycno.solver.state.SolverException;
import org.pycno.solver.state.StateReader;

class CheckpointsTest {
  private static final Identity IDENTITY = new Identity("mesh", 1, Map.of(), "");
  private static final List<Snapshot> SNAPSHOTS = List.of(new Snapshot(0, 0, 0.1 + 0.2));
  private static final int DAMAGES = 300;

  @TempDir Path folder;

  @Test
  void whatOneRankWritesItReadsAndAnyDamageIsNoticed() throws IOException {
    new RunFolder(folder).clear();
    Writer.check(folder.toString());
    assertOnlyTheNewestAreKept();
    Reader.check(folder.toString());
  }

  @Test
  @Launches
  void whatSomeRanksWriteOthersReadAndAnyDamageIsNoticed() throws IOException {
    new RunFolder(folder).clear();
    OnRanks.openMpi(3).brief().succeed(Writer.class, folder.toString());
    assertOnlyTheNewestAreKept();
    OnRanks.openMpi(2).brief().succeed(Reader.class, folder.toString());
  }

  private void assertOnlyTheNewestAreKept() {
    assertArrayEquals(
        new String[] {"integrals.csv", "step-000000002.h5", "step-000000003.h5"},
        Arrays.stream(folder.resolve("checkpoints").toFile().list()).sorted().toArray());
  }

  static final class Writer {
    public static void main(String[] arguments) {
      OnRanks.asRank(() -> check(arguments[0]));
    }

    static void check(String folder) {
      Checkpoints checkpoints = checkpoints(folder);
      assertTrue(checkpoints.newest().isEmpty());
      NodeSpace space = space();
      for (int step = 1; step <= 3; step++) {
        write(checkpoints, step, field(space, step));
      }
      NodalField poisoned = field(space, 4);
      if (Communicator.world().rank() == Communicator.world().size() - 1) {
        poisoned.values()[poisoned.offset()] = Double.NaN;
      }
      assertThrows(SolverException.class, () -> write(checkpoints, 4, poisoned));
    }

    private static void write(Checkpoints checkpoints, int step, NodalField field) {
      IntegralTable table = IntegralTable.of(Map.of("front", fronts(step)));
      checkpoints.write(
          IDENTITY,
          new RunRecord(step, step / 3.0, table, SNAPSHOTS),
          state -> {
            state.numbers("steps", new double[] {step, Math.PI});
            state.numbers("none", new double[0]);
            state.field("density", field);
          });
    }
  }

  static final class Reader {
    public static void main(String[] arguments) {
      OnRanks.asRank(() -> check(arguments[0]));
    }

    static void check(String folder) throws IOException {
      Checkpoints checkpoints = checkpoints(folder);
      NodeSpace space = space();
      assertEquals(3, checkNewest(checkpoints, space));
      damageAtRandom(checkpoints, space);
      refusesWhatItCannotRead(checkpoints);
      Path future = checkpoints.folder().checkpoint(9);
      try (ParallelFile file = ParallelFile.create(Communicator.world(), future, 3)) {
        file.publish();
      }
      String refusal = assertThrows(InputException.class, checkpoints::newest).getMessage();
      assertTrue(refusal.contains("format version 3"), refusal);
    }

    /** Root may read any file, so a folder stands in for one that the system will not deliver. */
    private static void refusesWhatItCannotRead(Checkpoints checkpoints) throws IOException {
      if (Communicator.world().isRoot()) {
        Files.createDirectory(checkpoints.folder().checkpoint(8));
      }
      String refusal = assertThrows(EnvironmentException.class, checkpoints::newest).getMessage();
      assertTrue(refusal.contains("step-000000008.h5"), refusal);
    }

    /** Damage to padding may pass, but whichever checkpoint is chosen must be exactly right. */
    private static void damageAtRandom(Checkpoints checkpoints, NodeSpace space)
        throws IOException {
      Path path = checkpoints.folder().checkpoint(3);
      byte[] whole = Files.readAllBytes(path);
      Random random = new Random(1);
      int noticed = 0;
      for (int trial = 0; trial < DAMAGES; trial++) {
        int place = random.nextInt(whole.length);
        byte[] damaged = Arrays.copyOf(whole, trial % 10 == 0 ? place + 1 : whole.length);
        damaged[place] ^= (byte) (1 << random.nextInt(8));
        Communicator.world().barrier();
        if (Communicator.world().isRoot()) {
          Files.write(path, damaged);
        }
        noticed += checkNewest(checkpoints, space) == 2 ? 1 : 0;
      }
      assertTrue(noticed > DAMAGES / 2, noticed + " noticed");
    }

    private static long checkNewest(Checkpoints checkpoints, NodeSpace space) {
      Checkpoint checkpoint = checkpoints.newest().orElseThrow();
      RunRecord run = checkpoint.run();
      assertEquals(IDENTITY, checkpoint.identity());
      assertEquals(SNAPSHOTS, run.snapshots());
      assertEquals(run.step() / 3.0, run.time());
      if (Communicator.world().isRoot()) {
        assertArrayEquals(fronts(run.step()), run.integrals().column("front"));
      }
      checkpoint.readState(state -> checkState(state, run, space));
      return run.step();
    }

    private static void checkState(StateReader state, RunRecord run, NodeSpace space) {
      assertArrayEquals(new double[] {run.step(), Math.PI}, state.numbers("steps"));
      assertArrayEquals(new double[0], state.numbers("none"));
      assertTrue(state.has("density"));
      assertFalse(state.has("velocity"));
      NodalField restored = field(space, 0);
      state.field("density", restored);
      assertArrayEquals(field(space, run.step()).values(), restored.values());
    }
  }

  /** A row for each step, of which the first is NaN. */
  private static double[] fronts(long step) {
    return LongStream.rangeClosed(0, step).mapToDouble(row -> row / 3.0 * row / row).toArray();
  }

  private static Checkpoints checkpoints(String folder) {
    return new Checkpoints(Communicator.world(), new RunFolder(Path.of(folder)));
  }

  private static NodeSpace space() {
    Box box =
        new Box(
            new double[2],
            new double[] {1, 1},
            new int[] {9, 7},
            false,
            new boolean[] {true, false});
    return Mesh.distribute(box, Communicator.world()).space(3);
  }

  private static NodalField field(NodeSpace space, long step) {
    int offset = 5;
    double[] xy = space.coordinates();
    double[] values = new double[offset + space.localCount()];
    for (int node = 0; node < space.localCount(); node++) {
      values[offset + node] = step + Math.sin(xy[2 * node] + 10 * xy[2 * node + 1]);
    }
    return new NodalField(space, values, offset);
  }
}
