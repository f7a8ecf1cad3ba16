package dev.whittle.connectors.format;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.io.Limits;
import dev.whittle.connectors.select.Grouping;
import dev.whittle.connectors.select.Labelled;
import dev.whittle.connectors.select.Selection;
import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes a file's records in order. It numbers them, drops those that are not finite, and leaves out
 * at once those that a filter excludes, so a small part of a huge file takes little memory.
 */
public final class PointSink {
  private static final List<String> CLASS_NAMES = List.of("classification", "class", "label");
  private static final String NO_VALUE = "none";

  private final Selection selection;
  private final Budget budget;
  private final PointStore store;
  private final double[] classes;
  private final Grouping.@Nullable By by;
  private final Map<String, Integer> labelOfName = new HashMap<>();
  private final Map<Double, Integer> labelOfNumber = new HashMap<>();
  private final List<String> labelNames = new ArrayList<>();
  private final double[] numbers = new double[2];
  private final @Nullable String[] texts = new String[2];
  private boolean bound;
  private int dimension = 3;
  private @Nullable Crs crs;
  private long records;
  private long dropped;

  /** Starts with no records. */
  public PointSink(Selection selection, Budget budget) {
    this.selection = selection;
    this.budget = budget;
    this.store = new PointStore(budget);
    this.classes = new double[selection.classes().size()];
    for (int i = 0; i < classes.length; i++) {
      classes[i] = selection.classes().get(i);
    }
    Grouping grouping = selection.grouping();
    this.by = grouping == null ? null : grouping.by();
  }

  /** Refuses a number of records that is negative or past the limit. */
  public static void requireCount(long count) {
    if (count < 0 || count > Limits.POINTS) {
      throw new BadInputException(
          "the file gives "
              + Long.toUnsignedString(count)
              + " points, past the limit of "
              + Limits.POINTS);
    }
  }

  /** Makes room for that many records. The caller has made sure that the file can hold them. */
  public void expect(long count) {
    requireCount(count);
    if (!selection.sifts()) {
      store.presize((int) count);
    }
  }

  /**
   * Takes the names of a record's fields, and returns the places of those that the selection needs.
   * Before each {@link #add}, the value of the k-th of these goes to {@code attribute(k, value)}.
   *
   * @throws BadInputException if a needed field is missing
   */
  public int[] wanted(List<String> names) {
    bound = true;
    int[] wanted = new int[2];
    int count = 0;
    if (classes.length > 0) {
      wanted[count++] = classField(names, "--class");
    }
    Grouping grouping = selection.grouping();
    if (by == Grouping.By.CLASS) {
      wanted[count++] = classField(names, "--group-by class");
    } else if (grouping != null && by == Grouping.By.FIELD) {
      wanted[count] = Names.find(names, grouping.field());
      if (wanted[count++] < 0) {
        throw missing("--group-by", "the field " + quote(grouping.field()), names);
      }
    }
    return Arrays.copyOf(wanted, count);
  }

  /** Whether the selection needs any field of a record besides its coordinates. */
  public boolean wantsFields() {
    return classes.length > 0 || by == Grouping.By.CLASS || by == Grouping.By.FIELD;
  }

  /** Sets a wanted field of the next record. NaN stands for no value. */
  public void attribute(int k, double value) {
    numbers[k] = value + 0.0; // Minus zero is zero.
    texts[k] = null;
  }

  /** Sets a wanted field of the next record to something that no double can hold. */
  public void attribute(int k, String value) {
    numbers[k] = Double.NaN;
    texts[k] = value.isEmpty() ? null : value;
  }

