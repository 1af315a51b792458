package org.pycno.io.gmsh;

import com.google.gson.Gson;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.WritableGroup;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.pycno.partition.InputException;
import org.pycno.partition.mesh.MeshColumns;
import org.pycno.partition.mesh.MeshStore;
import org.pycno.partition.mesh.SimplexMesh;
import org.pycno.partition.mesh.StoredMesh;

/**
 * The HDF5 form of a Gmsh file: a {@link MeshStore} whose every block has a checksum. The file
 * stays open, so that replacing it cannot disturb a run.
 */
public final class ConvertedMesh implements MeshStore {
  private static final int FORMAT_VERSION = 1;
  private static final String HEADER = "header";
  private static final String CHECKSUMS = "_crc32";

  /**
   * All but the columns.
   *
   * @param source identifies the state of the Gmsh file
   */
  private record Header(
      int formatVersion,
      String source,
      GmshNotes notes,
      List<String> advice,
      StoredMesh.Outline outline) {}

  private final Path path;
  private final HdfFile file;
  private final Header header;

  private ConvertedMesh(Path path, HdfFile file) {
    this.path = path;
    this.file = file;
    byte[] json = (byte[]) file.getDatasetByPath(HEADER).getData();
    if (crc32(json) != ((int[]) file.getDatasetByPath(HEADER + CHECKSUMS).getData())[0]) {
      throw damaged();
    }
    header = new Gson().fromJson(new String(json, StandardCharsets.UTF_8), Header.class);
  }

  /** Opens a file, unless it is missing, unreadable, or was made from anything else. */
  static Optional<ConvertedMesh> open(Path path, String source) {
    HdfFile file = null;
    try {
      file = new HdfFile(path);
      ConvertedMesh mesh = new ConvertedMesh(path, file);
      if (mesh.header.formatVersion == FORMAT_VERSION && mesh.header.source.equals(source)) {
        return Optional.of(mesh);
      }
    } catch (RuntimeException unusable) {
      // It is only a copy, and is made again.
    }
    if (file != null) {
      file.close();
    }
    return Optional.empty();
  }

  static void write(Path path, String source, GmshNotes notes, SimplexMesh mesh) {
    List<String> advice = GmshAdvice.about(mesh);
    try (WritableHdfFile out = HdfFile.write(path)) {
      Map<String, WritableGroup> groups = new HashMap<>();
      StoredMesh.Outline outline =
          MeshColumns.write(
              mesh,
              (name, column) -> {
                String[] parts = name.split("/", 2);
                put(groups.computeIfAbsent(parts[0], out::putGroup), parts[1], column);
              });
      byte[] json =
          new Gson()
              .toJson(new Header(FORMAT_VERSION, source, notes, advice, outline))
              .getBytes(StandardCharsets.UTF_8);
      out.putDataset(HEADER, json);
      out.putDataset(HEADER + CHECKSUMS, new int[] {crc32(json)});
    }
  }

  private static void put(WritableGroup group, String name, Object column) {
    int length = Array.getLength(column);
    if (length > 0) {
      group.putDataset(name, column);
      group.putDataset(
          name + CHECKSUMS,
          IntStream.iterate(0, start -> start < length, start -> start + BLOCK)
              .map(start -> crc32(column, start, Math.min(BLOCK, length - start)))
              .toArray());
    }
  }

  public GmshNotes notes() {
    return header.notes;
  }

  /** See {@link GmshAdvice}. */
  public List<String> advice() {
    return header.advice;
  }

  /** See {@link GmshFile#toMesh}. */
  public StoredMesh toMesh(Set<String> preferred) {
    return new StoredMesh(header.outline, this, preferred);
  }

  @Override
  public int[] integers(String column, int first, int count) {
    return read(column, first, count, new int[count]);
  }

  @Override
  public double[] reals(String column, int first, int count) {
    return read(column, first, count, new double[count]);
  }

  private <T> T read(String column, int first, int count, T values) {
    try {
      for (int start = first / BLOCK * BLOCK; count > 0 && start < first + count; start += BLOCK) {
        Object block = block(column, start);
        int from = Math.max(start, first);
        System.arraycopy(
            block,
            from - start,
            values,
            from - first,
            Math.min(start + BLOCK, first + count) - from);
      }
      return values;
    } catch (RuntimeException e) {
      // On a damaged file jhdf throws its own exceptions, and those of buffers and casts.
      throw damaged();
    }
  }

  private Object block(String column, int start) {
    Dataset dataset = file.getDatasetByPath(column);
    int length = (int) Math.min(BLOCK, dataset.getSize() - start);
    Object block = dataset.getData(new long[] {start}, new int[] {length});
    int[] expected =
        (int[])
            file.getDatasetByPath(column + CHECKSUMS)
                .getData(new long[] {start / BLOCK}, new int[] {1});
    if (crc32(block, 0, length) != expected[0]) {
      throw damaged();
    }
    return block;
  }

  private InputException damaged() {
    return new InputException(
        path + " is damaged. Delete it, and it is made again from the Gmsh file.");
  }

  private static int crc32(Object column, int start, int length) {
    ByteBuffer bytes = ByteBuffer.allocate(length * Double.BYTES);
    if (column instanceof int[] integers) {
      bytes.asIntBuffer().put(integers, start, length);
    } else {
      bytes.asDoubleBuffer().put((double[]) column, start, length);
    }
    return crc32(bytes.array());
  }

  private static int crc32(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return (int) crc.getValue();
  }
}
