package dev.whittle.job.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.core.Points;
import dev.whittle.core.bytes.Packer;
import dev.whittle.core.graph.Graph;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.util.InstantiationUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WireTest {
  @Test
  void aCloudCrossesInSmallBlocks() {
    int size = 40_000;
    Cloud cloud =
        new Cloud(
            "a\ud800",
            "a.las",
            List.of(),
            List.of("odd"),
            Points.ofXyz(new Random(1).doubles(3L * size).toArray()),
            3,
            IntStream.range(5, size + 5).toArray(),
            size + 9,
            2,
            new Crs(2992, null),
            "6",
            List.of("--class 6"));
    List<byte[]> chunks = encode(cloud);
    assertThat(chunks).hasSizeGreaterThan(3).allMatch(chunk -> chunk.length <= Packer.CHUNK_BYTES);
    Cloud again = (Cloud) InstanceCodec.decode(chunks);
    assertThat(again.points().xyz()).isEqualTo(cloud.points().xyz());
    assertThat(again.positions()).isEqualTo(cloud.positions());
    assertThat(again)
        .usingRecursiveComparison()
        .ignoringFields("points", "positions")
        .isEqualTo(cloud);
  }

  @Test
  void aFingerprintFollowsTheContentAlone() {
    Graph.Builder mixed = Graph.builder(Graph.Kind.MIXED);
    String directed = fingerprint("a", mixed.directedEdge(0, 1, 2).build(), "v");
    assertThat(fingerprint("b", mixed.build(), "v")).isEqualTo(directed);
    assertThat(fingerprint("a", mixed.build(), "w")).isNotEqualTo(directed);
    assertThat(fingerprint("a", Graph.builder(Graph.Kind.MIXED).edge(0, 1, 2).build(), "v"))
        .isNotEqualTo(directed);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 256})
  void eachPartHasASubtaskOfItsOwn(int width) {
    TaskHeader header =
        new TaskHeader(
            "a",
            "a",
            "curve",
            "a",
            "",
            Instant.EPOCH,
            true,
            true,
            new TaskHeader.Route(width, width - 1, width, 720),
            new TaskHeader.Effort(5, 6));
    assertThat(TaskHeader.decode(header.encode())).isEqualTo(header);
    assertThat(IntStream.range(0, width).mapToObj(header::key))
        .map(key -> KeyGroupRangeAssignment.assignKeyToParallelOperator(key, 720, width))
        .doesNotHaveDuplicates();
  }

  @Test
  void aBlockGoesThroughItsOwnSerializer() throws IOException {
    Chunk chunk = new Chunk(Chunk.Kind.END, -5, 3, 2, -1, 4, 7, new byte[] {1, 2, 3});
    TypeSerializer<Chunk> serializer = serializer(Chunk.TYPE);
    byte[] bytes = InstantiationUtil.serializeToByteArray(serializer, chunk);
    assertThat(bytes).hasSizeLessThan(48);
    assertThat(InstantiationUtil.deserializeFromByteArray(serializer, bytes))
        .usingRecursiveComparison()
        .isEqualTo(chunk);
  }

  @Test
  void anUnregisteredTypeIsRefused() {
    TypeSerializer<AtomicLong> serializer = serializer(Types.GENERIC(AtomicLong.class));
    assertThatThrownBy(() -> InstantiationUtil.serializeToByteArray(serializer, new AtomicLong()))
        .hasMessageContaining("AtomicLong has no registered serializer");
  }

  @Test
  void anUnknownVersionIsRefusedByNumber() {
    List<byte[]> chunks = encode(Cloud.of("a", "a", Points.ofXy(0, 0), 2));
    chunks.get(0)[0] = 9;
    assertThatThrownBy(() -> InstanceCodec.decode(chunks)).hasMessageContaining("format 9");
  }

  private static String fingerprint(String id, Graph graph, String name) {
    return Fingerprints.ofContent(
        new NamedGraph(id, id, List.of(), List.of(), graph, List.of("u", name)));
  }

  private static List<byte[]> encode(Instance instance) {
    List<byte[]> chunks = new ArrayList<>();
    InstanceCodec.encode(instance, chunks::add);
    return chunks;
  }

  private static <T> TypeSerializer<T> serializer(TypeInformation<T> type) {
    Configuration keys =
        new Configuration().set(PipelineOptions.SERIALIZATION_CONFIG, Serializers.registrations());
    SerializerConfigImpl config = new SerializerConfigImpl();
    config.configure(keys, WireTest.class.getClassLoader());
    return type.createSerializer(config);
  }
}
