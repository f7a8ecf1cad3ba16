package dev.whittle.job.wire;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;

/**
 * The one kind of record between stages: a small numbered piece of what a sender has for one part
 * of one stage. Stages before that one pass it on.
 *
 * @param key stands for the instance, the problem and the part: see {@link TaskHeader#key}
 * @param senders how many senders the receiver waits for; 0 if this sender does not know
 * @param index its place among the sender's content; for the end, how many chunks that has
 */
public record Chunk(
    Kind kind, long key, int stage, int part, int sender, int senders, int index, byte[] bytes) {
  /** Chunks go through their registered Kryo serializer. */
  public static final TypeInformation<Chunk> TYPE = Types.GENERIC(Chunk.class);

  /** What the bytes are. */
  public enum Kind {
    /** A piece of an instance or of a parcel. */
    CONTENT,
    /** The sender's header, which says that it has no more. */
    END,
    /** The whole JSON of an outcome. No stage has anything to do with it. */
    OUTCOME,
    /** Tells the last stage that a part has failed, with the rejection's JSON. */
    FAILURE
  }

  /** An outcome, or the notice of a failure. */
  public static Chunk notice(Kind kind, long key, byte[] json) {
    return new Chunk(kind, key, 0, 0, 0, 0, 0, json);
  }
}
