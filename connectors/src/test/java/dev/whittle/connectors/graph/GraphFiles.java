package dev.whittle.connectors.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.read.Items;
import dev.whittle.connectors.select.Columns;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.Budget;
import dev.whittle.core.graph.Graph;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.StringJoiner;

/** Writes a file into a folder, and reads it as the commands do, in 32 MiB. */
record GraphFiles(Path folder) {
  Item read(String name, String text, String options) {
    return read(name, text.getBytes(UTF_8), options);
  }

  Item read(String name, byte[] bytes, String options) {
    try {
      return read(Files.write(folder.resolve(name), bytes), options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Item read(Path file, String options) {
    var path = new org.apache.flink.core.fs.Path(file.toUri());
    Budget budget = Budget.unlimited().withMemoryLimit(32 << 20);
    try (Items items = Items.read(path, "id", options(options), budget)) {
      return items.next();
    }
  }

  /** The kind and the edges, as in {@code MIXED a>b 1.0, b-c 2.0}; or a rejection's reason. */
  static String describe(Item item) {
    if (item instanceof Rejection rejection) {
      return rejection.reason();
    }
    assertThat(item).isInstanceOf(NamedGraph.class);
    NamedGraph named = (NamedGraph) item;
    Graph graph = named.graph();
    StringJoiner edges = new StringJoiner(", ", graph.kind() + " ", "");
    for (int e = 0; e < graph.edgeCount(); e++) {
      String link = graph.isDirected(e) ? ">" : "-";
      if (graph.kind() == Graph.Kind.POLAR) {
        link = ":" + graph.fromPole(e) + "-" + graph.toPole(e) + ":";
      }
      String from = named.names().get(graph.from(e));
      edges.add(from + link + named.names().get(graph.to(e)) + " " + graph.weight(e));
    }
    return edges.toString().strip();
  }

  private static ReadOptions options(String line) {
    ReadOptions options = ReadOptions.DEFAULT;
    String[] words = line.split(" ");
    for (int i = 0; i + 1 < words.length; i += 2) {
      String value = words[i + 1];
      options =
          switch (words[i]) {
            case "--format" -> options.withFormat(value);
            case "--weight" -> options.withWeight(value);
            case "--columns" -> options.withColumns(Columns.parse(value));
            case "--graph" -> options.withGraph(Graph.Kind.valueOf(value.toUpperCase(Locale.ROOT)));
            default -> throw new IllegalArgumentException(words[i]);
          };
    }
    return options;
  }
}
