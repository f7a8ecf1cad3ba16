package dev.whittle.job.report;

import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.shape.StoredLayer;
import dev.whittle.job.report.Overview.Figures;
import dev.whittle.job.run.Run;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.flink.core.fs.Path;

/**
 * Which parts a summary.csv and a shapes.gpkg cover, and where each part's rows are in them.
 *
 * <p>The file is in gzip's format, which has a checksum. It holds the version, the release with its
 * columns, the length of this record as JSON, the JSON, and apart from that the order.
 *
 * @param parts newest first
 * @param order see {@link SummaryCsv#order}
 */
record ReportState(
    List<Part> parts,
    byte[] order,
    long tableChecksum,
    List<StoredLayer> layers,
    long shapesChecksum) {
  static final ReportState EMPTY = new ReportState(List.of(), new byte[0], 0, List.of(), 0);

  private static final int VERSION = 1;

  /** Another release may spell the same results differently. */
  private static final String WRITER = Run.release() + " " + SummaryCsv.HEADER;

  record Part(String key, Figures figures) {}

  /** Fails if the file is missing, damaged, or of another version or release. */
  static ReportState read(Path file) throws IOException {
    byte[] packed =
        Storage.read(file).orElseThrow(() -> new FileNotFoundException("it has no state"));
    try (var in = new DataInputStream(new GZIPInputStream(new ByteArrayInputStream(packed)))) {
      if (in.readInt() != VERSION || !in.readUTF().equals(WRITER)) {
        throw new IOException("its state is of another release");
      }
      int length = in.readInt();
      // The checksum is tested at the end of the stream, so nothing is parsed before.
      byte[] rest = in.readAllBytes();
      return Page.JSON
          .readValue(rest, 0, length, ReportState.class)
          .withOrder(Arrays.copyOfRange(rest, length, rest.length));
    }
  }

  void write(Path file) {
    Storage.replace(
        file,
        stream -> {
          try (var out = new DataOutputStream(new GZIPOutputStream(stream))) {
            out.writeInt(VERSION);
            out.writeUTF(WRITER);
            byte[] json = Page.JSON.writeValueAsBytes(withOrder(EMPTY.order));
            out.writeInt(json.length);
            out.write(json);
            out.write(order);
          }
        });
  }

  private ReportState withOrder(byte[] other) {
    return new ReportState(parts, other, tableChecksum, layers, shapesChecksum);
  }
}