  /** Takes the next record. */
  public void add(double x, double y, double z) {
    if (!(Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z))) {
      drop();
      return;
    }
    if (!bound) {
      wanted(List.of());
    }
    int position = count();
    if ((classes.length == 0 || Arrays.binarySearch(classes, numbers[0]) >= 0)
        && selection.admits(x, y, z)) {
      if (by == Grouping.By.CLASS || by == Grouping.By.FIELD) {
        store.label(label(classes.length == 0 ? 0 : 1));
      }
      store.add(x, y, z, position);
    }
  }

  /** Takes a record that is no point. */
  public void drop() {
    count();
    dropped++;
  }

  /** How many records have come. */
  public long records() {
    return records;
  }

  /** Whether a coordinate reference system is known. */
  public boolean hasCrs() {
    return crs != null;
  }

  /** Notes that the file has no z. */
  public void flat() {
    dimension = 2;
  }

  /** Notes the file's coordinate reference system, if it states one. */
  public void crs(@Nullable Crs stated) {
    crs = stated == null ? crs : stated;
  }

  /** The points that passed the filters, with their labels if they are to be grouped by a field. */
  public Labelled finish(String id, String source, List<String> problems, List<String> warnings) {
    if (!bound) {
      wanted(List.of());
    }
    List<String> all = new ArrayList<>(warnings);
    if (crs != null) {
      all.addAll(Projections.warnings(crs));
    }
    if (dropped > 0) {
      all.add(dropped + " of " + records + " records were dropped as invalid or not finite");
    }
    return labelled(id, source, problems, all, List.of());
  }

  /** Puts a cloud that is already in memory through the filters. */
  public static Labelled sift(Cloud cloud, Selection selection, Budget budget) {
    PointSink sink = new PointSink(selection, budget);
    sink.wanted(List.of());
    Points points = cloud.points();
    for (int i = 0; i < points.size(); i++) {
      sink.records = cloud.position(i);
      sink.add(points.x(i), points.y(i), points.z(i));
    }
    sink.records = cloud.records();
    sink.dropped = cloud.dropped();
    sink.dimension = cloud.dimension();
    sink.crs = cloud.crs();
    return sink.labelled(
        cloud.id(), cloud.source(), cloud.problems(), cloud.warnings(), cloud.filters());
  }

  private Labelled labelled(
      String id, String source, List<String> problems, List<String> warnings, List<String> before) {
    List<String> filters = new ArrayList<>(before);
    filters.addAll(selection.describe());
    List<String> all = new ArrayList<>(warnings);
    if (store.size() == 0 && records > dropped) {
      all.add("the filters leave none of the " + (records - dropped) + " points");
    }
    Cloud cloud =
        new Cloud(
            id,
            source,
            problems,
            all.stream().distinct().toList(),
            Points.ofXyz(store.xyz()),
            dimension,
            store.positions(),
            records,
            dropped,
            crs,
            null,
            List.copyOf(filters));
    return new Labelled(cloud, store.labels(), labelNames);
  }

  private int count() {
    if ((records & 0xffff) == 0) {
      budget.check();
    }
    if (records >= Limits.POINTS) {
      throw new BadInputException("there are more points than the limit of " + Limits.POINTS);
    }
    return (int) records++;
  }

  private int label(int k) {
    String text = texts[k];
    if (text != null) {
      return label(text);
    }
    return labelOfNumber.computeIfAbsent(
        numbers[k], value -> label(Double.isNaN(value) ? NO_VALUE : Selection.plain(value)));
  }

  private int label(String name) {
    Integer known = labelOfName.get(name);
    if (known != null) {
      return known;
    } else if (name.length() > Limits.ID_LENGTH) {
      throw new BadInputException(
          "the group "
              + quote(name)
              + " has a name longer than the limit of "
              + Limits.ID_LENGTH
              + " characters");
    }
    budget.reserve(240 + 2L * name.length(), "more than " + labelNames.size() + " groups");
    labelOfName.put(name, labelNames.size());
    labelNames.add(name);
    return labelNames.size() - 1;
  }

  private static int classField(List<String> names, String option) {
    for (String name : CLASS_NAMES) {
      int field = Names.find(names, name);
      if (field >= 0) {
        return field;
      }
    }
    throw missing(option, "a field named classification, class or label", names);
  }

  private static BadInputException missing(String option, String field, List<String> names) {
    return new BadInputException(
        option + " needs " + field + "; the named fields here are: " + Names.list(names));
  }
}
