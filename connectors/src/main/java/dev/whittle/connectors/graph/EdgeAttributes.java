package dev.whittle.connectors.graph;

import dev.whittle.connectors.io.FileContent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The names of the attributes that a file's edges have, gathered so as to choose the weight. */
final class EdgeAttributes {
  private static final int MOST = 1000;
  private static final int LONGEST_NAME = 200;

  /** For each name, whether all its values are numbers. */
  private final Map<String, Boolean> numeric = new LinkedHashMap<>();

  void add(String name, String value) {
    add(name, !Double.isNaN(Weights.valueOf(value)));
  }

  void add(String name, boolean isNumber) {
    if (numeric.containsKey(name) || (numeric.size() < MOST && name.length() <= LONGEST_NAME)) {
      numeric.merge(name, isNumber, Boolean::logicalAnd);
    }
  }

  List<String> names() {
    return List.copyOf(numeric.keySet());
  }

  /** See {@link Weights#choose}. */
  Optional<String> chooseWeight(FileContent input) {
    List<String> numbers =
        numeric.entrySet().stream().filter(Map.Entry::getValue).map(Map.Entry::getKey).toList();
    return Weights.choose(names(), numbers, input);
  }
}
