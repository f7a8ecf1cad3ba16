package dev.whittle.connectors.read;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A writer for each variant of each point format, made from the specifications. */
enum Sample {
  LAS_1("las", true, true, s -> new LasWriter(s, 1).las()),
  LAS_5("LAS", true, true, s -> new LasWriter(s, 5).las()),
  LAS_8("las", true, true, s -> new LasWriter(s, 8).las()),
  LAZ_CHUNKED("laz", true, true, s -> new LasWriter(s, 0).laz()),
  LAZ_LAYERED("laz", true, true, s -> new LasWriter(s, 6).laz()),
  E57("e57", true, true, E57Writer::of),
  PLY_LITTLE("ply", true, true, s -> ply(s, LITTLE_ENDIAN, false)),
  PLY_BIG_WITH_LISTS("ply", true, true, s -> ply(s, BIG_ENDIAN, true)),
  PLY_TEXT(
      "ply",
      false,
      true,
      s -> text(plyHeader(s, "ascii", true) + s.rows("$C $Z 2 7 8 $X $T $Y\n") + "3 0 1 2\n")),
  PCD_BINARY("pcd", true, true, s -> pcd(s, false)),
  PCD_COMPRESSED("pcd", true, true, s -> pcd(s, true)),
  PCD_TEXT("pcd", false, true, s -> text(pcdHeader(s, "ascii") + s.rows("$C 0 0 0 $X $Y $Z $T\n"))),
  NPY_ROWS("npy", true, false, s -> npy(s, false)),
  NPY_COLUMNS("npy", true, false, s -> npy(s, true)),
  NPY_RECORDS("npy", true, true, Sample::npyRecords),
  KITTI("bin", false, false, s -> floats(s, 1)),
  NUSCENES("pcd.bin", false, false, s -> floats(s, 2)),
  STL_BINARY("stl", true, false, Sample::stl),
  STL_TEXT(
      "stl",
      false,
      false,
      s ->
          text(
              "solid vertex\nfacet normal 0 0 1\nouter loop\n"
                  + s.rows(" vertex $X $Y $Z\n")
                  + "endloop\nendfacet\nendsolid vertex")),
  OBJ(
      "obj",
      false,
      false,
      s -> text("mtllib none.mtl\n" + s.rows("v $X \\\n $Y $Z 1 0 0\nvn 0 0 1\n"))),
  OFF(
      "off",
      false,
      false,
      s -> text("# mesh\nCOFF" + s.size() + " 1 0\n\n" + s.rows("$X $Y $Z 9 9 9 9\n") + "3 0 1 2")),
  PTX(
      "ptx",
      false,
      false,
      s ->
          text(
              "1\n"
                  + s.size()
                  + "\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n0 1 0 0\n1 0 0 0\n0 0 1 0\n0 0 0 1\n"
                  + s.rows("$Y $X $Z 0.5\n"))),
  PTS("pts", false, false, s -> text(s.size() + "\r\n" + s.rows("$X $Y $Z -7 1 2 3\r\n"))),
  XYZ("xyz", false, false, s -> text("# points\n" + s.rows("$X $Y $Z\n"))),
  CSV("csv", false, true, s -> text("Tree ID,Z,Class,Y,X\n" + s.rows("$T,$Z,$C,$Y,$X\n"))),
  CSV_GZIP("csv.gz", true, true, s -> Reading.gzip(CSV.write(s))),
  PLY_GZIP("ply.gz", true, true, s -> Reading.gzip(PLY_LITTLE.write(s))),
  CSV_BZIP2("csv.bz2", true, true, s -> Packing.bzip2(CSV.write(s))),
  LAZ_ZSTD("laz.zst", true, true, s -> Packing.zstd(LAZ_LAYERED.write(s))),
  CSV_WKT(
      "csv",
      false,
      true,
      s -> text("class,WKT,tree_id\n" + s.rows("$C,\"POINT Z ($X $Y $Z)\",$T\n"))),
  COLMAP(
      "txt",
      false,
      false,
      s ->
          text(
              "# POINT3D_ID, X, Y, Z, R, G, B, ERROR, TRACK[] as (IMAGE_ID, POINT2D_IDX)\n"
                  + s.rows("$T $X $Y $Z 1 2 3 0.5 3 17 4 9\n"))),
  GEOJSON_SEQUENCE(
      "geojsonl",
      false,
      true,
      s ->
          text(
              (s.rows(
                          "\u001e{'properties':{'class':$C,'tree_id':$T},'geometry':{'coordinates':[$X,$Y,$Z]}}\n")
                      + "\u001e{'geometry':null}")
                  .replace('\'', '"'))),
  WKT("wkt", false, false, s -> text("MULTIPOINT ZM (" + s.rows("($X $Y $Z 5), ") + "EMPTY)")),
  GEOJSON("geojson", true, true, Sample::geoJson);

