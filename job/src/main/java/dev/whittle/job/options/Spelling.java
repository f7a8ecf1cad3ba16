package dev.whittle.job.options;

import dev.whittle.connectors.instance.BadInputException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Guesses which name a misspelt one stands for. */
public final class Spelling {
  private static final int MOST_LISTED = 10;

  private Spelling() {}

  /** Says that there is no such thing, with the likely name, and all the names if they are few. */
  public static String unknown(String thing, String typed, Collection<String> names) {
    return "there is no "
        + thing
        + " "
        + BadInputException.quote(typed)
        + (names.size() <= MOST_LISTED ? " (there are " + String.join(", ", names) + ")" : "")
        + nearest(typed, names).map(name -> ". Did you mean " + name + "?").orElse("");
  }

  private static Optional<String> nearest(String typed, Collection<String> names) {
    String word = typed.toLowerCase(Locale.ROOT);
    return names.stream()
        .filter(name -> name.startsWith(word) || distance(word, name) <= 1 + name.length() / 4)
        .min(Comparator.comparingInt(name -> distance(word, name)));
  }

  /** Levenshtein's distance. */
  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int change = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(change, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
