package dev.whittle.connectors.graph;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.format.Names;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.FileContent;
import dev.whittle.connectors.io.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decides which of an edge's attributes is its weight. */
final class Weights {
  private static final List<String> USUAL = List.of("weight", "weights", "edgeweight", "w");

  /** Numbers that say which edge it is, or when it was. */
  private static final Pattern LABELS =
      Pattern.compile(
          "|(edge|row)?(id|no|nr|key|index|idx)|(s?u|uu|[efgo]|osm|object|link|way)id"
              + "|unnamed0|label|type|timestamp|unixts|date|year");

  /** Such as {@code road_id} and {@code roadId}, but not {@code paid}. */
  private static final Pattern ENDS_IN_ID = Pattern.compile("([\\W_](?i:id)|[a-z]I[dD])$");

  /** How Python shows the numbers of libraries: {@code np.float64(4.5)}, {@code Decimal('4.5')}. */
  private static final Pattern WRAPPED = Pattern.compile("[\\w.]++\\('?([^')]*+)'?\\)");

  private Weights() {}

  /** The number that an attribute's text spells, or NaN. */
  static double valueOf(String text) {
    String number = text.strip();
    Matcher wrapped = WRAPPED.matcher(number);
    return Numbers.valueOf(wrapped.matches() ? wrapped.group(1) : number);
  }

  /** Whether a name is that of a weight in any file. */
  static boolean isUsual(String name) {
    return USUAL.contains(Names.key(name));
  }

  /**
   * The name that {@code --weight} gives; or else a usual one; or else, with a warning, the only
   * one whose values are numbers.
   */
  static Optional<String> choose(List<String> names, List<String> numeric, FileContent input) {
    String wanted = input.options().weight();
    if (input.options().ignoresWeights()) {
      return Optional.empty();
    } else if (wanted != null) {
      int found = Names.find(names, wanted);
      if (found < 0) {
        throw new BadInputException(
            "--weight is " + quote(wanted) + ", but the edges have " + Names.list(names));
      }
      return Optional.of(names.get(found));
    }
    for (String usual : USUAL) {
      int found = Names.find(names, usual);
      if (found >= 0) {
        return Optional.of(names.get(found));
      }
    }
    List<String> candidates = numeric.stream().filter(name -> !isLabel(name)).distinct().toList();
    if (candidates.size() > 1) {
      throw new BadInputException(
          "the weight could be any of "
              + Names.list(candidates)
              + "; give --weight with one of them, or --weight none");
    } else if (candidates.size() == 1) {
      input.warn("the weight is taken from " + quote(candidates.get(0)) + "; see --weight");
    } else if (!names.isEmpty()) {
      input.warn("every weight is 1, and not taken from " + Names.list(names) + "; see --weight");
    }
    return candidates.stream().findFirst();
  }

  private static boolean isLabel(String name) {
    return LABELS.matcher(Names.key(name)).matches() || ENDS_IN_ID.matcher(name).find();
  }

  /** For formats whose weights have no name. */
  static void warnIfNamed(FileContent input) {
    if (input.options().weight() != null && !input.options().ignoresWeights()) {
      input.warn("--weight has no effect: this format has one weight for an edge, with no name");
    }
  }
}
