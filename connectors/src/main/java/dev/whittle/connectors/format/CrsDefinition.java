package dev.whittle.connectors.format;

import dev.whittle.connectors.io.Limits;
import dev.whittle.connectors.io.Numbers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A node of a coordinate reference system in well-known text, version 1 (also Esri's) or 2. */
record CrsDefinition(String keyword, List<String> values, List<CrsDefinition> children) {
  private static final Pattern TOKEN =
      Pattern.compile("\"[^\"]*+\"|[\\[\\]()]|[^\\[\\](),\"\\s]++");
  private static final String HORIZONTAL =
      "PROJCS|PROJ(ECTED)?CRS|GEOGCS|GEOG(RAPHIC)?CRS|GEOCCS|GEOD(ETIC)?CRS|LOCAL_CS"
          + "|ENG(INEERING)?CRS|DERIVEDPROJCRS";
  private static final String VERTICAL = "VERT_?CS|VERT(ICAL)?CRS";

  /** A bound system's TARGETCRS is not among these: it is not the system of the coordinates. */
  private static final String WRAPPERS =
      "COMPD_CS|COMPOUNDCRS|HVCOORDSYS|BOUNDCRS|SOURCECRS|COORDINATEMETADATA";

  private static final String UNITS = "(LENGTH|ANGLE)?UNIT";

  private CrsDefinition(String keyword) {
    this(keyword, new ArrayList<>(), new ArrayList<>());
  }

  /** The text's nodes under one root, which has no children if the brackets do not match. */
  static CrsDefinition parse(String wkt) {
    Deque<CrsDefinition> open = new ArrayDeque<>();
    open.push(new CrsDefinition(""));
    Matcher tokens = TOKEN.matcher(wkt.length() > Projections.LONGEST ? "" : wkt);
    while (tokens.find()) {
      String token = tokens.group();
      CrsDefinition top = open.getFirst();
      if (token.equals("[") || token.equals("(")) {
        if (top.values.isEmpty() || open.size() > Limits.NESTING) {
          return new CrsDefinition("");
        }
        String keyword = top.values.remove(top.values.size() - 1);
        CrsDefinition child = new CrsDefinition(keyword.toUpperCase(Locale.ROOT));
        top.children.add(child);
        open.push(child);
      } else if (token.equals("]") || token.equals(")")) {
        if (open.size() == 1) {
          return new CrsDefinition("");
        }
        open.pop();
      } else {
        top.values.add(token.replace("\"", ""));
      }
    }
    return open.size() == 1 ? open.getFirst() : new CrsDefinition("");
  }

  /** The system of x and y, or null. */
  @Nullable CrsDefinition horizontal() {
    return system(HORIZONTAL);
  }

  /** The EPSG code of this node, or 0. */
  int code() {
    return all("AUTHORITY|ID").stream()
        .filter(id -> id.value(0).equalsIgnoreCase("EPSG") && id.value(1).matches("[0-9]{1,9}"))
        .mapToInt(id -> Integer.parseInt(id.value(1)))
        .findFirst()
        .orElse(0);
  }

  /** The units of the systems below this root. */
  CoordinateUnits units() {
    CrsDefinition across = horizontal();
    CrsDefinition up = system(VERTICAL);
    double vertical = up == null ? Double.NaN : up.unit(0);
    if (across == null) {
      return CoordinateUnits.lengths(Double.NaN, vertical);
    }
    boolean angles =
        across.keyword.startsWith("GEOG")
            || across.all("CS").stream().anyMatch(cs -> cs.value(0).matches("(?i)ellipsoidal"));
    List<CrsDefinition> axes = across.all("AXIS");
    if (up == null && axes.size() == 3) {
      vertical = angles ? axes.get(2).unit(0) : across.unit(2);
    }
    if (!angles) {
      return CoordinateUnits.lengths(across.unit(0), vertical);
    }
    // Writers round the radians in a degree, some to two digits.
    double degrees = Math.toDegrees(across.unit(0));
    return new CoordinateUnits(true, Math.abs(degrees - 1) > 0.05 ? degrees : 1, vertical);
  }

  /** The metres or radians in the unit of an axis of this system, or NaN. */
  private double unit(int axis) {
    List<CrsDefinition> axes = all("AXIS");
    List<CrsDefinition> own = axis < axes.size() ? axes.get(axis).all(UNITS) : List.of();
    return (own.isEmpty() ? all(UNITS) : own)
        .stream()
            .mapToDouble(unit -> Numbers.valueOf(unit.value(1)))
            .filter(size -> size > 0 && Double.isFinite(size))
            .findFirst()
            .orElse(Double.NaN);
  }

  /** The first system of such a keyword. Esri puts the vertical one within the horizontal. */
  private @Nullable CrsDefinition system(String keywords) {
    for (CrsDefinition child : all(keywords + "|" + WRAPPERS + "|PROJCS")) {
      CrsDefinition found = child.keyword.matches(keywords) ? child : child.system(keywords);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private List<CrsDefinition> all(String keywords) {
    Pattern pattern = Pattern.compile(keywords);
    return children.stream().filter(child -> pattern.matcher(child.keyword).matches()).toList();
  }

  private String value(int index) {
    return index < values.size() ? values.get(index) : "";
  }
}
