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
  private static final List<Block.Kind> KINDS =
      List.of(Block.Kind.CONTENT, Block.Kind.END, Block.Kind.OUTCOME, Block.Kind.FAILURE);

  private Serializers() {}

  /**
   * The value of {@code pipeline.serialization-config}. Its order fixes the ids: add at the end.
   */
  public static List<String> registrations() {
    return List.of(
        entry(Object.class, "default", Unregistered.class),
        entry(Block.class, "registered", BlockSerializer.class),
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

  /** Writes a block's fields as they are. */
  public static final class BlockSerializer extends Serializer<Block> {
    /** Blocks never change, so chained operators need no copies. */
    public BlockSerializer() {
      setImmutable(true);
    }

    @Override
    public void write(Kryo kryo, Output out, Block block) {
      out.writeByte(VERSION);
      out.writeByte(KINDS.indexOf(block.kind()));
      out.writeLong(block.key());
      out.writeInt(block.stage());
      out.writeInt(block.part());
      out.writeInt(block.sender());
      out.writeInt(block.senders());
      out.writeInt(block.index());
      writeBytes(out, block.bytes());
    }

    @Override
    public Block read(Kryo kryo, Input in, Class<? extends Block> type) {
      requireVersion("block", in.readByte(), VERSION);
      return new Block(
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
