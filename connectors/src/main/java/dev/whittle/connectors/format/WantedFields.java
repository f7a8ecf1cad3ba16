package dev.whittle.connectors.format;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.select.Condition;
import dev.whittle.connectors.select.Grouping;
import dev.whittle.connectors.select.Selection;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fields that a selection needs, and their values in the current record. Each use of a field
 * has a slot: first the levels of groups, then the conditions, and last the class.
 */
final class WantedFields {
  private static final List<String> CLASS_NAMES = List.of("classification", "class", "label");

  private final List<Grouping> levels;
  private final Condition[] onFields;
  private final Condition[] onCoordinates;
  private final int[] axes;
  private final double[] classes;
  private final int classSlot;
  private final boolean admitsAll;
  private final double[] numbers;
  private final @Nullable String[] texts;
  private boolean countsNoise;

  WantedFields(Selection selection) {
    levels = selection.groupings().stream().filter(Grouping::isByField).toList();
    onFields = selection.conditions().stream().filter(c -> c.axis() < 0).toArray(Condition[]::new);
    onCoordinates =
        selection.conditions().stream().filter(c -> c.axis() >= 0).toArray(Condition[]::new);
    axes = Arrays.stream(onCoordinates).mapToInt(Condition::axis).toArray();
    classes = selection.classes().stream().mapToDouble(code -> code).toArray();
    classSlot = levels.size() + onFields.length;
    admitsAll = selection.conditions().isEmpty() && classes.length == 0;
    numbers = new double[classSlot + 2];
    texts = new String[classSlot + 2];
  }

  /** How many levels of groups go by a field. */
  int levels() {
    return levels.size();
  }

  boolean isEmpty() {
    return classSlot == 0 && classes.length == 0;
  }

  /** Asks for the class too, unless the user chooses or groups by class, and so sees the noise. */
  void countNoise() {
    countsNoise =
        classes.length == 0
            && levels.stream()
                .noneMatch(
                    level ->
                        level.by() == Grouping.By.CLASS
                            || CLASS_NAMES.contains(Names.key(level.field())));
  }

  /** For each slot, the place of its field among a record's. */
  int[] places(List<String> names) {
    int classPlace = classes.length > 0 || countsNoise ? classField(names, "--class") : -1;
    IntList places = new IntArrayList();
    for (Grouping level : levels) {
      places.add(
          level.by() == Grouping.By.CLASS
              ? classField(names, "--group-by class")
              : field(names, level.field(), "--group-by"));
    }
    for (Condition condition : onFields) {
      String name = condition.name();
      boolean meansClass = CLASS_NAMES.contains(Names.key(name)) && Names.find(names, name) < 0;
      places.add(meansClass ? classField(names, "--where") : field(names, name, "--where"));
    }
    if (classPlace >= 0) {
      places.add(classPlace);
    }
    return places.toIntArray();
  }

  void set(int slot, double number, @Nullable String text) {
    numbers[slot] = number;
    texts[slot] = text;
  }

  void clear() {
    Arrays.fill(numbers, Double.NaN);
    Arrays.fill(texts, null);
  }

  /** Whether the current record is of a chosen class, and meets every condition. */
  boolean admit(double x, double y, double z) {
    return admitsAll || meetsFilters(x, y, z);
  }

  private boolean meetsFilters(double x, double y, double z) {
    for (int i = 0; i < axes.length; i++) {
      if (!onCoordinates[i].holds(axes[i] == 0 ? x : axes[i] == 1 ? y : z, null)) {
        return false;
      }
    }
    for (int i = 0; i < onFields.length; i++) {
      if (!onFields[i].holds(numbers[levels.size() + i], texts[levels.size() + i])) {
        return false;
      }
    }
    return classes.length == 0 || Arrays.binarySearch(classes, numbers[classSlot]) >= 0;
  }

  /** Whether the current record has one of the ASPRS classes for low and high noise. */
  boolean isNoise() {
    return countsNoise && (numbers[classSlot] == 7 || numbers[classSlot] == 18);
  }

  /** The code of the current record's group, at one of the levels that go by a field. */
  int code(int level, GroupNames names) {
    return names.code(numbers[level], texts[level]);
  }

  private static int field(List<String> names, String name, String option) {
    int place = Names.find(names, name);
    if (place < 0) {
      throw missing(option, "the field " + quote(name), names);
    }
    return place;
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
