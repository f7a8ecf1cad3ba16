package dev.whittle.connectors.select;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/**
 * The values of one field that makes groups.
 *
 * @param codes each point's place in {@code names}
 * @param names the values, as they stand in ids
 */
public record FieldValues(int[] codes, List<String> names) {
  /** The name of the group of points that have no value. */
  public static final String NONE = "none";

  /** The values of the chosen points, with only the names that those use. */
  FieldValues subset(int[] chosen) {
    Int2IntMap renumbered = new Int2IntOpenHashMap();
    List<String> used = new ArrayList<>();
    int[] kept = new int[chosen.length];
    for (int i = 0; i < chosen.length; i++) {
      int code = codes[chosen[i]];
      kept[i] = renumbered.getOrDefault(code, used.size());
      if (kept[i] == used.size()) {
        renumbered.put(code, kept[i]);
        used.add(names.get(code));
      }
    }
    return new FieldValues(kept, used);
  }
}
