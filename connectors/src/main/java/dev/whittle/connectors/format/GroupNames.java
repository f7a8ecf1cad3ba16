package dev.whittle.connectors.format;

import static dev.whittle.connectors.instance.BadInputException.quote;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.Limits;
import dev.whittle.connectors.select.Decimals;
import dev.whittle.connectors.select.FieldValues;
import dev.whittle.core.Budget;
import it.unimi.dsi.fastutil.doubles.Double2IntMap;
import it.unimi.dsi.fastutil.doubles.Double2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers the distinct values of a field that makes groups, in the order in which they come. */
final class GroupNames {
  private final Budget budget;
  private final Map<String, Integer> codeOfName = new HashMap<>();
  private final Double2IntMap codeOfNumber = new Double2IntOpenHashMap();
  private final List<String> names = new ArrayList<>();

  GroupNames(Budget budget) {
    this.budget = budget;
  }

  List<String> names() {
    return names;
  }

  /** The place among the names of a text, or else of a number. NaN stands for no value. */
  int code(double number, @Nullable String text) {
    if (text != null) {
      return code(text);
    }
    int code = codeOfNumber.getOrDefault(number, -1);
    if (code < 0) {
      code = code(Double.isNaN(number) ? FieldValues.NONE : Decimals.plain(number));
      codeOfNumber.put(number, code);
    }
    return code;
  }

  private int code(String name) {
    Integer known = codeOfName.get(name);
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
    budget.reserve(240 + 2L * name.length(), "more than " + names.size() + " groups");
    codeOfName.put(name, names.size());
    names.add(name);
    return names.size() - 1;
  }
}
