package dev.whittle.connectors.shape;

import dev.whittle.connectors.result.Rejected;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.result.Result.Subgraph;
import dev.whittle.connectors.result.ResultField;
import dev.whittle.core.measure.Measure;
import dev.whittle.core.measure.Measures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column of the tables of outcomes: a {@link ResultField}, a measure, or a number derived from
 * them.
 *
 * @param type String, Double or Integer
 * @param cell gives null where the column does not apply
 */
public record TableColumn(String name, Class<?> type, Function<TableRow, @Nullable Object> cell) {
  /** Scripts may count on the places of these columns. Later ones follow. */
  private static final String FIRST =
      "id problem status value unit degrees upperBound points kept vertices seconds reason warnings"
          + " source group filters crs threshold objective shapeName";

  private static final Pattern WKT_NAME = Pattern.compile("\\s*\\w+\\s*\\[\\s*\"([^\"]*)\"");

  /** Every column, in the order of summary.csv. */
  public static final List<TableColumn> ALL = all();

  /** The fields of a feature in a GIS: what describes the shape, and not the run. */
  static final List<TableColumn> OF_FEATURES =
      without("seconds source filters crs objective shapeName graph metresPerUnit");

  /** All but the columns that are named, with spaces between. */
  public static List<TableColumn> without(String names) {
    List<String> unwanted = List.of(names.split(" "));
    return ALL.stream().filter(column -> !unwanted.contains(column.name)).toList();
  }

  /** Of two columns with one name, the later takes the place of the earlier. */
  private static List<TableColumn> all() {
    List<TableColumn> all = new ArrayList<>();
    all.add(new TableColumn("id", String.class, row -> row.outcome().id()));
    all.add(new TableColumn("problem", String.class, row -> row.outcome().problem()));
    all.add(ofFigure("ring", Integer.class, figure -> figure.ring() > 0 ? figure.ring() : null));
    for (Measure measure : Measure.values()) {
      all.add(ofFigure(measure.label(), Double.class, figure -> measure(figure, measure)));
    }
    all.addAll(ofVector("centre", Measures::centre));
    all.addAll(ofVector("normal", measures -> measures.normal().orElse(new double[0])));
    Stream.concat(ResultField.OF_ANSWER.stream(), ResultField.OF_ORIGIN.stream())
        .forEach(field -> all.add(of(field)));
    all.add(new TableColumn("value", Double.class, TableColumn::value));
    all.add(ofFigure("degrees", Double.class, TableColumn::degrees));
    all.add(ofFigure("kept", Integer.class, figure -> figure.shape().kept()));
    all.add(new TableColumn("vertices", Integer.class, TableColumn::vertices));
    all.add(of(new ResultField("crs", String.class, TableColumn::crsName)));
    all.add(
        ofFigure(
            "shapeName", String.class, f -> FileNames.of(f.result().id(), f.result().problem())));

    Map<String, TableColumn> byName = new LinkedHashMap<>();
    Stream.of(FIRST.split(" ")).forEach(name -> byName.put(name, null));
    all.forEach(column -> byName.put(column.name, column));
    return List.copyOf(byName.values());
  }

  private static TableColumn ofFigure(
      String name, Class<?> type, Function<Figure, @Nullable Object> cell) {
    return new TableColumn(
        name, type, row -> row.figure() == null ? null : cell.apply(row.figure()));
  }

  private static List<TableColumn> ofVector(String name, Function<Measures, double[]> vector) {
    return IntStream.range(0, 3)
        .mapToObj(
            axis ->
                ofFigure(
                    name + "XYZ".charAt(axis),
                    Double.class,
                    figure -> {
                      double[] xyz = vector.apply(figure.shape().measures());
                      return axis < xyz.length ? xyz[axis] : null;
                    }))
        .toList();
  }

  private static TableColumn of(ResultField field) {
    return new TableColumn(
        field.name(),
        field.type() == List.class ? String.class : field.type(),
        row ->
            row.outcome() instanceof Result result
                ? cell(field, result)
                : cell(field, (Rejected) row.outcome()));
  }

  private static @Nullable Object cell(ResultField field, Result result) {
    Object value = field.value().apply(result);
    if (value instanceof List<?> list) {
      String separator = field.name().equals("warnings") ? " | " : " ";
      if (list.size() < 2) {
        return list.isEmpty() ? null : String.valueOf(list.get(0));
      }
      return list.stream().map(String::valueOf).collect(Collectors.joining(separator));
    }
    return value;
  }

  private static @Nullable String cell(ResultField field, Rejected rejected) {
    return switch (field.name()) {
      case "status" -> "rejected";
      case "source" -> rejected.source();
      case "reason" -> rejected.reason();
      default -> null;
    };
  }

  private static @Nullable Double measure(Figure figure, Measure measure) {
    OptionalDouble value = figure.shape().measures().get(measure);
    return value.isPresent() ? value.getAsDouble() : null;
  }

  private static @Nullable Double value(TableRow row) {
    if (row.figure() != null) {
      return row.figure().value();
    }
    return row.outcome() instanceof Result result ? result.answer().value() : null;
  }

  private static @Nullable Double degrees(Figure figure) {
    return "rad".equals(figure.result().answer().unit()) ? Math.toDegrees(figure.value()) : null;
  }

  private static @Nullable Integer vertices(TableRow row) {
    if (row.outcome() instanceof Result result
        && result.answer().witness() instanceof Subgraph graph) {
      return graph.vertices().size();
    }
    return row.figure() == null ? null : row.figure().size();
  }

  private static @Nullable String crsName(Result result) {
    return result.origin().crs() == null ? null : crsName(result.origin().crs());
  }

  /** The code, or the name that well-known text starts with. */
  static String crsName(String crs) {
    if (crs.startsWith("EPSG:")) {
      return crs;
    }
    Matcher name = WKT_NAME.matcher(crs);
    return name.lookingAt() ? name.group(1) : crs;
  }
}
