package dev.whittle.connectors.group;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.select.FieldValues;
import dev.whittle.connectors.select.LabelledPoints;
import dev.whittle.core.Points;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** The bytes of a piece. They last no longer than the job's attempt, and are never in its state. */
final class PieceCodec {
  private PieceCodec() {}

  /** The file's id, the group's path, and each point's coordinates, position and later fields. */
  static byte[] encode(String file, LabelledPoints piece) {
    Cloud cloud = piece.cloud();
    int size = cloud.points().size();
    int length = 8 + length(List.of(file)) + length(piece.path()) + 28 * size;
    for (FieldValues field : piece.fields()) {
      length += length(field.names()) + 4 * size;
    }
    ByteBuffer out = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    putTexts(List.of(file), out);
    putTexts(piece.path(), out);
    out.putInt(size).putInt(piece.fields().size());
    for (double coordinate : cloud.points().xyz()) {
      out.putDouble(coordinate);
    }
    for (int point = 0; point < size; point++) {
      out.putInt(cloud.position(point));
    }
    for (FieldValues field : piece.fields()) {
      putTexts(field.names(), out);
      for (int code : field.codes()) {
        out.putInt(code);
      }
    }
    return out.array();
  }

  /** The piece, in a cloud that has its file's id. */
  static LabelledPoints decode(ByteBuffer bytes) {
    ByteBuffer in = bytes.order(ByteOrder.LITTLE_ENDIAN);
    String file = texts(in).get(0);
    List<String> path = texts(in);
    int size = in.getInt();
    int fieldCount = in.getInt();
    double[] xyz = new double[3 * size];
    for (int i = 0; i < xyz.length; i++) {
      xyz[i] = in.getDouble();
    }
    Points points = Points.ofXyz(xyz);
    Cloud cloud = Cloud.of(file, file, points, 3).withPoints(points, ints(size, in), null);
    List<FieldValues> fields = new ArrayList<>();
    while (fields.size() < fieldCount) {
      List<String> names = texts(in);
      fields.add(new FieldValues(ints(size, in), names));
    }
    return new LabelledPoints(cloud, path, fields, null);
  }

  private static int length(List<String> texts) {
    return 4 + texts.stream().mapToInt(text -> 4 + 2 * text.length()).sum();
  }

  private static void putTexts(List<String> texts, ByteBuffer out) {
    out.putInt(texts.size());
    for (String text : texts) {
      out.putInt(text.length());
      text.chars().forEach(c -> out.putChar((char) c));
    }
  }

  private static List<String> texts(ByteBuffer in) {
    List<String> texts = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      char[] text = new char[in.getInt()];
      for (int i = 0; i < text.length; i++) {
        text[i] = in.getChar();
      }
      texts.add(new String(text));
    }
    return texts;
  }

  private static int[] ints(int count, ByteBuffer in) {
    int[] values = new int[count];
    for (int i = 0; i < count; i++) {
      values[i] = in.getInt();
    }
    return values;
  }
}
