package org.authzforceconflict.internal.decision;

import java.util.Arrays;

/** Sets of positions, as ascending arrays that nobody changes. */
final class Positions {
  private Positions() {}

  static boolean has(int[] positions, int position) {
    return Arrays.binarySearch(positions, position) >= 0;
  }

  static int[] union(int[] a, int[] b) {
    if (a.length == 0 || b.length == 0) {
      return a.length == 0 ? b : a;
    }
    int[] merged = new int[a.length + b.length];
    int i = 0;
    int j = 0;
    int size = 0;
    while (i < a.length || j < b.length) {
      int next = j == b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
      merged[size++] = next;
      if (i < a.length && a[i] == next) {
        i++;
      }
      if (j < b.length && b[j] == next) {
        j++;
      }
    }
    return size == merged.length ? merged : Arrays.copyOf(merged, size);
  }
}
