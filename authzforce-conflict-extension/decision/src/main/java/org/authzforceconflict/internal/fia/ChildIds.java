package org.authzforceconflict.internal.fia;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.Spelling;
import org.authzforceconflict.internal.source.Xacml;

/** The children that an expression may name. */
public final class ChildIds {
  private static final int AMBIGUOUS = -1;

  private final List<String> ids;
  private final boolean rules;
  private final Supplier<Map<String, Integer>> positions;

  public ChildIds(List<String> ids, boolean rules) {
    this.ids = List.copyOf(ids);
    this.rules = rules;
    this.positions =
        Suppliers.memoize(
            () -> {
              Map<String, Integer> map = new HashMap<>();
              for (int i = 0; i < this.ids.size(); i++) {
                map.merge(this.ids.get(i), i, (a, b) -> AMBIGUOUS);
              }
              return map;
            });
  }

  public int size() {
    return ids.size();
  }

  public String get(int index) {
    return ids.get(index);
  }

  public boolean areRules() {
    return rules;
  }

  /**
   * The position of the child with this id, or failing that with this short name.
   *
   * @throws ExpressionException if there is not exactly one
   */
  public int indexOf(String id) {
    int[] brief =
        IntStream.range(0, ids.size())
            .filter(index -> Xacml.shortName(ids.get(index)).equals(id))
            .toArray();
    if (brief.length == 1 && !ids.contains(id)) {
      return brief[0];
    }
    Tokens tokens = new Tokens(ExpressionPrinter.id(id));
    return resolve(tokens.take(), tokens);
  }

  int resolve(Tokens.Token name, Tokens tokens) {
    Integer index = positions.get().get(name.text());
    if (index == null) {
      String hint =
          Spelling.nearest(name.text(), ids)
              .map(id -> "; did you mean " + ExpressionPrinter.id(id) + "?")
              .orElse("; there are no children");
      boolean subtraction =
          Splitter.on('-').splitToStream(name.text()).allMatch(positions.get()::containsKey);
      throw tokens.error(
          name,
          "unknown id "
              + Values.quote(name.text())
              + (subtraction ? "; to subtract, put spaces around the minus" : hint));
    }
    if (index == AMBIGUOUS) {
      throw tokens.error(
          name, "two children have the id " + Values.quote(name.text()) + "; rename one");
    }
    return index;
  }
}
