package dev.whittle.connectors.instance;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A coordinate reference system, as far as the input states it. One of the two is always known.
 *
 * @param epsg the EPSG code of x and y, or 0 if none is known
 * @param wkt the whole definition as well-known text, if the input has it
 */
public record Crs(int epsg, @Nullable String wkt) implements Serializable {
  /** The short name where there is one, such as {@code EPSG:32610}, and otherwise the WKT. */
  public String text() {
    return epsg > 0 || wkt == null ? "EPSG:" + epsg : wkt;
  }
}
