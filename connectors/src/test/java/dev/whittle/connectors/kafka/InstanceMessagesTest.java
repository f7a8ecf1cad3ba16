package dev.whittle.connectors.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.Message;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.instance.Part;
import dev.whittle.connectors.read.Messages;
import dev.whittle.connectors.read.Parts;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import dev.whittle.core.graph.Graph;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class InstanceMessagesTest {
  private static final int MOST_BYTES = 600;

  @Property(tries = 60, seed = "1")
  void aCloudComesBackBitForBit(
      @ForAll @IntRange(min = 1, max = 40) int size, @ForAll boolean flat, @ForAll boolean filtered)
      throws IOException {
    Random random = new Random(size);
    // These need the most digits that a double can.
    double[] xyz = random.doubles(3L * size).map(x -> -x * 1e-300).toArray();
    for (int i = 2; flat && i < xyz.length; i += 3) {
      xyz[i] = 0;
    }
    int[] positions =
        filtered ? IntStream.range(0, size).map(i -> 400_000_000 + 7 * i).toArray() : null;
    Cloud cloud =
        new Cloud(
            "é \"1\"#6",
            "here",
            List.of("polygon"),
            List.of("a warning"),
            Points.ofXyz(xyz),
            flat ? 2 : 3,
            positions,
            filtered ? positions[size - 1] + 1 : size,
            0,
            new Crs(32610, null),
            "6",
            List.of("--class 6"));

    assertThat(roundTrip(cloud)).usingRecursiveComparison().isEqualTo(cloud);
  }

  @Property(tries = 60, seed = "1")
  void aGraphKeepsItsNumberingAndItsLoneVertices(
      @ForAll Graph.Kind kind, @ForAll @IntRange(max = 30) int edges) throws IOException {
    Random random = new Random(edges);
    List<String> names = IntStream.range(0, 25).mapToObj(i -> "\u0001ü" + i).toList();
    Graph.Builder builder = Graph.builder(kind).vertices(names.size());
    for (int edge = 0; edge < edges; edge++) {
      int from = random.nextInt(20);
      int to = random.nextInt(20);
      double weight = -random.nextDouble() * 1e-300;
      if (kind == Graph.Kind.POLAR) {
        builder.polarEdge(from, random.nextInt(2), to, random.nextInt(2), weight);
      } else if (kind == Graph.Kind.DIRECTED || (kind == Graph.Kind.MIXED && edge % 2 == 0)) {
        builder.directedEdge(from, to, weight);
      } else {
        builder.edge(from, to, weight);
      }
    }
    NamedGraph sent = new NamedGraph("g", "here", List.of(), List.of(), builder.build(), names);

    NamedGraph received = (NamedGraph) roundTrip(sent);

    assertThat(received.names()).isEqualTo(names);
    assertThat(received.graph().kind()).isEqualTo(kind);
    assertThat(edgesOf(received.graph())).isEqualTo(edgesOf(sent.graph()));
  }

  private static List<List<?>> edgesOf(Graph g) {
    return IntStream.range(0, g.edgeCount())
        .<List<?>>mapToObj(
            e ->
                List.of(
                    g.from(e), g.fromPole(e), g.to(e), g.toPole(e), g.weight(e), g.isDirected(e)))
        .toList();
  }

  private static Message roundTrip(Instance instance) throws IOException {
    InstanceMessages messages = new InstanceMessages(instance, MOST_BYTES);
    List<Message> parsed = new ArrayList<>();
    for (int part = 0; part < messages.size(); part++) {
      assertThat(messages.get(part)).hasSizeLessThanOrEqualTo(MOST_BYTES);
      parsed.add(
          Messages.parse(messages.get(part), "here", ReadOptions.DEFAULT, Budget.unlimited()));
    }
    return parsed.size() == 1
        ? parsed.get(0)
        : Parts.join(parsed.stream().map(Part.class::cast).toList(), Budget.unlimited());
  }
}
