package org.pycno.io.checkpoint;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.pycno.io.results.Snapshot;
import org.pycno.partition.mesh.NodeSpace;

/**
 * The table of contents of a checkpoint, stored in it as JSON.
 *
 * @param columns the names of the integrals
 * @param history the rows of integrals so far, and their checksum. Version 1 has none, but holds
 *     the integrals themselves, column by column
 * @param arrays every other dataset of the file, by path; all are vectors of reals
 */
record Manifest(
    long step,
    double time,
    Identity identity,
    List<Snapshot> snapshots,
    List<String> columns,
    @Nullable Array history,
    Map<String, Array> arrays) {
  static final int FORMAT_VERSION = 2;
  static final String DATASET = "manifest";
  static final String CHECKSUM_ATTRIBUTE = "manifest_crc32";
  static final String INTEGRALS = "integrals";
  static final String FIELDS = "fields/";
  static final String NUMBERS = "numbers/";

  /**
   * The dataset that has the canonical number of each value of the fields in a space. Version 1 has
   * none: its fields are in that order.
   */
  static String nodes(NodeSpace space) {
    return "nodes/degree_" + space.degree();
  }

  private static final Gson JSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .create();

  /** The length and the checksum of a dataset. */
  record Array(long length, long checksum) {
    /**
     * A slice's part of the checksum. The parts are added with wrap-around, so the total does not
     * depend on who holds which slice.
     */
    static long checksum(long start, double[] slice) {
      long sum = 0;
      for (int i = 0; i < slice.length; i++) {
        sum += checksum(start + i, slice[i]);
      }
      return sum;
    }

    /**
     * Mixes a value with its position by SplitMix64's finaliser, which is one to one: changing a
     * single value always changes the total.
     */
    static long checksum(long position, double value) {
      long bits = Double.doubleToRawLongBits(value) + (position + 1) * 0x9e3779b97f4a7c15L;
      bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
      bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
      return bits ^ (bits >>> 31);
    }
  }

  byte[] toBytes() {
    return JSON.toJson(this).getBytes(StandardCharsets.UTF_8);
  }

  static Manifest fromBytes(byte[] bytes) {
    return JSON.fromJson(new String(bytes, StandardCharsets.UTF_8), Manifest.class);
  }

  static long crc32(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return crc.getValue();
  }
}