  final String extension;

  /** Whether a cut at any byte can be told from a whole file. */
  final boolean showsCuts;

  final boolean hasFields;
  private final Function<Scan, byte[]> writer;

  Sample(String extension, boolean showsCuts, boolean hasFields, Function<Scan, byte[]> writer) {
    this.extension = extension;
    this.showsCuts = showsCuts;
    this.hasFields = hasFields;
    this.writer = writer;
  }

  /** The file. STL needs a number of points that three divides. */
  byte[] write(Scan scan) {
    return writer.apply(scan);
  }

  private static byte[] text(String text) {
    return text.getBytes(UTF_8);
  }

  private static String plyHeader(Scan scan, String format, boolean list) {
    return "ply\nformat "
        + format
        + " 1.0\nelement vertex "
        + scan.size()
        + "\nproperty uchar classification\ncomment anywhere\nproperty float32 z\n"
        + (list ? "property list short int others\n" : "")
        + "property double x\nproperty uint16 tree_id\nproperty float y\n"
        + "element face 1\nproperty list uchar int vertex_indices\nend_header\n";
  }

  private static byte[] ply(Scan scan, ByteOrder order, boolean list) {
    String format = order == BIG_ENDIAN ? "binary_big_endian" : "binary_little_endian";
    ByteBuffer out = scan.buffer().order(order).put(text(plyHeader(scan, format, list)));
    for (int i = 0; i < scan.size(); i++) {
      out.put((byte) Scan.classOf(i)).putFloat((float) scan.at(i, 2));
      if (list) {
        out.putShort((short) (i % 4)).put(new byte[4 * (i % 4)]);
      }
      out.putDouble(scan.at(i, 0)).putChar((char) Scan.treeOf(i)).putFloat((float) scan.at(i, 1));
    }
    return Scan.written(out.put((byte) 3).put(new byte[12]));
  }

  private static String pcdHeader(Scan scan, String data) {
    return "# .PCD\nVERSION .7\nFIELDS label _ X Y Z treeid\nSIZE 1 1 8 4 4 2\nTYPE U u F f F I\n"
        + "COUNT 1 3 1 1 1 1\nWIDTH "
        + scan.size()
        + "\nHEIGHT 1\nPOINTS "
        + scan.size()
        + "\nDATA "
        + data
        + "\n";
  }

  private static byte[] pcd(Scan scan, boolean compressed) {
    ByteBuffer data = scan.buffer();
    int n = scan.size();
    for (int cell = 0; cell < 6 * n; cell++) {
      int i = compressed ? cell % n : cell / 6;
      int field = compressed ? cell / n : cell % 6;
      switch (field) {
        case 0 -> data.put((byte) Scan.classOf(i));
        case 1 -> data.put(new byte[3]);
        case 2 -> data.putDouble(scan.at(i, 0));
        case 5 -> data.putShort((short) Scan.treeOf(i));
        default -> data.putFloat((float) scan.at(i, field - 2));
      }
    }
    byte[] plain = Scan.written(data);
    ByteBuffer out =
        scan.buffer().put(text(pcdHeader(scan, compressed ? "binary_compressed" : "binary")));
    if (!compressed) {
      return Scan.written(out.put(plain));
    }
    // LZF of literal runs alone.
    out.putInt(plain.length + (plain.length + 31) / 32).putInt(plain.length);
    for (int at = 0; at < plain.length; at += 32) {
      int run = Math.min(32, plain.length - at);
      out.put((byte) (run - 1)).put(plain, at, run);
    }
    return Scan.written(out);
  }

