package dev.whittle.job.options;

import dev.whittle.connectors.io.Limits;
import dev.whittle.connectors.read.Formats;
import dev.whittle.connectors.select.Columns;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.select.Selection;
import dev.whittle.core.graph.Graph;
import dev.whittle.job.options.Option.Bearing;
import java.io.File;
import java.util.ArrayList;
import java.util.List;

/** The options that say how files are read, and which of their points are taken. */
public final class ReadingOptions {
  static final List<Option<?>> ALL = new ArrayList<>();

  static final Option<String> FORMAT =
      new Option<>(
          ALL,
          "format",
          ValueType.text("NAME").withChoices(Formats.names()),
          Bearing.INPUT,
          "The format of every file, whatever its name says.");

  static final Option<Graph.Kind> GRAPH =
      new Option<>(
          ALL,
          "graph",
          ValueType.choice("KIND", "kind", Graph.Kind.class),
          Bearing.INPUT,
          "The kind of every graph: undirected, directed, mixed or polar.");

  static final Option<String> WEIGHT =
      new Option<>(
          ALL,
          "weight",
          ValueType.text("NAME"),
          Bearing.INPUT,
          "The attribute or column that holds an edge's weight, or none.");

  static final Option<String> COLUMNS =
      new Option<>(
          ALL,
          "columns",
          ValueType.text("X,Y,Z"),
          Bearing.INPUT,
          "The columns that hold x, y and z, or an edge's ends and weight: by name, or from 1.");

  static final Option<String> CLASS =
      new Option<>(
          ALL,
          "class",
          ValueType.text("2,6").repeated(),
          Bearing.INPUT,
          "Keep only points of these classes.");

  static final Option<String> BOUNDS =
      new Option<>(
          ALL,
          "bounds",
          ValueType.text("BOX"),
          Bearing.INPUT,
          "Keep only points within XMIN,YMIN,XMAX,YMAX, or the same with z.");

  static final Option<String> MIN_RANGE =
      new Option<>(
          ALL,
          "min-range",
          ValueType.text("DISTANCE"),
          Bearing.INPUT,
          "Keep only points at least this far from the scanner.");

  static final Option<String> WHERE =
      new Option<>(
          ALL,
          "where",
          ValueType.text("CONDITIONS").repeated(),
          Bearing.INPUT,
          "Keep only points that meet every condition on x, y, z or a field, such as"
              + " 'z>1.2,classification!=7'.");

  static final Option<String> VOXEL =
      new Option<>(
          ALL,
          "voxel",
          ValueType.text("SIZE"),
          Bearing.INPUT,
          "Keep one of the input's points in each cell of this size.");

  static final Option<String> GROUP_BY =
      new Option<>(
          ALL,
          "group-by",
          ValueType.text("HOW").repeated(),
          Bearing.INPUT,
          "An instance for each group: class, field:NAME, tile:SIZE, cluster:DISTANCE or"
              + " slice:STEP[:THICKNESS]. Repeat it for groups within groups.");

  static final Option<Boolean> FLATTEN =
      new Option<>(
          ALL,
          "flatten",
          ValueType.SWITCH,
          Bearing.INPUT,
          "Drop z once the points are chosen and grouped, and solve in the plane.");

  static final Option<Boolean> METRIC =
      new Option<>(
          ALL,
          "metric",
          ValueType.SWITCH,
          Bearing.INPUT,
          "Solve in metres where the file is in degrees, feet or mixed units. Lengths in options"
              + " are then metres too.");

  static final Option<String> MERGE =
      new Option<>(
          ALL,
          "merge",
          ValueType.text("NAME"),
          Bearing.INPUT,
          "Take all the files as one cloud with this id, so that a group may span files.");

  static final Option<List<String>> URI_ROOT =
      new Option<>(
          ALL,
          "uri-root",
          ValueType.text("DIR,...").list(),
          Bearing.INPUT,
          "Folders below which a \"uri\" may lead. Default: none.");

  private ReadingOptions() {}

  /** What these options come to. A relative root is resolved here, in the client. */
  static ReadOptions read(Settings given) {
    try {
      Selection chosen =
          Selection.ALL.withFlatten(given.get(FLATTEN)).withMetric(given.get(METRIC));
      chosen = given.find(CLASS).map(chosen::withClasses).orElse(chosen);
      chosen = given.find(BOUNDS).map(chosen::withBounds).orElse(chosen);
      chosen = given.find(MIN_RANGE).map(chosen::withMinRange).orElse(chosen);
      chosen = given.find(WHERE).map(chosen::withWhere).orElse(chosen);
      chosen = given.find(VOXEL).map(chosen::withVoxel).orElse(chosen);
      chosen = given.find(GROUP_BY).map(chosen::withGroupBy).orElse(chosen);
      given.find(FORMAT).ifPresent(Formats::named);
      List<String> roots =
          given.find(URI_ROOT).orElse(List.of()).stream()
              .filter(root -> !root.isEmpty())
              .map(Keys::requireNoPassword)
              .map(root -> root.contains(":/") ? root : new File(root).getAbsolutePath())
              .toList();
      ReadOptions read = ReadOptions.DEFAULT.withSelection(chosen).withUriRoots(roots);
      read = given.find(FORMAT).map(read::withFormat).orElse(read);
      read = given.find(WEIGHT).map(read::withWeight).orElse(read);
      read = given.find(COLUMNS).map(Columns::parse).map(read::withColumns).orElse(read);
      read =
          given.find(MERGE).map(name -> mergeName(name, given)).map(read::withMerge).orElse(read);
      return given.find(GRAPH).map(read::withGraph).orElse(read);
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  private static String mergeName(String name, Settings given) {
    if (given.follow()) {
      throw new UsageException("--merge needs all its files, but with --follow they never end");
    } else if (name.isEmpty() || name.length() > Limits.ID_LENGTH) {
      throw new UsageException("--merge takes a name of 1 to " + Limits.ID_LENGTH + " characters");
    }
    return name;
  }
}
