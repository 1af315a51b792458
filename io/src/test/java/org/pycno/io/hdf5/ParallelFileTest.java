package org.pycno.io.hdf5;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.Launches;
import org.pycno.partition.OnRanks;
import org.pycno.partition.mpi.Communicator;

@Launches
class ParallelFileTest {
  /** Rank 0 needs several transfers, rank 1 has nothing, and rank 2 needs one. */
  private static final int[] FIRST_ROWS = {0, 5_000_000, 5_000_000, 5_000_007};

  @Test
  void unevenAndEmptyRanksWriteOneFile(@TempDir Path folder) {
    String output = OnRanks.openMpi(3).brief().succeed(ParallelFileTest.class, folder.toString());
    assertEquals("", output, "HDF5 prints nothing itself");
    assertArrayEquals(new String[] {"whole.h5"}, folder.toFile().list());
    try (HdfFile file = new HdfFile(folder.resolve("whole.h5"))) {
      assertEquals(7L, file.getAttribute("format_version").getData());
      assertEquals(0.1, file.getAttribute("time").getData());
      assertArrayEquals(
          IntStream.range(0, FIRST_ROWS[3]).asDoubleStream().toArray(),
          (double[]) file.getDatasetByPath("group/reals").getData());
      assertArrayEquals(
          new long[][] {{1, 1L << 40}, {2, 2L << 40}, {2, 2L << 40}},
          (long[][]) file.getDatasetByPath("pairs").getData());
      assertEquals(0, file.getDatasetByPath("nothing").getSize());
    }
  }

  @Test
  void aRankThatFailsAloneEndsTheJob(@TempDir Path folder) {
    Path file = folder.resolve("never.h5");
    OnRanks.Result result = OnRanks.openMpi(2).brief().launch(LoneFailure.class, file.toString());
    assertEquals(1, result.exit());
    assertTrue(result.output().contains("NegativeArraySizeException"), result.output());
    assertTrue(Files.notExists(file));
  }

  public static void main(String[] arguments) {
    OnRanks.asRank(
        () -> {
          failOnAllRanks(Communicator.world(), Path.of(arguments[0]));
          write(Communicator.world(), Path.of(arguments[0], "whole.h5"));
        });
  }

  private static void write(Communicator ranks, Path path) {
    int rank = ranks.rank();
    try (ParallelFile file = ParallelFile.create(ranks, path, 7)) {
      file.attribute("time", 0.1);
      file.write(
          "group/reals",
          IntStream.range(FIRST_ROWS[rank], FIRST_ROWS[rank + 1]).asDoubleStream().toArray());
      file.write(
          "pairs",
          ParallelFile.Type.INT64,
          2,
          rank,
          (first, count, buffer) -> {
            for (int row = 0; row < count; row++) {
              buffer.putLong(rank).putLong((long) rank << 40);
            }
          });
      file.write("nothing", new double[0]);
      file.publish();
    }
  }

  /** One rank fails while the others wait for it in a write. */
  static final class LoneFailure {
    public static void main(String[] arguments) {
      OnRanks.asRank(
          () -> {
            Communicator ranks = Communicator.world();
            try (ParallelFile file = ParallelFile.create(ranks, Path.of(arguments[0]), 1)) {
              file.write("values", new double[-ranks.rank()]);
            }
          });
    }
  }

  private static void failOnAllRanks(Communicator ranks, Path folder) {
    assertFails("No such file", () -> ParallelFile.create(ranks, folder.resolve("no/file.h5"), 1));
    try (ParallelFile file = ParallelFile.create(ranks, folder.resolve("discarded.h5"), 1)) {
      file.write("twice", new double[1]);
      assertFails("discarded.h5: name already exists", () -> file.write("twice", new double[1]));
    }
  }

  private static void assertFails(String words, Runnable action) {
    String message = assertThrows(EnvironmentException.class, action::run).getMessage();
    assertTrue(message.contains(words), message);
  }
}
