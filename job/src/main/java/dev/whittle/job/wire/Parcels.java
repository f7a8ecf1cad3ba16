package dev.whittle.job.wire;

import dev.whittle.core.curve.Parcel;
import dev.whittle.core.curve.Stage;
import dev.whittle.job.wire.Chunk.Kind;
import dev.whittle.job.wire.TaskHeader.Effort;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Addresses what a task hands on, and cuts it into chunks. */
public final class Parcels {
  /** The stage that gets each instance, and solves it or plans its curve. */
  public static final int FIRST = 0;

  /** The stage that solves for curves, and that every outcome leaves by. */
  public static final int LAST = number(Stage.SOLVE);

  /** The sender's number for an instance. Those of a curve's parcels are not negative. */
  public static final int INSTANCE = -1;

  /** The sender's number for an outcome that is too long for one chunk. */
  public static final int LONG_OUTCOME = -2;

  private Parcels() {}

  /** The number of one of a curve's stages. */
  public static int number(Stage stage) {
    return stage.code();
  }

  /** Sends whatever content is written, and then its end. */
  public static void send(
      TaskHeader header, Address to, Consumer<Consumer<byte[]>> content, Consumer<Chunk> out) {
    long key = header.key(to.part);
    int[] count = {0};
    content.accept(bytes -> out.accept(to.chunk(Kind.CONTENT, key, count[0]++, bytes)));
    out.accept(to.chunk(Kind.END, key, count[0], header.encode()));
  }

  /** The chunks of a curve's parcels. They share out the progress that the header has shown. */
  public static List<Chunk> of(TaskHeader header, List<Parcel> parcels) {
    List<Chunk> chunks = new ArrayList<>();
    long shown = header.effort().shown();
    for (Parcel parcel : parcels) {
      if (parcel.part() >= header.route().width()) {
        throw new IllegalStateException("a parcel is for part " + parcel.part());
      }
      int stage = number(parcel.stage());
      // The last stage also waits for the instance, to check the curve against.
      int senders = parcel.senders() + (stage == LAST ? 1 : 0);
      Address to = new Address(stage, parcel.part(), parcel.sender(), senders);
      send(
          header.with(new Effort(header.effort().nanos(), shown)),
          to,
          parcel.blocks()::forEach,
          chunks::add);
      shown = 0;
    }
    return chunks;
  }

  /** The chunks of an outcome: one, unless it is long. */
  public static List<Chunk> ofOutcome(TaskHeader header, byte[] json) {
    if (json.length <= Parcel.BLOCK_BYTES) {
      return List.of(Chunk.notice(Kind.OUTCOME, header.key(0), json));
    }
    List<Chunk> chunks = new ArrayList<>();
    send(
        header,
        new Address(LAST, 0, LONG_OUTCOME, 1),
        out -> {
          for (int at = 0; at < json.length; at += Parcel.BLOCK_BYTES) {
            out.accept(
                Arrays.copyOfRange(json, at, Math.min(json.length, at + Parcel.BLOCK_BYTES)));
          }
        },
        chunks::add);
    return chunks;
  }

  /** A notice for each part that later stages may have. */
  public static List<Chunk> ofFailure(TaskHeader header, byte[] rejection) {
    List<Chunk> notices = new ArrayList<>();
    for (int part = 0; part < header.route().width(); part++) {
      notices.add(
          Chunk.notice(Kind.FAILURE, header.key(part), part == 0 ? rejection : new byte[0]));
    }
    return notices;
  }

  /** The pieces, end to end. */
  public static byte[] join(List<byte[]> pieces) {
    ByteBuffer whole = ByteBuffer.allocate(pieces.stream().mapToInt(piece -> piece.length).sum());
    pieces.forEach(whole::put);
    return whole.array();
  }

  /** Who receives and who sends, as in {@link Chunk}. */
  public record Address(int stage, int part, int sender, int senders) {
    private Chunk chunk(Kind kind, long key, int index, byte[] bytes) {
      return new Chunk(kind, key, stage, part, sender, senders, index, bytes);
    }
  }
}
