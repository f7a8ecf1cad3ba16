package dev.whittle.connectors.select;

/** The order of points by position, which settles ties in the same way for any order of input. */
public final class PointOrder {
  private PointOrder() {}

  /** Orders two points by x, then y, then z. */
  public static int compare(double[] xyz, int a, int b) {
    for (int axis = 0; axis < 3; axis++) {
      if (xyz[3 * a + axis] != xyz[3 * b + axis]) {
        return xyz[3 * a + axis] < xyz[3 * b + axis] ? -1 : 1;
      }
    }
    return 0;
  }
}
