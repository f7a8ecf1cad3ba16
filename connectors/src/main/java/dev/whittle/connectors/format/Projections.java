package dev.whittle.connectors.format;

import dev.whittle.connectors.instance.Crs;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a coordinate reference system from its name or its WKT. */
public final class Projections {
  /** The warning for a file whose x and y are longitude and latitude. */
  public static final String DEGREES =
      "x and y are in degrees: angles between these points are not the angles on the ground;"
          + " --metric solves in metres";

  /** The warning for a file whose z has a unit of its own. */
  public static final String MIXED_UNITS =
      "z has another unit than x and y: angles in space are not the angles on the ground;"
          + " --metric solves in metres";

  /** The most characters of well-known text that are understood. */
  public static final int LONGEST = 1 << 16;

  private static final int LONGEST_NAME = 300;

  /** A code, URN or URL, with EPSG's number or OGC's name for longitude and latitude at its end. */
  private static final Pattern NAME =
      Pattern.compile(
          "(?:.*[:/=])?(?:EPSG(?:\\.XML#|(?:[:/][0-9.]*)?[:/] ?)([0-9]{1,9})|CRS:?(84H?|83|27))");

  /** What stands between the parts of a compound code, URN or URL. */
  private static final Pattern BETWEEN_PARTS = Pattern.compile("\\s*\\+\\s*|(?<!CRS),|&");

  private static final Map<String, Integer> OGC_NAMES =
      Map.of("84", 4326, "84H", 4979, "83", 4269, "27", 4267);

  /** The .prj that Arc/Info writes beside a grid in longitude and latitude. */
  private static final Pattern ARC_INFO =
      Pattern.compile(
          "PROJECTION\\s+GEOGRAPHIC\\s.*DATUM\\s+(?:WGS|NAD)(84|83|27)\\s.*\\bUNITS\\s+DD\\b.*",
          Pattern.DOTALL);

  private Projections() {}

  /**
   * The system that a code such as EPSG:32610, a URN or WKT names; null for any other text. The
   * code of a compound system is that of x and y. A code that contradicts the WKT's own unit is
   * left out.
   */
  public static @Nullable Crs parse(String text) {
    String name = text.strip();
    Crs coded = name.length() < LONGEST_NAME ? named(name.toUpperCase(Locale.ROOT)) : null;
    if (coded != null) {
      return coded;
    }
    CrsDefinition definition = CrsDefinition.parse(name);
    CrsDefinition horizontal = definition.horizontal();
    if (horizontal == null) {
      return null;
    }
    int code = horizontal.code();
    return new Crs(definition.units().contradicts(Epsg.units(code)) ? 0 : code, name);
  }

  private static @Nullable Crs named(String name) {
    Matcher arcInfo = ARC_INFO.matcher(name);
    if (arcInfo.matches()) {
      return new Crs(OGC_NAMES.getOrDefault(arcInfo.group(1), 0), null);
    }
    String[] parts = BETWEEN_PARTS.split(name, -1);
    int horizontal = code(parts[0]);
    if (horizontal == 0 || parts.length > 2) {
      return null;
    } else if (parts.length == 1) {
      return new Crs(horizontal, null);
    }
    int vertical = code(parts[1].matches("[0-9]+") ? "EPSG:" + parts[1] : parts[1]);
    double metres = Epsg.units(vertical).vertical();
    if (Double.isNaN(metres) || metres == Epsg.units(horizontal).horizontal()) {
      return new Crs(horizontal, null);
    }
    // The code stands for x and y alone, so only a definition can carry the unit of z.
    String up =
        "VERT_CS[\"EPSG:%s\",VERT_DATUM[\"unknown\",2005],UNIT[\"unit\",%s]]"
            .formatted(vertical, metres);
    return new Crs(
        horizontal,
        Epsg.definition(horizontal)
            .map(
                across ->
                    "COMPD_CS[\"EPSG:%s+%s\",%s,%s]".formatted(horizontal, vertical, across, up))
            .orElse(up));
  }

  private static int code(String name) {
    Matcher found = NAME.matcher(name);
    if (!found.matches()) {
      return 0;
    }
    return found.group(1) != null
        ? Integer.parseInt(found.group(1))
        : OGC_NAMES.getOrDefault(found.group(2), 0);
  }
}
