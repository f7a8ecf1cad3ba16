package dev.whittle.connectors.format;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.instance.Units;
import dev.whittle.connectors.io.Limits;
import dev.whittle.connectors.select.Bounds;
import dev.whittle.connectors.select.FieldValues;
import dev.whittle.connectors.select.LabelledPoints;
import dev.whittle.connectors.select.Selection;
import dev.whittle.core.Budget;
import dev.whittle.core.Lease;
import dev.whittle.core.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a file's records in order. It numbers them, drops those that are not finite, and leaves out
 * at once those that a filter excludes, so a small part of a huge file takes little memory. The
 * points that remain are kept until {@link #finish}, or handed on {@link #inBatches in batches}.
 */
public final class PointSink {
  private final Selection selection;
  private final Budget budget;
  private final Lease stored;
  private final WantedFields fields;
  private final GroupNames[] groupNames;
  private final SuspectPoints suspects = new SuspectPoints();
  private final double[] scanner = new double[3];
  private PointStore store;
  private Consumer<LabelledPoints> batches = batch -> {};
  private int batchSize = Integer.MAX_VALUE;
  private boolean fieldsPlaced;
  private boolean countsSuspects;
  private boolean repeatsVertices;
  private int dimension = 3;
  private @Nullable Crs crs;
  private CoordinateUnits statedUnits = CoordinateUnits.UNKNOWN;
  private @Nullable Units units;
  private boolean unitsUsed;
  private long records;
  private long dropped;
  private long kept;
  private boolean grouped;

  /** Starts with no records. */
  public PointSink(Selection selection, Budget budget) {
    this.selection = selection;
    this.budget = budget;
    this.stored = new Lease(budget);
    this.fields = new WantedFields(selection);
    this.groupNames = new GroupNames[fields.levels()];
    this.store = new PointStore(groupNames.length, stored.budget());
    Arrays.setAll(groupNames, level -> new GroupNames(stored.budget()));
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

  /** Warns of points that are probably none, as far as a file of that format can show them. */
  public void countSuspects(String format) {
    countsSuspects = true;
    repeatsVertices = List.of("stl", "obj", "off", "geojson", "wkt").contains(format);
    if (format.equals("las") || format.equals("laz")) {
      fields.countNoise();
    }
  }

  /** Hands the points on whenever there are that many, and then forgets them. */
  public void inBatches(int size, Consumer<LabelledPoints> out) {
    batchSize = size;
    batches = out;
  }

  /** Makes room for that many records. The caller has made sure that the file can hold them. */
  public void expect(long count) {
    requireCount(count);
    if (!selection.sifts()) {
      store.presize((int) Math.min(count, batchSize));
    }
  }

  /**
   * Takes the names of a record's fields, and returns the places of those that the selection needs.
   * Before each {@link #add}, the value of the k-th of these goes to {@code attribute(k, value)}. A
   * place may be listed twice.
   *
   * @throws BadInputException if a needed field is missing
   */
  public int[] wanted(List<String> names) {
    fieldsPlaced = true;
    return fields.places(names);
  }

  /** Whether the selection needs any field of a record besides its coordinates. */
  public boolean wantsFields() {
    return !fields.isEmpty();
  }

  /** The box outside which no point is wanted. */
  public @Nullable Bounds bounds() {
    return selection.bounds();
  }

  /** Sets a wanted field of the next record. NaN stands for no value. */
  public void attribute(int k, double value) {
    fields.set(k, value + 0.0, null); // Minus zero is zero.
  }

  /** Sets a wanted field of the next record to something that no double can hold. */
  public void attribute(int k, String value) {
    fields.set(k, Double.NaN, value.isEmpty() ? null : value);
  }

  /** Leaves every wanted field of the next record with no value. */
  public void clearAttributes() {
    fields.clear();
  }

  /** Notes where the scanner stood for the records that follow. At first that is the origin. */
  public void scanner(double x, double y, double z) {
    if (Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z)) {
      scanner[0] = x;
      scanner[1] = y;
      scanner[2] = z;
    }
  }

  /** Takes the next record. */
  public void add(double x, double y, double z) {
    if (!(Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z))) {
      drop();
      return;
    }
    if (!fieldsPlaced) {
      wanted(List.of());
    }
    int position = count();
    if (fields.admit(x, y, z) && selection.isInBounds(x, y, z) && isInRange(x, y, z)) {
      if (countsSuspects) {
        countIfSuspect(x, y, z);
      }
      if (store.size() == batchSize) {
        flush();
      }
      if (groupNames.length > 0) {
        storeCodes();
      }
      store.add(x, y, z, position);
    }
  }

  /** Takes a record that is no point. */
  public void drop() {
    count();
    dropped++;
  }

  /** Passes over records that are not wanted, so that those after them keep their positions. */
  public void skip(long count) {
    requireCount(records + count);
    records += count;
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
    if (stated != null && !stated.equals(crs)) {
      crs = stated;
      settleUnits();
    }
  }

  /** Notes units that the file states apart from its CRS. They count before those of the CRS. */
  public void units(CoordinateUnits stated) {
    if (!stated.equals(statedUnits)) {
      statedUnits = stated;
      settleUnits();
    }
  }

  /** Notes that the points are to be solved in metres, whatever the selection and the CRS say. */
  public void convertFrom(Units given) {
    units = given;
  }

  /** Hands on the points since the last batch. */
  public void flush() {
    unitsUsed = true;
    batches.accept(take(Cloud.of("", "", Points.ofXyz(), dimension)));
    stored.close();
    store = new PointStore(groupNames.length, stored.budget());
    Arrays.setAll(groupNames, level -> new GroupNames(stored.budget()));
  }

  /** What is known of the records so far, once their points have been handed on. */
  public ReadSummary summary(List<String> warnings) {
    if (!fieldsPlaced) {
      wanted(List.of());
    }
    List<String> remarks = new ArrayList<>(warnings);
    remarks.addAll(statedUnits.or(CoordinateUnits.of(crs)).warnings());
    return new ReadSummary(
        records, dropped, kept, grouped, dimension, crs, units, List.copyOf(remarks), suspects);
  }

  /** The points that passed the filters, with the values by which they are to be grouped. */
  public LabelledPoints finish(
      String id, String source, List<String> problems, List<String> warnings) {
    return finish(id, source, problems, warnings, selection.describe());
  }

  /** Puts a cloud that is already in memory through the filters. */
  public static LabelledPoints sift(Cloud cloud, Selection selection, Budget budget) {
    PointSink sink = new PointSink(selection, budget);
    if (cloud.warnings().contains(Projections.DEGREES)) {
      sink.statedUnits = CoordinateUnits.LONGITUDE_LATITUDE;
    }
    sink.crs = cloud.crs();
    sink.settleUnits();
    sink.units = cloud.inMetres() ? cloud.units() : sink.units;
    sink.dimension = cloud.dimension();
    Points points = cloud.inputPoints();
    for (int i = 0; i < points.size(); i++) {
      sink.records = cloud.position(i);
      sink.add(points.x(i), points.y(i), points.z(i));
    }
    sink.dropped = cloud.dropped();
    sink.records = cloud.records();
    List<String> filters = new ArrayList<>(cloud.filters());
    filters.addAll(selection.describe());
    LabelledPoints sifted =
        sink.finish(cloud.id(), cloud.source(), cloud.problems(), cloud.warnings(), filters);
    if (selection.isOfFirstRelease()) {
      // That release left a message's own group out here, and fingerprints cover the group.
      return sifted;
    }
    Cloud inGroup = sifted.cloud().named(cloud.id(), cloud.group(), sifted.cloud().warnings());
    return new LabelledPoints(inGroup, List.of(), sifted.fields(), sifted.units());
  }

  private LabelledPoints finish(
      String id,
      String source,
      List<String> problems,
      List<String> warnings,
      List<String> filters) {
    LabelledPoints all = take(Cloud.of(id, source, Points.ofXyz(), dimension));
    Cloud cloud = summary(warnings).cloud(id, source, problems, List.copyOf(filters), selection);
    if (grouped) {
      cloud = cloud.withPoints(all.cloud().points(), all.cloud().positions(), null);
    }
    return new LabelledPoints(cloud, List.of(), all.fields(), units);
  }

  /** Puts the stored points into a cloud. */
  private LabelledPoints take(Cloud cloud) {
    Points points = Points.ofXyz(store.xyz());
    kept += points.size();
    grouped = grouped || selection.groupsAny(points, units);
    List<FieldValues> values =
        IntStream.range(0, groupNames.length)
            .mapToObj(level -> new FieldValues(store.codes(level), groupNames[level].names()))
            .toList();
    return new LabelledPoints(
        cloud.withPoints(points, store.positions(), null), List.of(), values, units);
  }

  private void countIfSuspect(double x, double y, double z) {
    if (fields.isNoise()) {
      suspects.countNoise();
    }
    if (x == scanner[0]
        && y == scanner[1]
        && z == scanner[2]
        && dimension == 3
        && !repeatsVertices) {
      suspects.countAtScanner();
    }
    suspects.count(x, y, z);
  }

  private void storeCodes() {
    for (int level = 0; level < groupNames.length; level++) {
      store.code(level, fields.code(level, groupNames[level]));
    }
  }

  private boolean isInRange(double x, double y, double z) {
    if (selection.minRange() == 0) {
      return true;
    }
    unitsUsed = true;
    return selection.isInRange(x, y, z, scanner, units == null ? Units.METRES : units);
  }

  private void settleUnits() {
    if (!selection.metric()) {
      return;
    }
    Units found = statedUnits.or(CoordinateUnits.of(crs)).toConvert();
    if (unitsUsed && !Objects.equals(found, units)) {
      throw new BadInputException("--metric needs the file's CRS before its points, not after");
    }
    units = found;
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
}
