package dev.whittle.connectors.points;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.format.Projections;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.io.Fields;
import dev.whittle.connectors.io.Lines;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The header of a PLY file.
 *
 * @param order the byte order, or null if the data is text
 */
record PlyHeader(@Nullable ByteOrder order, List<Element> elements, @Nullable Crs crs) {
  private static final int MOST_DECLARATIONS = 10_000;
  private static final Map<String, Scalar> TYPES =
      Map.of(
          "char",
          Scalar.I8,
          "uchar",
          Scalar.U8,
          "short",
          Scalar.I16,
          "ushort",
          Scalar.U16,
          "int",
          Scalar.I32,
          "uint",
          Scalar.U32,
          "float",
          Scalar.F32,
          "double",
          Scalar.F64,
          "half",
          Scalar.F16);

  /** One value, or a list of values after a count of the type {@code countType}. */
  record Property(String name, Scalar type, @Nullable Scalar countType) {}

  /** A number of records with the same properties. */
  record Element(String name, long count, List<Property> properties) {
    boolean hasLists() {
      return properties.stream().anyMatch(property -> property.countType != null);
    }

    /** The bytes of a record whose lists are all empty. */
    int leastSize() {
      return properties.stream()
          .mapToInt(p -> (p.countType == null ? p.type : p.countType).size)
          .sum();
    }

    /** The properties that are no lists, as if they stood side by side. */
    List<Column> columns() {
      List<Column> columns = new ArrayList<>();
      int offset = 0;
      for (Property property : properties) {
        if (property.countType == null) {
          columns.add(new Column(property.name, property.type, offset));
          offset += property.type.size;
        }
      }
      return columns;
    }
  }

  /** Reads the header, and leaves the stream at the first byte of the data. */
  static PlyHeader read(Lines lines) throws IOException {
    Fields magic = Records.nextLine(lines);
    if (magic == null || !magic.is(0, "ply")) {
      throw new BadInputException("line 1: a PLY file begins with 'ply', and this one does not");
    }
    boolean onlyCr = true;
    String encoding = "";
    List<String> crs = new ArrayList<>();
    List<Element> elements = new ArrayList<>();
    int declarations = 0;
    int crsLength = 0;
    while (lines.next()) {
      Fields fields = lines.split(Fields.BLANKS);
      if (lines.ending().isEmpty() && !fields.is(0, "end_header")) {
        break;
      } else if (fields.is(0, "end_header")) {
        // After lines that end in CR alone, an LF is the first byte of the data.
        if (onlyCr && lines.ending().length() == 2) {
          lines.bytes().seek(lines.bytes().position() - 1);
        }
        return new PlyHeader(order(encoding, lines), elements, crs(crs));
      } else if (fields.is(0, "format")) {
        encoding = fields.text(1).toLowerCase(Locale.ROOT);
      } else if (fields.is(0, "comment") || fields.is(0, "obj_info")) {
        if ((fields.is(1, "crs") || fields.is(1, "crs:")) && crsLength < Projections.LONGEST) {
          String text = lines.text();
          crsLength += text.length();
          crs.add(text.replaceFirst("\\s*\\S+\\s+\\S+\\s?", ""));
        }
      } else if (fields.count() > 0) {
        if (++declarations > MOST_DECLARATIONS) {
          throw lines.error("the header has more than " + MOST_DECLARATIONS + " declarations");
        }
        declare(fields, lines, elements);
      }
      onlyCr &= lines.ending().equals("\r");
    }
    throw lines.error("the file is cut short within its header: there is no end_header");
  }

  /** A long definition runs over several comments, as in the PLY files that Whittle writes. */
  private static @Nullable Crs crs(List<String> comments) {
    Crs whole = Projections.parse(String.join("", comments));
    return whole != null || comments.isEmpty()
        ? whole
        : Projections.parse(comments.get(comments.size() - 1));
  }

  private static void declare(Fields fields, Lines lines, List<Element> elements) {
    if (fields.is(0, "element")) {
      elements.add(
          new Element(name(fields, 1), Records.count(lines, fields, 2), new ArrayList<>()));
    } else if (fields.is(0, "property") && !elements.isEmpty()) {
      Property property =
          fields.is(1, "list")
              ? new Property(name(fields, 4), type(fields, 3, lines), type(fields, 2, lines))
              : new Property(name(fields, 2), type(fields, 1, lines), null);
      elements.get(elements.size() - 1).properties.add(property);
    } else if (!elements.isEmpty() || fields.is(0, "property")) {
      // Before the first element, some writers leave a remark with no keyword.
      throw lines.error(quote(fields.text(0)) + " does not belong here in a PLY header");
    }
  }

  private static String name(Fields fields, int field) {
    String name = fields.text(field);
    return name.substring(0, Math.min(name.length(), 256));
  }

  private static Scalar type(Fields fields, int field, Lines lines) {
    String word = fields.text(field).toLowerCase(Locale.ROOT);
    Scalar type =
        word.matches("(u?int|float)(8|16|32|64)")
            ? Scalar.of(word.charAt(0), Integer.parseInt(word.replaceAll("\\D", "")) / 8)
            : TYPES.get(word);
    if (type == null) {
      throw lines.error(quote(word) + " is no PLY type");
    }
    return type;
  }

  private static @Nullable ByteOrder order(String encoding, Lines lines) {
    return switch (encoding) {
      case "ascii" -> null;
      case "binary_little_endian" -> ByteOrder.LITTLE_ENDIAN;
      case "binary_big_endian" -> ByteOrder.BIG_ENDIAN;
      default ->
          throw lines.error(
              "the header's format is "
                  + quote(encoding)
                  + ", not ascii, binary_little_endian or binary_big_endian");
    };
  }
}
