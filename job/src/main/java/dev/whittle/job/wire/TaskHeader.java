package dev.whittle.job.wire;

import dev.whittle.core.bytes.Packer;
import dev.whittle.core.bytes.Unpacker;
import it.unimi.dsi.fastutil.HashCommon;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;

/**
 * Goes with one problem of one instance through the stages.
 *
 * @param content the digest of the instance's points or edges
 * @param large whether its tasks run in the lane for large instances
 * @param first whether it is the first of its instance, which writes the preview
 */
public record TaskHeader(
    String id,
    String source,
    String problem,
    String input,
    String content,
    Instant received,
    boolean large,
    boolean first,
    Route route,
    Effort effort) {
  private static final int VERSION = 1;

  /**
   * Where the parts go: part 0 to the home subtask, and the others to those after it. It is fixed
   * when the instance is read, so that its keys stay the same when the job is rescaled.
   *
   * @param number tells this solve from all others
   * @param width the job's parallelism, and so the most parts that a stage has
   * @param keyGroups the job's maximum parallelism
   */
  public record Route(long number, int home, int width, int keyGroups) {}

  /**
   * What the stages so far have done.
   *
   * @param nanos working time, along the longest chain of tasks
   * @param shown the progress that they have reported, in millionths of the solve
   */
  public record Effort(long nanos, long shown) {}

  /**
   * The key of one part. Flink hashes keys to subtasks, so few keys would collide: this is the
   * first of a series of keys whose key group is on the part's own subtask.
   */
  public long key(int part) {
    int subtask = (route.home + part) % route.width;
    for (long salt = (long) part << 32; ; salt++) {
      long key = HashCommon.murmurHash3(route.number + salt);
      if (KeyGroupRangeAssignment.assignKeyToParallelOperator(key, route.keyGroups, route.width)
          == subtask) {
        return key;
      }
    }
  }

  /** The same header, further on. */
  public TaskHeader with(Effort now) {
    return new TaskHeader(id, source, problem, input, content, received, large, first, route, now);
  }

  /** The bytes that {@link #decode} takes. */
  public byte[] encode() {
    List<byte[]> chunks = new ArrayList<>();
    Packer out = new Packer(chunks::add);
    out.integer(VERSION).text(id).text(source).text(problem).text(input).text(content);
    out.wide(received.getEpochSecond()).integer(received.getNano()).truth(large).truth(first);
    out.wide(route.number).integer(route.home).integer(route.width).integer(route.keyGroups);
    out.wide(effort.nanos).wide(effort.shown).flush();
    ByteBuffer whole = ByteBuffer.allocate(chunks.stream().mapToInt(chunk -> chunk.length).sum());
    chunks.forEach(whole::put);
    return whole.array();
  }

  /** Makes the header again. */
  public static TaskHeader decode(byte[] bytes) {
    Unpacker in = new Unpacker(List.of(bytes));
    Serializers.requireVersion("header", in.integer(), VERSION);
    return new TaskHeader(
        in.text(),
        in.text(),
        in.text(),
        in.text(),
        in.text(),
        Instant.ofEpochSecond(in.wide(), in.integer()),
        in.truth(),
        in.truth(),
        new Route(in.wide(), in.integer(), in.integer(), in.integer()),
        new Effort(in.wide(), in.wide()));
  }
}
