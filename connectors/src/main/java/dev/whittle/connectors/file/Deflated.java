package dev.whittle.connectors.file;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.util.function.ThrowingConsumer;

/** Binary data in zlib's format, which has a checksum. */
record Deflated(byte[] bytes) implements Serializable {
  static Deflated of(ThrowingConsumer<DataOutputView, IOException> content) {
    DataOutputSerializer plain = new DataOutputSerializer(1 << 12);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out = new DeflaterOutputStream(packed, deflater, 1 << 12)) {
      content.accept(plain);
      out.write(plain.getSharedBuffer(), 0, plain.length());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return new Deflated(packed.toByteArray());
  }

  /** The data; throws if the bytes are damaged. */
  DataInputView open() throws IOException {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
      return new DataInputDeserializer(in.readAllBytes());
    }
  }
}
