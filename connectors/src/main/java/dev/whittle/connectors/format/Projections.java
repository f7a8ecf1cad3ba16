package dev.whittle.connectors.format;

import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.io.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the code and the units of a coordinate reference system from its name or its WKT. */
public final class Projections {
  /** The warning for a file whose x and y are longitude and latitude. */
  public static final String DEGREES =
      "x and y are in degrees: angles between these points are not the angles on the ground";

  /** The warning for a file whose z has a unit of its own. */
  public static final String MIXED_UNITS =
      "z has another unit than x and y: angles in space are not the angles on the ground";

  /** The most characters of well-known text that are understood. */
  public static final int LONGEST = 1 << 16;

  private static final Pattern CODE =
      Pattern.compile("(?i)(?:.*[:/])?EPSG(?:[:/][0-9.]*)?[:/]([0-9]{1,9})(?:\\+[0-9]+)?");
  private static final Pattern TOKEN =
      Pattern.compile("\"[^\"]*+\"|[\\[\\]()]|[^\\[\\](),\"\\s]++");
  private static final Set<String> HORIZONTAL =
      Set.of(
          "PROJCS",
          "PROJCRS",
          "PROJECTEDCRS",
          "GEOGCS",
          "GEOGCRS",
          "GEOGRAPHICCRS",
          "GEOCCS",
          "GEODCRS",
          "GEODETICCRS",
          "LOCAL_CS",
          "ENGCRS",
          "ENGINEERINGCRS");
  private static final Set<String> VERTICAL = Set.of("VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS");
  private static final Set<String> UNITS = Set.of("UNIT", "LENGTHUNIT");

  /** Widely used systems in degrees, for files that give only a code. */
  private static final Set<Integer> GEOGRAPHIC =
      Set.of(
          4148, 4151, 4167, 4171, 4230, 4258, 4267, 4269, 4277, 4283, 4314, 4326, 4490, 4612, 4617,
          4619, 4674, 4937, 4979, 6318, 6319, 6668, 7843, 7844);

  private record Node(String keyword, List<String> values, List<Node> children) {
    Node(String keyword) {
      this(keyword, new ArrayList<>(), new ArrayList<>());
    }

    /** The first node of such a keyword, level by level, no more than that many levels down. */
    @Nullable Node find(Set<String> keywords, int levels) {
      List<Node> level = children;
      for (int depth = 0; depth < levels && !level.isEmpty(); depth++) {
        for (Node node : level) {
          if (keywords.contains(node.keyword)) {
            return node;
          }
        }
        level = level.stream().flatMap(node -> node.children.stream()).toList();
      }
      return null;
    }
  }

  private Projections() {}

  /** The system that a code such as EPSG:32610, a URN or WKT names; null for any other text. */
  public static @Nullable Crs parse(String text) {
    String name = text.strip();
    if (name.length() < 200) {
      Matcher code = CODE.matcher(name);
      if (code.matches()) {
        int epsg = Integer.parseInt(code.group(1));
        return epsg > 0 ? new Crs(epsg, null) : null;
      } else if (name.toUpperCase(Locale.ROOT).matches("(.*[:/])?CRS84")) {
        return new Crs(4326, null);
      }
    }
    Node horizontal = tree(name).find(HORIZONTAL, 4);
    if (horizontal == null) {
      return null;
    }
    Node id = horizontal.find(Set.of("AUTHORITY", "ID"), 1);
    boolean coded =
        id != null
            && id.values.size() >= 2
            && id.values.get(0).equalsIgnoreCase("EPSG")
            && id.values.get(1).matches("[0-9]{1,9}");
    return new Crs(id != null && coded ? Integer.parseInt(id.values.get(1)) : 0, name);
  }

  /** The warnings that the system's units call for. */
  static List<String> warnings(Crs crs) {
    String wkt = crs.wkt();
    Node root = tree(wkt == null ? "" : wkt);
    Node horizontal = root.find(HORIZONTAL, 4);
    if (horizontal == null) {
      return GEOGRAPHIC.contains(crs.epsg()) ? List.of(DEGREES) : List.of();
    }
    Node axes = horizontal.find(Set.of("CS"), 1);
    if (horizontal.keyword.startsWith("GEOG")
        || (axes != null && axes.values.stream().anyMatch("ellipsoidal"::equalsIgnoreCase))) {
      return List.of(DEGREES);
    }
    Node vertical = root.find(VERTICAL, 4);
    // The two kinds of foot differ by two parts in a million, which is no cause for alarm.
    boolean mixed = vertical != null && Math.abs(metres(vertical) / metres(horizontal) - 1) > 1e-4;
    return mixed ? List.of(MIXED_UNITS) : List.of();
  }

  /** The length of a system's unit, or NaN. */
  private static double metres(Node system) {
    Node unit = system.find(UNITS, 1);
    Node axis = system.find(Set.of("AXIS"), 1);
    unit = unit == null && axis != null ? axis.find(UNITS, 1) : unit;
    try {
      return unit == null || unit.values.size() < 2
          ? Double.NaN
          : Double.parseDouble(unit.values.get(1));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** The text's nodes under one root, which has no children if the brackets do not match. */
  private static Node tree(String wkt) {
    Deque<Node> open = new ArrayDeque<>();
    open.push(new Node(""));
    Matcher tokens = TOKEN.matcher(wkt.length() > LONGEST ? "" : wkt);
    while (tokens.find()) {
      String token = tokens.group();
      Node top = open.getFirst();
      if (token.equals("[") || token.equals("(")) {
        if (top.values.isEmpty() || open.size() > Limits.NESTING) {
          return new Node("");
        }
        Node child = new Node(top.values.remove(top.values.size() - 1).toUpperCase(Locale.ROOT));
        top.children.add(child);
        open.push(child);
      } else if (token.equals("]") || token.equals(")")) {
        if (open.size() == 1) {
          return new Node("");
        }
        open.pop();
      } else {
        top.values.add(token.replace("\"", ""));
      }
    }
    return open.size() == 1 ? open.getFirst() : new Node("");
  }
}
