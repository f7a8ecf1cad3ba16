package dev.whittle.core.curve.points;

/** Sorts by float keys, in linear time. */
public final class FloatOrder {
  private static final int DIGITS = 1 << Byte.SIZE;

  private FloatOrder() {}

  /** The indices of the keys, least key first. Equal keys keep their order. */
  public static int[] ascending(float[] keys) {
    long[] items = new long[keys.length];
    int[][] starts = new int[Float.BYTES][DIGITS + 1];
    for (int i = 0; i < keys.length; i++) {
      int bits = Float.floatToRawIntBits(keys[i]);
      int unsigned = bits ^ (bits >> 31 | Integer.MIN_VALUE);
      items[i] = (long) i << 32 | Integer.toUnsignedLong(unsigned);
      for (int place = 0; place < Float.BYTES; place++) {
        starts[place][(unsigned >>> Byte.SIZE * place & DIGITS - 1) + 1]++;
      }
    }
    long[] sorted = new long[keys.length];
    for (int place = 0; place < Float.BYTES; place++) {
      int[] next = starts[place];
      for (int digit = 0; digit < DIGITS; digit++) {
        next[digit + 1] += next[digit];
      }
      for (long item : items) {
        sorted[next[(int) item >>> Byte.SIZE * place & DIGITS - 1]++] = item;
      }
      long[] spare = items;
      items = sorted;
      sorted = spare;
    }
    int[] order = new int[keys.length];
    for (int i = 0; i < order.length; i++) {
      order[i] = (int) (items[i] >>> 32);
    }
    return order;
  }
}
