package org.pycno.partition.index;

import java.util.Arrays;

/** Numbers distinct keys 0, 1, 2, ... as they first appear, in about 16 bytes a key. */
public final class LongIndex {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;
  private static final int MAX_SLOTS = 1 << 30;

  private long[] keys;

  /** Open addressing. A slot holds a key's number plus one, or zero. */
  private int[] slots;

  private int size;

  public LongIndex(int expectedSize) {
    keys = new long[Math.max(expectedSize, 16)];
    slots = new int[(int) Math.min(MAX_SLOTS, Long.highestOneBit(3L * keys.length))];
  }

  public int size() {
    return size;
  }

  public long key(int number) {
    return keys[number];
  }

  /** The key's number, which is new if the key is. */
  public int number(long key) {
    int slot = slotOf(key);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, size + size / 2);
    }
    keys[size++] = key;
    slots[slot] = size;
    if (size > slots.length / 4 * 3) {
      slots = new int[Math.multiplyExact(slots.length, 2)];
      for (int number = 0; number < size; number++) {
        slots[slotOf(keys[number])] = number + 1;
      }
    }
    return size - 1;
  }

  private int slotOf(long key) {
    int mask = slots.length - 1;
    int slot = (int) ((key * GOLDEN_RATIO) >>> Long.numberOfLeadingZeros(mask));
    while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
