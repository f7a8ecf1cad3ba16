package dev.whittle.connectors.graph;

import static dev.whittle.connectors.instance.BadInputException.quote;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Finds two vertices that a person who typed the list probably meant as one: Oslo and OSLO. */
final class LookalikeNames {
  /** A longer list was not typed, and its ids may well differ only in case. */
  private static final int MOST_NAMES = 20_000;

  /** Shorter names, such as a and A, are symbols. */
  private static final int SHORTEST = 3;

  private LookalikeNames() {}

  /** The warning for the first two names that differ only in case, width or a final full stop. */
  static Optional<String> warning(List<String> names) {
    Map<String, String> byKey = new HashMap<>();
    for (String name : names.size() > MOST_NAMES ? List.<String>of() : names) {
      String key = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
      key = key.endsWith(".") ? key.substring(0, key.length() - 1) : key;
      String earlier = key.length() < SHORTEST ? null : byKey.putIfAbsent(key, name);
      if (earlier != null) {
        return Optional.of(
            quote(earlier)
                + " and "
                + quote(name)
                + " are two vertices, though their names look alike");
      }
    }
    return Optional.empty();
  }
}
