package dev.whittle.core.polyhedron;

/**
 * An oriented box for each node of a tree. A box lies along the principal axes of its points, so on
 * a wall, a slope or the surface of a partly peeled cloud it is thin along the normal.
 *
 * <p>A box is a centre, three half edges and a slack for its own rounding. After overflow it holds
 * NaN or an infinite slack, and rules nothing out.
 */
final class OrientedBoxes {
  private static final int STRIDE = 13;
  static final int BYTES_PER_BOX = STRIDE * Double.BYTES;

  /**
   * A margin of the proof. Axes that are orthonormal to 2^-46, rounded projections, and normals
   * within 2^-44 together move a height by less than this share of the 1-norms of the box and of
   * its distance.
   */
  private static final double ERROR = 0x1p-41;

  /** Tuning: the number of points that choose the axes. */
  private static final int SAMPLE = 64;

  private final double[] xyz;
  private final double[] boxes;
  private final double[] spread = new double[9];
  private final double[] axes = new double[9];

  OrientedBoxes(double[] xyz, int count) {
    this.xyz = xyz;
    boxes = new double[STRIDE * count];
  }

  /** Fits a box to the first {@code count} of some points, of which there is at least one. */
  void fit(int box, int[] points, int count) {
    int at = STRIDE * box;
    int anchor = 3 * points[count / 2];
    measureSpread(anchor, points, count);
    findAxes();
    System.arraycopy(xyz, anchor, boxes, at, 3);
    double slack = Mesh.UNDERFLOW;
    for (int axis = 0; axis < 9; axis += 3) {
      double least = 0;
      double greatest = 0;
      for (int i = 0; i < count; i++) {
        int p = 3 * points[i];
        double along =
            axes[axis] * (xyz[p] - xyz[anchor])
                + axes[axis + 1] * (xyz[p + 1] - xyz[anchor + 1])
                + axes[axis + 2] * (xyz[p + 2] - xyz[anchor + 2]);
        if (!(along >= least && along <= greatest)) { // seldom, and quicker than min and max
          least = Math.min(least, along);
          greatest = Math.max(greatest, along);
        }
      }
      for (int k = 0; k < 3; k++) {
        boxes[at + k] += axes[axis + k] * (least + greatest) / 2;
        boxes[at + 3 + axis + k] = axes[axis + k] * (greatest - least) / 2;
        slack += 0x1p-53 * Math.abs(boxes[at + k]);
      }
      slack += ERROR * 2 * (greatest - least);
    }
    boxes[at + 12] = slack;
  }

  /** The height of a box's top above one of a cap's planes, within {@link #error}. */
  double top(int box, Cap cap, int plane) {
    int at = STRIDE * box;
    return cap.height(plane, boxes, at)
        + Math.abs(cap.along(plane, boxes, at + 3))
        + (Math.abs(cap.along(plane, boxes, at + 6)) + Math.abs(cap.along(plane, boxes, at + 9)));
  }

  /** The error of the height of this box, or of a point in it, above any of a cap's planes. */
  double error(int box, Cap cap) {
    return ERROR * (cap.distance(boxes, STRIDE * box) + cap.radius()) + boxes[STRIDE * box + 12];
  }

  /** The covariance matrix of a sample, at any scale. */
  private void measureSpread(int anchor, int[] points, int count) {
    double sx = 0;
    double sy = 0;
    double sz = 0;
    double xx = 0;
    double xy = 0;
    double xz = 0;
    double yy = 0;
    double yz = 0;
    double zz = 0;
    int taken = 0;
    for (int i = 0, stride = 1 + count / SAMPLE; i < count; i += stride, taken++) {
      double x = xyz[3 * points[i]] - xyz[anchor];
      double y = xyz[3 * points[i] + 1] - xyz[anchor + 1];
      double z = xyz[3 * points[i] + 2] - xyz[anchor + 2];
      sx += x;
      sy += y;
      sz += z;
      xx += x * x;
      xy += x * y;
      xz += x * z;
      yy += y * y;
      yz += y * z;
      zz += z * z;
    }
    spread[0] = xx * taken - sx * sx;
    spread[4] = yy * taken - sy * sy;
    spread[8] = zz * taken - sz * sz;
    spread[1] = xy * taken - sx * sy;
    spread[2] = xz * taken - sx * sz;
    spread[5] = yz * taken - sy * sz;
    spread[3] = spread[1];
    spread[6] = spread[2];
    spread[7] = spread[5];
  }

  /** Jacobi's method. Any rotation gives a valid box, so it need not converge. */
  private void findAxes() {
    for (int i = 0; i < 9; i++) {
      axes[i] = i % 4 == 0 ? 1 : 0;
    }
    for (int sweep = 0; sweep < 4; sweep++) {
      boolean turned = rotate(0, 1, 2);
      turned |= rotate(0, 2, 1);
      turned |= rotate(1, 2, 0);
      if (!turned) {
        return;
      }
    }
  }

  /** Turns axes p and q about axis r, unless that would barely thin the box. */
  private boolean rotate(int p, int q, int r) {
    double pq = spread[3 * p + q];
    if (!(pq * pq > 0.01 * Math.abs(spread[4 * p] * spread[4 * q]))) {
      return false;
    }
    double theta = (spread[4 * q] - spread[4 * p]) / (2 * pq);
    double tangent = Math.copySign(1, theta) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
    double cosine = 1 / Math.sqrt(tangent * tangent + 1);
    double sine = tangent * cosine;
    spread[4 * p] -= tangent * pq;
    spread[4 * q] += tangent * pq;
    spread[3 * p + q] = 0;
    spread[3 * q + p] = 0;
    turn(spread, 3 * r + p, 3 * r + q, cosine, sine);
    spread[3 * p + r] = spread[3 * r + p];
    spread[3 * q + r] = spread[3 * r + q];
    for (int k = 0; k < 3; k++) {
      turn(axes, 3 * p + k, 3 * q + k, cosine, sine);
    }
    return true;
  }

  private static void turn(double[] values, int i, int j, double cosine, double sine) {
    double first = values[i];
    values[i] = cosine * first - sine * values[j];
    values[j] = sine * first + cosine * values[j];
  }
}
