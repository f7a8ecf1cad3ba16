package dev.whittle.connectors.shape;

import dev.whittle.connectors.result.Outcome;
import dev.whittle.connectors.result.Rejected;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.result.Result.Shape;
import dev.whittle.connectors.result.Result.Subgraph;
import dev.whittle.connectors.result.ResultField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column of the tables of outcomes: a {@link ResultField}, or a figure that is derived.
 *
 * @param type String, Double or Integer
 * @param cell gives null where the column does not apply
 */
public record TableColumn(String name, Class<?> type, Function<Outcome, @Nullable Object> cell) {
  /** Scripts may count on the places of these columns. Later ones follow. */
  private static final String FIRST =
      "id problem status value unit degrees upperBound points kept vertices seconds reason warnings"
          + " source group filters crs threshold objective shapeName";

  private static final Pattern WKT_NAME = Pattern.compile("(?s)^\\s*\\w+\\s*\\[\\s*\"([^\"]*)\".*");

  /** Every column, in the order of summary.csv. */
  public static final List<TableColumn> ALL = all();

  private static List<TableColumn> all() {
    Map<String, TableColumn> columns = new LinkedHashMap<>();
    Stream.of(FIRST.split(" ")).forEach(name -> columns.put(name, null));
    Stream.of(ResultField.OF_ANSWER, ResultField.OF_ORIGIN, derived())
        .flatMap(List::stream)
        .forEach(field -> columns.put(field.name(), of(field)));
    columns.put("id", new TableColumn("id", String.class, Outcome::id));
    columns.put("problem", new TableColumn("problem", String.class, Outcome::problem));
    return List.copyOf(columns.values());
  }

  private static List<ResultField> derived() {
    return List.of(
        new ResultField("degrees", Double.class, TableColumn::degrees),
        new ResultField(
            "kept", Integer.class, r -> r.answer().witness() instanceof Shape s ? s.kept() : null),
        new ResultField("vertices", Integer.class, TableColumn::vertices),
        new ResultField(
            "crs",
            String.class,
            r ->
                r.origin().crs() == null
                    ? null
                    : WKT_NAME.matcher(r.origin().crs()).replaceFirst("$1")),
        new ResultField(
            "shapeName",
            String.class,
            r -> Figure.of(r) == null ? null : FileNames.of(r.id(), r.problem())));
  }

  private static TableColumn of(ResultField field) {
    return new TableColumn(
        field.name(),
        field.type() == List.class ? String.class : field.type(),
        outcome ->
            outcome instanceof Result result
                ? cell(field, result)
                : cell(field, (Rejected) outcome));
  }

  private static @Nullable Object cell(ResultField field, Result result) {
    Object value = field.value().apply(result);
    if (value instanceof List<?> list) {
      String separator = field.name().equals("filters") ? " " : " | ";
      return list.isEmpty()
          ? null
          : list.stream().map(String::valueOf).collect(Collectors.joining(separator));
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

  private static @Nullable Double degrees(Result result) {
    Double value = result.answer().value();
    return value != null && "rad".equals(result.answer().unit()) ? Math.toDegrees(value) : null;
  }

  private static @Nullable Integer vertices(Result result) {
    if (result.answer().witness() instanceof Shape shape) {
      return shape.vertices().length;
    }
    return result.answer().witness() instanceof Subgraph graph ? graph.vertices().size() : null;
  }
}