  /** The start of a NumPy file, in version 1 or 2. */
  static ByteBuffer npyHeader(int version, String descr, boolean fortran, String shape) {
    byte[] header =
        text(
            "{'descr': %s, 'fortran_order': %s, 'shape': %s, }\n"
                .formatted(descr, fortran ? "True" : "False", shape));
    ByteBuffer out = ByteBuffer.allocate(1 << 15).order(LITTLE_ENDIAN);
    out.put((byte) 0x93).put(text("NUMPY")).putChar((char) version).putChar((char) header.length);
    return out.put(new byte[version == 1 ? 0 : 2]).put(header);
  }

  private static byte[] npy(Scan scan, boolean fortran) {
    int n = scan.size();
    ByteBuffer out =
        npyHeader(fortran ? 2 : 1, fortran ? "'>f8'" : "'<f8'", fortran, "(" + n + ", 4)");
    out.order(fortran ? BIG_ENDIAN : LITTLE_ENDIAN);
    for (int cell = 0; cell < 4 * n; cell++) {
      int axis = fortran ? cell / n : cell % 4;
      out.putDouble(axis == 3 ? -1 : scan.at(fortran ? cell % n : cell / 4, axis));
    }
    return Scan.written(out);
  }

  private static byte[] npyRecords(Scan scan) {
    String fields =
        "[('name', '<U2'), ('Y', '>f4'), ('X', '<f8'), ('rgb', '|u1', (3,)), ('Z', '<f4'), ('class', '|u1'), ('TreeId', '<i8')]";
    ByteBuffer out = npyHeader(1, fields, false, "(" + scan.size() + ",)");
    for (int i = 0; i < scan.size(); i++) {
      out.putLong('a').order(BIG_ENDIAN).putFloat((float) scan.at(i, 1)).order(LITTLE_ENDIAN);
      out.putDouble(scan.at(i, 0)).put(new byte[3]).putFloat((float) scan.at(i, 2));
      out.put((byte) Scan.classOf(i)).putLong(Scan.treeOf(i));
    }
    return Scan.written(out);
  }

  static byte[] floats(Scan scan, int further) {
    ByteBuffer out = scan.buffer();
    for (int i = 0; i < scan.xyz().length; i++) {
      out.putFloat((float) scan.xyz()[i]).put(new byte[i % 3 == 2 ? 4 * further : 0]);
    }
    return Scan.written(out);
  }

  /** Two chunks. Splat i of the first is at (2000, 1000, i), and the last at (11, 21, 31). */
  static byte[] packedSplats() {
    String box =
        Stream.of("min_x", "min_y", "min_z", "max_x", "max_y", "max_z")
            .map(name -> "property float " + name + "\n")
            .collect(Collectors.joining());
    String header =
        "ply\nformat binary_little_endian 1.0\nelement chunk 2\n"
            + box
            + "element vertex 257\nproperty uint packed_position\nend_header\n";
    ByteBuffer out = ByteBuffer.allocate(2048).order(LITTLE_ENDIAN).put(header.getBytes(UTF_8));
    IntStream.of(0, 0, 0, 2047, 1023, 2047, 10, 20, 30, 11, 21, 31).forEach(out::putFloat);
    IntStream.range(0, 256).forEach(i -> out.putInt(2000 << 21 | 1000 << 11 | i));
    return Scan.written(out.putInt(-1));
  }

  private static byte[] stl(Scan scan) {
    ByteBuffer out =
        scan.buffer().put(text("solid, yet binary")).position(80).putInt(scan.size() / 3);
    for (int i = 0; i < scan.xyz().length; i++) {
      out.put(new byte[i % 9 == 0 ? 12 : 0])
          .putFloat((float) scan.xyz()[i])
          .put(new byte[i % 9 == 8 ? 2 : 0]);
    }
    return Scan.written(out);
  }

  private static byte[] geoJson(Scan scan) {
    String feature =
        "{'geometry':{'coordinates':[$X,$Y,$Z],'type':'Point'},"
            + "'properties':{'coordinates':[1,2],'class':$C,'tree_id':'$T'}},\n";
    return text(
        ("{'type':'FeatureCollection','bbox':[0,0,1,1],'features':["
                + scan.rows(feature)
                + "{'geometry':null}]}")
            .replace('\'', '"'));
  }
}
