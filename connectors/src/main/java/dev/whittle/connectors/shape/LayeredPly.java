package dev.whittle.connectors.shape;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.whittle.connectors.result.Result.Chain;
import dev.whittle.core.Points;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A whole cloud as binary PLY, with each point's depth, its layer, and a colour that shows it. */
final class LayeredPly {
  private static final String PROPERTIES =
      """
      property double depth
      property int layer
      property uchar red
      property uchar green
      property uchar blue
      end_header
      """;
  private static final int RECORD_BYTES = 4 * Double.BYTES + Integer.BYTES + 3;
  private static final int[] RAMP = {0x5f62c4, 0x9a55c2, 0xdf5d90, 0xf99659, 0xfbe48a};

  private LayeredPly() {}

  static void write(Points points, Chain chain, @Nullable String crs, OutputStream out)
      throws IOException {
    String header =
        Ply.headerUpToZ("binary_little_endian", Plain.crsComment("comment", crs), points.size())
            + PROPERTIES;
    out.write(header.getBytes(US_ASCII));
    ByteBuffer record = ByteBuffer.allocate(RECORD_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (int point = 0; point < points.size(); point++) {
      record.clear();
      record.putDouble(points.x(point)).putDouble(points.y(point)).putDouble(points.z(point));
      // A point in no core has no depth. Viewers choke on infinity, and no angle is below 0.
      record.putDouble(Math.max(0, chain.depth()[point])).putInt(layer(chain, point));
      putColour(record, shade(chain, point));
      out.write(record.array());
    }
  }

  /** How many cores hold a point. */
  private static int layer(Chain chain, int point) {
    int at = Arrays.binarySearch(chain.qualities(), chain.depth()[point]);
    return at >= 0 ? at + 1 : -at - 1;
  }

  /** From 0 for a point of the outermost core alone to 1 for one of the innermost. */
  static double shade(Chain chain, int point) {
    int cores = chain.qualities().length;
    int layer = layer(chain, point);
    return layer == 0 ? 0 : cores == 1 ? 1 : (layer - 1.0) / (cores - 1);
  }

  private static void putColour(ByteBuffer record, double shade) {
    double at = shade * (RAMP.length - 1);
    int stop = Math.min((int) at, RAMP.length - 2);
    for (int shift = 16; shift >= 0; shift -= 8) {
      int from = RAMP[stop] >> shift & 0xff;
      int to = RAMP[stop + 1] >> shift & 0xff;
      record.put((byte) Math.round(from + (to - from) * (at - stop)));
    }
  }
}
