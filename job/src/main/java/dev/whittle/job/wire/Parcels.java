package dev.whittle.job.wire;

import dev.whittle.job.wire.Chunk.Kind;
import java.util.function.Consumer;

/** Addresses what a task hands on, and cuts it into chunks. */
public final class Parcels {
  /** The sender's number for an instance. Those of the parts are not negative. */
  public static final int INSTANCE = -1;

  /** Where each task enters the dataflow. */
  public static final Address START = new Address(Stage.SOLVE_OR_PLAN, 0, INSTANCE, 1);

  private Parcels() {}

  /** Sends whatever content is written, and then its end. */
  public static void send(
      TaskHeader header, Address to, Consumer<Consumer<byte[]>> content, Consumer<Chunk> out) {
    long key = header.key(to.part);
    int[] count = {0};
    content.accept(bytes -> out.accept(to.chunk(Kind.CONTENT, key, count[0]++, bytes)));
    out.accept(to.chunk(Kind.END, key, count[0], header.encode()));
  }

  /** Who receives and who sends, as in {@link Chunk}. */
  public record Address(Stage stage, int part, int sender, int senders) {
    private Chunk chunk(Kind kind, long key, int index, byte[] bytes) {
      return new Chunk(kind, key, stage.code(), part, sender, senders, index, bytes);
    }
  }
}
