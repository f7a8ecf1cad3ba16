package dev.whittle.connectors.select;

import dev.whittle.core.graph.Graph;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about the input. A null leaves the matter to the file.
 *
 * @param format the name of the format of every file
 * @param graph the kind of every graph
 * @param weight the name of the column or attribute that holds an edge's weight
 * @param uriRoots the folders, as absolute paths or URIs, below which a {@code uri} may lead
 * @param merge the id of the one cloud that all the files make; null if each file is its own
 */
public record ReadOptions(
    @Nullable String format,
    Graph.@Nullable Kind graph,
    @Nullable String weight,
    @Nullable Columns columns,
    Selection selection,
    List<String> uriRoots,
    @Nullable String merge)
    implements Serializable {

  /** Every point of every file, as the file says; a {@code uri} may lead nowhere. */
  public static final ReadOptions DEFAULT =
      new ReadOptions(null, null, null, null, Selection.ALL, List.of(), null);

  public ReadOptions {
    uriRoots = List.copyOf(uriRoots);
  }

  /** Whether the user asks for every weight to be 1. */
  public boolean ignoresWeights() {
    return "none".equalsIgnoreCase(weight);
  }

  /** These options, with that format. */
  public ReadOptions withFormat(@Nullable String name) {
    return new ReadOptions(name, graph, weight, columns, selection, uriRoots, merge);
  }

  /** These options, with that kind of graph. */
  public ReadOptions withGraph(Graph.@Nullable Kind kind) {
    return new ReadOptions(format, kind, weight, columns, selection, uriRoots, merge);
  }

  /** These options, with that name for the weight. */
  public ReadOptions withWeight(@Nullable String name) {
    return new ReadOptions(format, graph, name, columns, selection, uriRoots, merge);
  }

  /** These options, with those columns. */
  public ReadOptions withColumns(@Nullable Columns chosen) {
    return new ReadOptions(format, graph, weight, chosen, selection, uriRoots, merge);
  }

  /** These options, with that choice of points. */
  public ReadOptions withSelection(Selection chosen) {
    return new ReadOptions(format, graph, weight, columns, chosen, uriRoots, merge);
  }

  /** These options, with those roots. */
  public ReadOptions withUriRoots(List<String> roots) {
    return new ReadOptions(format, graph, weight, columns, selection, roots, merge);
  }

  /** These options, with all the files as one cloud of that id. */
  public ReadOptions withMerge(@Nullable String id) {
    return new ReadOptions(format, graph, weight, columns, selection, uriRoots, id);
  }
}
