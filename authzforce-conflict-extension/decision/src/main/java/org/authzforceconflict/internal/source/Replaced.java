package org.authzforceconflict.internal.source;

import java.util.List;
import java.util.stream.IntStream;

/** Where two lists hold different objects. It looks into none, so thousands take microseconds. */
public final class Replaced {
  private Replaced() {}

  /** The positions, ascending. They include those that only one of the lists has. */
  public static int[] between(List<?> some, List<?> others) {
    Object[] a = some.toArray();
    Object[] b = others.toArray();
    int common = Math.min(a.length, b.length);
    IntStream.Builder found = IntStream.builder();
    for (int i = 0; i < common; i++) {
      if (a[i] != b[i]) {
        found.add(i);
      }
    }
    IntStream.range(common, Math.max(a.length, b.length)).forEach(found);
    return found.build().toArray();
  }

  /** Where a list holds this very object, or -1. */
  public static int indexOf(List<?> list, Object wanted) {
    Object[] all = list.toArray();
    for (int i = 0; i < all.length; i++) {
      if (all[i] == wanted) {
        return i;
      }
    }
    return -1;
  }
}
