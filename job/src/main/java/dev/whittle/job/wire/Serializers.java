package dev.whittle.job.wire;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.whittle.connectors.result.Line;
import dev.whittle.connectors.result.OutcomeReader;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;

/**
 * Kryo serializers for the records that are no POJOs. Any other type is refused, not reflected on.
 */
public final class Serializers {
  /** Lines go through their registered serializer. */
  public static final TypeInformation<Line> LINE = Types.GENERIC(Line.class);

  private static final int VERSION = 1;

  /** A kind is stored as its place in this list. */
  private static final List<Chunk.Kind> KINDS =
      List.of(Chunk.Kind.CONTENT, Chunk.Kind.END, Chunk.Kind.OUTCOME, Chunk.Kind.FAILURE);

  private Serializers() {}

  /**
   * The value of {@code pipeline.serialization-config}. Its order fixes the ids: add at the end.
   */
  public static List<String> registrations() {
    return List.of(
        entry(Object.class, "default", Unregistered.class),
        entry(Chunk.class, "registered", ChunkSerializer.class),
        entry(Line.class, "registered", LineSerializer.class));
  }

  /** Refuses stored bytes of a format that this release does not know. */
  public static void requireVersion(String format, long found, int known) {
    if (found != known) {
      throw new IllegalStateException(
          format + " format " + found + " is unknown: this release reads version " + known);
    }
  }

  private static String entry(Class<?> type, String how, Class<?> serializer) {
    return "%s: {type: kryo, kryo-type: %s, class: %s}"
        .formatted(type.getName(), how, serializer.getName());
  }

  private static void writeBytes(Output out, byte[] bytes) {
    out.writeInt(bytes.length);
    out.writeBytes(bytes);
  }

  /** Writes a chunk's fields as they are. */
  public static final class ChunkSerializer extends Serializer<Chunk> {
    /** Chunks never change, so chained operators need no copies. */
    public ChunkSerializer() {
      setImmutable(true);
    }

    @Override
    public void write(Kryo kryo, Output out, Chunk chunk) {
      out.writeByte(VERSION);
      out.writeByte(KINDS.indexOf(chunk.kind()));
      out.writeLong(chunk.key());
      out.writeInt(chunk.stage());
      out.writeInt(chunk.part());
      out.writeInt(chunk.sender());
      out.writeInt(chunk.senders());
      out.writeInt(chunk.index());
      writeBytes(out, chunk.bytes());
    }

    @Override
    public Chunk read(Kryo kryo, Input in, Class<? extends Chunk> type) {
      requireVersion("block", in.readByte(), VERSION);
      return new Chunk(
          KINDS.get(in.readByte()),
          in.readLong(),
          in.readInt(),
          in.readInt(),
          in.readInt(),
          in.readInt(),
          in.readInt(),
          in.readBytes(in.readInt()));
    }
  }

  /** Writes a line as its JSON, which has its head. */
  public static final class LineSerializer extends Serializer<Line> {
    /** Lines never change, so chained operators need no copies. */
    public LineSerializer() {
      setImmutable(true);
    }

    @Override
    public void write(Kryo kryo, Output out, Line line) {
      out.writeByte(VERSION);
      writeBytes(out, line.json());
    }

    @Override
    public Line read(Kryo kryo, Input in, Class<? extends Line> type) {
      requireVersion("line", in.readByte(), VERSION);
      byte[] json = in.readBytes(in.readInt());
      try {
        return new Line(OutcomeReader.parseHead(json), json);
      } catch (IOException e) {
        throw new KryoException(e);
      }
    }
  }

  /** Flink lets Kryo take unregistered types. This takes the place of its reflection, and fails. */
  public static final class Unregistered extends Serializer<Object> {
    @Override
    public void write(Kryo kryo, Output out, Object value) {
      throw refusal(value.getClass());
    }

    @Override
    public Object read(Kryo kryo, Input in, Class<?> type) {
      throw refusal(type);
    }

    @Override
    public Object copy(Kryo kryo, Object value) {
      throw refusal(value.getClass());
    }

    private static IllegalStateException refusal(Class<?> type) {
      return new IllegalStateException(type.getName() + " has no registered serializer");
    }
  }
}
