package dev.whittle.job.options;

import dev.whittle.connectors.select.Bounds;
import dev.whittle.connectors.select.Columns;
import dev.whittle.connectors.select.Grouping;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.select.Selection;
import dev.whittle.connectors.shape.ShapeFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Settings in the spelling that fingerprints and bookmarks digest. A change to any of these texts
 * would solve every folder again, or restart every topic.
 */
public final class StoredSpelling {
  /** Every bookmark's digest covers these, whether or not its run solves them. */
  public static final List<String> FIRST_PROBLEMS =
      List.of(
          "polygon", "polyhedron", "curve", "curve-walk", "curve-simple", "cycle", "degeneracy");

  private static final List<ShapeFormat> FORMATS =
      List.of(ShapeFormat.GEOJSON, ShapeFormat.WKT, ShapeFormat.PLY, ShapeFormat.OBJ);
  private static final List<String> FORMAT_CODES = List.of("GEOJSON", "WKT", "PLY", "OBJ");

  private StoredSpelling() {}

  /** The options for reading that release 1.0.0 had. */
  public static String of(ReadOptions read) {
    Columns columns = read.columns();
    Selection chosen = read.selection();
    return ("ReadOptions[format=%s, graph=%s, weight=%s, columns=%s, selection=Selection["
            + "classes=%s, bounds=%s, minRange=%s, voxel=%s, grouping=%s], uriRoots=%s]")
        .formatted(
            read.format(),
            read.graph(), // Public API, so the constants keep their names.
            read.weight(),
            columns == null ? null : "Columns[words=" + list(columns.words()) + "]",
            list(chosen.classes()),
            chosen.bounds() == null ? null : of(chosen.bounds()),
            chosen.minRange(),
            chosen.voxel(),
            chosen.grouping() == null ? null : of(chosen.grouping()),
            list(read.uriRoots()));
  }

  /** The value of {@code --shapes}. */
  public static String of(Set<ShapeFormat> shapes) {
    return list(shapes.stream().map(FORMATS::indexOf).sorted().map(FORMAT_CODES::get).toList());
  }

  private static String of(Bounds box) {
    return "Bounds[minX=%s, minY=%s, minZ=%s, maxX=%s, maxY=%s, maxZ=%s]"
        .formatted(box.minX(), box.minY(), box.minZ(), box.maxX(), box.maxY(), box.maxZ());
  }

  private static String of(Grouping grouping) {
    String by =
        switch (grouping.by()) {
          case CLASS -> "CLASS";
          case FIELD -> "FIELD";
          case TILE -> "TILE";
          case CLUSTER -> "CLUSTER";
        };
    return "Grouping[by=%s, field=%s, size=%s]".formatted(by, grouping.field(), grouping.size());
  }

  /** Texts or whole numbers, in order. */
  public static String list(List<?> items) {
    return items.stream().map(String::valueOf).collect(Collectors.joining(", ", "[", "]"));
  }
}
