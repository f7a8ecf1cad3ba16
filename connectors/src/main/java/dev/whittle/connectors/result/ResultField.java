package dev.whittle.connectors.result;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A field that describes a whole result. The JSON, every table and the report take it from here. To
 * add one: give {@link Result} a component, fill that in, list it here, and read it in {@link
 * OutcomeReader}.
 *
 * @param type String, Double, Integer, or List for a list of strings or numbers
 * @param value gives null, or an empty list, where the field does not apply
 */
public record ResultField(String name, Class<?> type, Function<Result, @Nullable Object> value) {
  /** What the solver found, in the order of the JSON. */
  public static final List<ResultField> OF_ANSWER =
      List.of(
          new ResultField("status", String.class, r -> r.status().name().toLowerCase(Locale.ROOT)),
          new ResultField("value", Double.class, r -> r.answer().value()),
          new ResultField("unit", String.class, r -> r.answer().unit()),
          new ResultField("reason", String.class, r -> r.answer().reason()),
          new ResultField("upperBound", Double.class, r -> r.answer().upperBound()),
          new ResultField("threshold", Double.class, r -> r.answer().threshold()),
          new ResultField("maxEdge", Double.class, r -> r.answer().maxEdge()),
          new ResultField("objective", String.class, r -> r.answer().objective()),
          new ResultField("seconds", Double.class, Result::seconds));

  /** What was solved, in the order of the JSON. */
  public static final List<ResultField> OF_ORIGIN =
      List.of(
          new ResultField("source", String.class, r -> r.origin().source()),
          new ResultField("graph", String.class, r -> r.origin().graph()),
          new ResultField("crs", String.class, r -> r.origin().crs()),
          new ResultField("group", String.class, r -> r.origin().group()),
          new ResultField("filters", List.class, r -> r.origin().filters()),
          new ResultField("warnings", List.class, r -> r.origin().warnings()),
          new ResultField("metresPerUnit", List.class, r -> r.origin().metresPerUnit()),
          new ResultField("points", Integer.class, r -> r.origin().points()));
}
