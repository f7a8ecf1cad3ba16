package dev.whittle.job.options;

import dev.whittle.connectors.select.Bounds;
import dev.whittle.connectors.select.Columns;
import dev.whittle.connectors.select.Grouping;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.select.Selection;
import dev.whittle.connectors.shape.ShapeFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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

  /** These have spellings of their own below. Later options are spelt alike, and only if given. */
  private static final List<String> FIRST_FLAGS =
      List.of(
          ("--format --graph --weight --columns --class --bounds --min-range --voxel --group-by"
                  + " --uri-root --min-angle --min-weight --min-degree --objective --layers"
                  + " --no-prune --time-limit --shapes")
              .split(" "));

  private StoredSpelling() {}

  /** The options that bear on which instances an input gives. */
  public static String ofInput(Settings settings) {
    return of(settings.read())
        + given(
            settings, option -> option.bearing().input() && !FIRST_FLAGS.contains(option.flag()));
  }

  /** The options that bear on a problem's results, but for the shape files and the time limit. */
  public static String ofProblem(Settings settings, String problem) {
    String layers = settings.get(SolvingOptions.LAYERS) + " ";
    String first =
        switch (problem) {
          case "polygon" -> layers + exact(settings.minAngles().plane());
          case "polyhedron" -> layers + exact(settings.minAngles().solid());
          case "curve", "curve-walk", "curve-simple" ->
              String.valueOf(!settings.get(SolvingOptions.NO_PRUNE));
          case "cycle" ->
              settings.get(SolvingOptions.OBJECTIVE)
                  + " "
                  + exact(settings.find(SolvingOptions.MIN_WEIGHT).orElse(null));
          case "degeneracy" ->
              layers + exact(settings.find(SolvingOptions.MIN_DEGREE).orElse(null));
          default -> "";
        };
    return first
        + given(
            settings,
            option ->
                option.bearing().problems().stream().anyMatch(name -> name.word().equals(problem))
                    && option != SolvingOptions.TIME_LIMIT
                    && option != RunningOptions.SHAPES
                    && (first.isEmpty() || !FIRST_FLAGS.contains(option.flag())));
  }

  /** Those of some options that differ from their defaults, in the order of their flags. */
  private static String given(Settings settings, Predicate<Option<?>> chosen) {
    return Option.upTo(Option.Scope.RUNNING).stream()
        .filter(chosen)
        .filter(option -> !settings.find(option).equals(option.parse(null)))
        .map(
            option ->
                " "
                    + option.flag()
                    + " "
                    + (settings.get(option) instanceof Number number
                        ? exact(number)
                        : settings.keys().get(option.key())))
        .sorted()
        .collect(Collectors.joining());
  }

  /** Unlike a decimal, this is spelt alike by every Java release. */
  private static String exact(@Nullable Number number) {
    return number == null ? "-" : Double.toHexString(number.doubleValue());
  }

  private static String of(ReadOptions read) {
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
            chosen.groupings().isEmpty()
                ? null
                : chosen.groupings().stream()
                    .map(StoredSpelling::of)
                    .collect(Collectors.joining(" ")),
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
          case SLICE -> "SLICE " + exact(grouping.thickness());
        };
    return "Grouping[by=%s, field=%s, size=%s]".formatted(by, grouping.field(), grouping.size());
  }

  /** Texts or whole numbers, in order. */
  public static String list(List<?> items) {
    return items.stream().map(String::valueOf).collect(Collectors.joining(", ", "[", "]"));
  }
}
