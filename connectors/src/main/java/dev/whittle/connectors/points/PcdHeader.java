package dev.whittle.connectors.points;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.format.Names;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The header of a PCD file.
 *
 * @param entries the words after each key, which is in lower case
 */
record PcdHeader(Map<String, List<String>> entries) {
  private static final Set<String> KEYS =
      Set.of(
          "version",
          "fields",
          "columns",
          "size",
          "type",
          "count",
          "width",
          "height",
          "viewpoint",
          "points",
          "data");
  private static final int MOST_FIELDS = 10_000;

  /** A field of {@code count} values. Only the first is ever read. */
  record Field(String name, Scalar type, int count) {
    int size() {
      return type.size * count;
    }
  }

  /** Reads the header, and leaves the stream at the first byte of the data. */
  static PcdHeader read(Lines lines) throws IOException {
    Map<String, List<String>> header = new HashMap<>();
    while (!header.containsKey("data")) {
      Fields fields = Records.nextLine(lines);
      if (fields == null || (lines.ending().isEmpty() && !fields.is(0, "data"))) {
        throw lines.error("the file is cut short within its header: there is no DATA line");
      }
      String key = fields.text(0).toLowerCase(Locale.ROOT);
      if (!KEYS.contains(key) || fields.count() > MOST_FIELDS) {
        throw lines.error(quote(lines.text()) + " does not belong in a PCD header");
      }
      header.put(key.equals("columns") ? "fields" : key, fields.texts().subList(1, fields.count()));
    }
    return new PcdHeader(header);
  }

  /** The words after a key; none if the key is absent. */
  List<String> words(String key) {
    return entries.getOrDefault(key, List.of());
  }

  /** The fields that have bytes in a record. */
  List<Field> fields() {
    List<String> names = words("fields");
    List<String> sizes = entries.getOrDefault("size", Collections.nCopies(names.size(), "4"));
    List<String> types = entries.getOrDefault("type", Collections.nCopies(names.size(), "F"));
    List<String> counts = entries.getOrDefault("count", Collections.nCopies(names.size(), "1"));
    if (Stream.of(sizes, types, counts).anyMatch(list -> list.size() != names.size())) {
      throw new BadInputException("the header's FIELDS, SIZE, TYPE and COUNT differ in length");
    }
    // A field of COUNT 0 has no bytes, as in PCL, except in old files that give x that count too.
    int x = Names.find(names, "x");
    boolean zeroMeansOne = x >= 0 && counts.get(x).equals("0");
    List<Field> fields = new ArrayList<>();
    long total = 0;
    for (int i = 0; i < names.size(); i++) {
      String kind = types.get(i);
      Scalar type =
          kind.length() == 1 ? Scalar.of(kind.charAt(0), number("SIZE", sizes.get(i))) : null;
      if (type == null) {
        throw new BadInputException(
            "the header gives the field "
                + quote(names.get(i))
                + " the unknown type "
                + quote(kind + sizes.get(i)));
      }
      long count = Math.max(zeroMeansOne ? 1 : 0, number("COUNT", counts.get(i)));
      total += count * type.size;
      if (total > Records.LONGEST) {
        throw new BadInputException("the header's records are longer than the limit of 1 MiB");
      }
      if (count > 0) {
        fields.add(new Field(names.get(i), type, (int) count));
      }
    }
    return fields;
  }

  long pointCount(FileContent input) {
    long points = single("points", -1);
    long width = single("width", -1);
    long height = single("height", 1);
    long cells = (double) width * (double) height > 1e18 ? Long.MAX_VALUE : width * height;
    if (points < 0 && width < 0) {
      throw new BadInputException("the header has neither POINTS nor WIDTH");
    } else if (points >= 0 && cells > 0 && points != cells) {
      input.warn("the header's POINTS is " + points + ", but its WIDTH times HEIGHT is " + cells);
    }
    return points >= 0 ? points : cells;
  }

  private long single(String key, long absent) {
    List<String> words = entries.get(key);
    return words == null ? absent : number(key.toUpperCase(Locale.ROOT), String.join(" ", words));
  }

  private static long number(String key, String word) {
    if (!word.matches("[0-9]{1,15}")) {
      throw new BadInputException("the header's " + key + " has " + quote(word) + ", not a count");
    }
    return Long.parseLong(word);
  }
}
