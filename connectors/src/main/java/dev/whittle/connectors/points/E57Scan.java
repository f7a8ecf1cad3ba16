package dev.whittle.connectors.points;

import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.core.Budget;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One scan of an E57 file: its records, turned Cartesian and moved by its pose. */
final class E57Scan {
  private static final List<String> CARTESIAN =
      List.of("cartesianX", "cartesianY", "cartesianZ", "cartesianInvalidState");
  private static final List<String> SPHERICAL =
      List.of("sphericalRange", "sphericalAzimuth", "sphericalElevation", "sphericalInvalidState");
  private static final int SECTION_HEADER = 32;
  private static final int DATA_PACKET = 1;
  private static final int LAST_PACKET_TYPE = 2;

  private final int number;
  private final E57Node points;
  private final long count;
  private final List<E57Node> fields = new ArrayList<>();
  private final @Nullable Pose pose;

  /** Takes the scan's element and its place among the scans, from 0. */
  E57Scan(E57Node scan, int number) {
    this.number = number;
    this.points = scan.child("points");
    this.count = points.integer("recordCount", 0);
    this.pose = pose(scan.child("pose"));
    PointSink.requireCount(count);
    addLeaves(points.child("prototype"));
  }

  long count() {
    return count;
  }

  void read(E57Pages pages, PointSink sink, Budget budget) throws IOException {
    if (count == 0) {
      return;
    }
    List<String> names = new ArrayList<>();
    fields.forEach(field -> names.add(field.name().substring(field.name().indexOf(':') + 1)));
    names.add("scan");
    boolean spherical = !names.containsAll(CARTESIAN.subList(0, 3));
    int[] axes = (spherical ? SPHERICAL : CARTESIAN).stream().mapToInt(names::indexOf).toArray();
    if (Math.min(axes[0], Math.min(axes[1], axes[2])) < 0) {
      throw fault(pages, "has neither Cartesian nor spherical coordinates");
    }
    if (pose == null) {
      sink.scanner(0, 0, 0);
    } else {
      pose.announce(sink);
    }
    int[] wanted = sink.wanted(names);
    int[] used =
        IntStream.concat(Arrays.stream(axes), Arrays.stream(wanted))
            .filter(field -> field >= 0 && field < fields.size())
            .distinct()
            .sorted()
            .toArray();
    E57Stream[] streams =
        Arrays.stream(used)
            .mapToObj(f -> new E57Stream(fields.get(f), budget))
            .toArray(E57Stream[]::new);
    double[] values = new double[names.size()];
    values[fields.size()] = number;
    ByteBuffer packet = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    long rest = openSection(pages, packet);
    for (long done = 0; done < count; ) {
      long ready = count - done;
      for (E57Stream stream : streams) {
        ready = Math.min(ready, stream.available());
      }
      if (ready == 0 && rest <= 0) {
        throw HeaderCounts.cutShort(
            "byte " + pages.position(), count, done, "points in scan " + number);
      } else if (ready == 0) {
        rest -= readPacket(pages, packet, used, streams);
      }
      for (long end = done + ready; done < end; done++) {
        for (int i = 0; i < used.length; i++) {
          values[used[i]] = streams[i].next();
        }
        add(values, axes, spherical, wanted, sink);
      }
    }
    Arrays.stream(streams).forEach(E57Stream::release);
  }

  private void add(double[] values, int[] axes, boolean spherical, int[] wanted, PointSink sink) {
    if (axes[3] >= 0 && values[axes[3]] != 0) {
      sink.drop();
      return;
    }
    for (int k = 0; k < wanted.length; k++) {
      sink.attribute(k, values[wanted[k]]);
    }
    double x = values[axes[0]];
    double y = values[axes[1]];
    double z = values[axes[2]];
    if (spherical) {
      double across = x * StrictMath.cos(z);
      z = x * StrictMath.sin(z);
      x = across * StrictMath.cos(y);
      y = across * StrictMath.sin(y);
    }
    if (pose == null) {
      sink.add(x, y, z);
    } else {
      pose.add(x, y, z, sink);
    }
  }

  /** Moves to the first packet, and returns how many bytes of packets the section may have. */
  private long openSection(E57Pages pages, ByteBuffer buffer) throws IOException {
    for (E57Node codec : points.child("codecs").children()) {
      if (codec.children().stream().anyMatch(c -> !c.name().matches("inputs|bitPackCodec"))) {
        throw fault(pages, "uses a codec other than bitPackCodec");
      }
    }
    pages.seek(points.integer("fileOffset", -1));
    pages.read(buffer, 0, SECTION_HEADER);
    if (buffer.get(0) != 1) {
      throw fault(pages, "does not lead to a section of points");
    }
    long rest = buffer.getLong(8) - SECTION_HEADER;
    if (rest > 0) {
      pages.seek(buffer.getLong(16));
    }
    return rest;
  }

  /** Hands the streams their shares of the next packet, and returns its length. */
  private int readPacket(E57Pages pages, ByteBuffer packet, int[] used, E57Stream[] streams)
      throws IOException {
    pages.read(packet, 0, 4);
    int type = packet.get(0) & 0xff;
    int length = packet.getChar(2) + 1;
    if (type > LAST_PACKET_TYPE || length < 4) {
      throw fault(pages, "has a damaged packet");
    }
    pages.read(packet, 4, length - 4);
    if (type != DATA_PACKET) {
      return length;
    }
    int at = 6 + 2 * fields.size();
    if (at > length || packet.getChar(4) != fields.size()) {
      throw fault(pages, "has a packet that does not have its " + fields.size() + " fields");
    }
    for (int field = 0, next = 0; next < used.length; field++) {
      int share = packet.getChar(6 + 2 * field);
      if (at + share > length) {
        throw fault(pages, "has a packet that is shorter than its fields");
      } else if (field == used[next]) {
        streams[next++].append(packet, at, share);
      }
      at += share;
    }
    return length;
  }

  /** Each leaf of the prototype has a stream, in document order. The nesting is limited. */
  private void addLeaves(E57Node parent) {
    for (E57Node node : parent.children()) {
      if (node.is("Structure") || node.is("Vector")) {
        addLeaves(node);
      } else {
        fields.add(node);
      }
    }
  }

  private static @Nullable Pose pose(E57Node pose) {
    E57Node turn = pose.child("rotation");
    E57Node shift = pose.child("translation");
    double[] quaternion =
        Stream.of("w", "x", "y", "z").mapToDouble(n -> turn.child(n).value()).toArray();
    double[] translation =
        Stream.of("x", "y", "z").mapToDouble(n -> shift.child(n).value()).toArray();
    return pose.children().isEmpty() ? null : Pose.of(quaternion, translation);
  }

  private BadInputException fault(E57Pages pages, String cause) {
    return new BadInputException("byte " + pages.position() + ": scan " + number + " " + cause);
  }
}
