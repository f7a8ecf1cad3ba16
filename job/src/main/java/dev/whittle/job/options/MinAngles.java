package dev.whittle.job.options;

import java.io.Serializable;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/**
 * The value of {@code --min-angle}.
 *
 * @param plane in radians
 * @param solid in steradians
 */
public record MinAngles(@Nullable Double plane, @Nullable Double solid) implements Serializable {
  static final ValueType<MinAngles> TYPE =
      ValueType.of(
              "ANGLE",
              "an angle with its unit: up to 180deg or 3.14rad for a polygon, up to 6.28sr for a"
                  + " polyhedron, or one of each",
              MinAngles::parse)
          .repeated();

  private static MinAngles parse(String text) {
    Double plane = null;
    Double solid = null;
    for (String angle : text.split(",", -1)) {
      Matcher quantity = ValueType.quantity(angle.strip());
      double size = ValueType.finite(quantity.group(1));
      switch (quantity.group(2)) {
        case "deg", "°" ->
            plane = ValueType.require(size / 180 * Math.PI, plane == null && size <= 180);
        case "rad" -> plane = ValueType.require(size, plane == null && size <= Math.PI);
        case "sr" -> solid = ValueType.require(size, solid == null && size <= 2 * Math.PI);
        default -> throw new IllegalArgumentException();
      }
    }
    return new MinAngles(plane, solid);
  }
}
