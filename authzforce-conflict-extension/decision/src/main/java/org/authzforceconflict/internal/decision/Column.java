package org.authzforceconflict.internal.decision;

import java.util.HashMap;
import java.util.Map;
import org.authzforceconflict.internal.logic.Values;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;

/**
 * One attribute of a {@link Sieve}. For each of its values it has the terms that stay, as a set of
 * bits.
 *
 * @param mayAsk whether to read it although the request lacks it
 * @param users the terms that need it
 * @param whenAbsent the users that fail, and so are not ruled out, if it has no value; likewise
 *     {@code whenSeveral}
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and stays within its sieve.
record Column(
    AttributeReader reader,
    boolean mayAsk,
    long[] users,
    Map<Object, long[]> byKey,
    long[] whenAbsent,
    long[] whenSeveral) {
  static Column of(
      AttributeReader reader, boolean mayAsk, Map<Integer, Guard.Keys> terms, int words) {
    Column column =
        new Column(
            reader, mayAsk, new long[words], new HashMap<>(), new long[words], new long[words]);
    terms.forEach(
        (term, keys) -> {
          int word = term >> 6;
          long bit = 1L << term;
          column.users[word] |= bit;
          column.whenAbsent[word] |= keys.whenAbsent() ? bit : 0;
          column.whenSeveral[word] |= keys.whenSeveral() ? bit : 0;
          keys.keys()
              .forEach(
                  key -> column.byKey.computeIfAbsent(key, unused -> new long[words])[word] |= bit);
        });
    return column;
  }

  /**
   * Clears the terms whose need is not met. Returns false if that is not known of some that stay.
   */
  boolean sift(long[] alive, Evaluation evaluation) {
    if (!meet(alive, users)) {
      return true;
    }
    AttributeValue[] values = reader.forIndex(evaluation, mayAsk);
    if (values == null) {
      return false;
    }
    if (values.length == 1) {
      keep(alive, byKey.get(Values.key(values[0])));
      return true;
    }
    long[] failing = values.length == 0 ? whenAbsent : whenSeveral;
    long[] staying = failing.clone();
    for (AttributeValue value : values) {
      long[] met = byKey.get(Values.key(value));
      for (int i = 0; met != null && i < met.length; i++) {
        staying[i] |= met[i];
      }
    }
    keep(alive, staying);
    return !meet(alive, failing);
  }

  private void keep(long[] alive, long @Nullable [] met) {
    for (int i = 0; i < alive.length; i++) {
      alive[i] &= met == null ? ~users[i] : ~users[i] | met[i];
    }
  }

  private static boolean meet(long[] some, long[] others) {
    for (int i = 0; i < some.length; i++) {
      if ((some[i] & others[i]) != 0) {
        return true;
      }
    }
    return false;
  }
}
