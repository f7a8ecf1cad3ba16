package dev.whittle.connectors.points;

import static dev.whittle.connectors.instance.BadInputException.quote;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Bytes;
import dev.whittle.connectors.io.Limits;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The header of a NumPy array, seen as a table.
 *
 * @param columns the numbers of a row; a plain array's have no names
 * @param orders the byte order of each column
 * @param size the bytes of a row
 * @param byColumn whether each column is stored whole before the next
 */
record NpyHeader(
    long[] shape,
    long rows,
    List<Column> columns,
    List<ByteOrder> orders,
    int size,
    boolean byColumn) {
  private static final String MAGIC = "\u0093NUMPY";
  private static final int LONGEST = 1 << 18;
  private static final int WIDEST = 10_000;
  private static final String TEXT = "u?['\"]([^'\"]*+)['\"]";
  private static final Pattern DESCR =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:" + TEXT + "|\\[)");
  private static final Pattern FIELD =
      Pattern.compile(
          "\\G\\s*+\\(" + TEXT + ",\\s*+" + TEXT + "(?:,\\s*+\\(([0-9L, ]*+)\\))?\\),?");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([0-9L, ]*+)\\)");
  private static final Pattern ORDER =
      Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
  private static final Pattern TYPE =
      Pattern.compile("([<>|=]?)([a-zA-Z])([0-9]{1,6})(\\[\\w+\\])?");

  /** Reads the header, and leaves the stream at the first byte of the data. */
  static NpyHeader read(Bytes bytes) throws IOException {
    String text = text(bytes);
    Matcher descr = find(DESCR, text, "descr");
    long[] shape = shape(find(SHAPE, text, "shape").group(1));
    boolean fortran = find(ORDER, text, "fortran_order").group(1).equals("True");
    boolean plain = descr.group(1) != null;
    int rowAxes = plain ? shape.length - 1 : shape.length;
    if (rowAxes < 1 || (fortran && rowAxes > 1) || (plain && shape[rowAxes] < 2)) {
      throw new BadInputException(
          describe(shape) + "; points need the shape (n, 2), (n, 3) or wider, or named fields");
    }
    List<Column> columns = new ArrayList<>();
    List<ByteOrder> orders = new ArrayList<>();
    int size = 0;
    if (plain && shape[rowAxes] > WIDEST) {
      throw new BadInputException(
          describe(shape) + "; its points seem to be its columns, so save it transposed");
    } else if (plain) {
      size = add("", descr.group(1), shape[rowAxes], 0, columns, orders);
    } else {
      String list = text.substring(descr.end());
      Matcher field = FIELD.matcher(list);
      int end = 0;
      while (field.find()) {
        long count = field.group(3) == null ? 1 : product(shape(field.group(3)));
        size = add(field.group(1), field.group(2), count, size, columns, orders);
        end = field.end();
      }
      if (!list.substring(end).strip().startsWith("]")) {
        throw new BadInputException("the header's list of fields is nested or damaged");
      }
    }
    if (columns.isEmpty()) {
      throw new BadInputException("the array holds no real numbers or integers");
    }
    return new NpyHeader(
        shape, product(Arrays.copyOf(shape, rowAxes)), columns, orders, size, plain && fortran);
  }

  private static String text(Bytes bytes) throws IOException {
    byte[] start = bytes.copy(8).array();
    if (!new String(start, ISO_8859_1).startsWith(MAGIC)) {
      throw new BadInputException("byte 0: this is not the signature of a NumPy array");
    }
    int version = start[6] & 0xff;
    if (version < 1 || version > 3) {
      throw new BadInputException("byte 6: NumPy format version " + version + " is not 1, 2 or 3");
    }
    long length =
        version == 1 ? bytes.copy(2).getChar() : Integer.toUnsignedLong(bytes.copy(4).getInt());
    if (length > LONGEST) {
      throw new BadInputException(
          "byte 8: a header of " + length + " bytes is past the limit of 256 KiB");
    }
    return new String(bytes.copy((int) length).array(), version == 3 ? UTF_8 : ISO_8859_1);
  }

  /** Adds the numbers of one field, and returns the offset of the next. */
  private static int add(
      String name,
      String dtype,
      long count,
      int offset,
      List<Column> columns,
      List<ByteOrder> orders) {
    Matcher parts = TYPE.matcher(dtype);
    if (!parts.matches() || parts.group(2).equals("O")) {
      throw new BadInputException(
          dtype.contains("O")
              ? "the array holds Python objects, which are never loaded"
              : "the header has the unknown type " + quote(dtype));
    }
    char kind = parts.group(2).charAt(0);
    int size = Integer.parseInt(parts.group(3)) * (kind == 'U' ? 4 : 1);
    if (offset + (double) count * size > Records.LONGEST) {
      throw new BadInputException("the array's rows are longer than the limit of 1 MiB");
    }
    Scalar type = Character.isLowerCase(kind) ? Scalar.of(kind == 'b' ? 'u' : kind, size) : null;
    boolean position = count == 3 && name.matches("(?i)xyz|pos|position|points?|coords?|vertex");
    for (int i = 0;
        type != null && i < (name.isEmpty() || position ? count : Math.min(1, count));
        i++) {
      columns.add(new Column(position ? "xyz".substring(i, i + 1) : name, type, offset + i * size));
      orders.add(parts.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }
    return offset + (int) (count * size);
  }

  private static Matcher find(Pattern pattern, String text, String key) {
    Matcher matcher = pattern.matcher(text);
    if (!matcher.find()) {
      throw new BadInputException("the header has no valid '" + key + "'");
    }
    return matcher;
  }

  private static long[] shape(String text) {
    return Pattern.compile("[0-9]+")
        .matcher(text)
        .results()
        .limit(Limits.NESTING)
        .mapToLong(n -> n.group().length() > 18 ? Long.MAX_VALUE : Long.parseLong(n.group()))
        .toArray();
  }

  /** The product, or the largest long if it is larger. */
  private static long product(long[] factors) {
    return (long) Arrays.stream(factors).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** The shape for a message, as NumPy prints it. */
  static String describe(long[] shape) {
    return "the array has the shape " + Arrays.toString(shape).replace('[', '(').replace(']', ')');
  }
}
