package org.authzforceconflict.internal.diagram;

import static java.util.Objects.requireNonNull;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one of each equal object for as long as something else holds it. Guava's weak interner does
 * that too, but its locks and queue took a quarter of an analysis. Not thread-safe.
 */
final class WeakTable<T> {
  private static final int SMALLEST = 1 << 7;

  /**
   * Open addressing. A hash is never 0, which marks a free slot. A dead entry stays until the table
   * is rebuilt.
   */
  private int[] hashes = new int[SMALLEST];

  private @Nullable WeakReference<?>[] entries = new WeakReference<?>[SMALLEST];
  private int used;

  @SuppressWarnings("unchecked") // Only this method adds entries.
  T intern(T candidate) {
    int hash = candidate.hashCode() * 0x9E3779B9 | 1;
    int slot = first(hash);
    for (; hashes[slot] != 0; slot = (slot + 1) & (hashes.length - 1)) {
      T known = hashes[slot] == hash ? (T) requireNonNull(entries[slot]).get() : null;
      if (candidate.equals(known)) {
        return requireNonNull(known);
      }
    }
    hashes[slot] = hash;
    entries[slot] = new WeakReference<>(candidate);
    if (++used > hashes.length / 2) {
      rebuild();
    }
    return candidate;
  }

  private int first(int hash) {
    return hash >>> (Integer.numberOfLeadingZeros(hashes.length) + 1);
  }

  private void rebuild() {
    int[] oldHashes = hashes;
    @Nullable WeakReference<?>[] old = entries;
    used = 0;
    for (int i = 0; i < old.length; i++) {
      WeakReference<?> entry = old[i];
      if (entry != null && entry.refersTo(null)) {
        old[i] = null;
      } else if (entry != null) {
        used++;
      }
    }
    hashes = new int[Math.max(SMALLEST, Integer.highestOneBit(6 * used + 1))];
    entries = new WeakReference<?>[hashes.length];
    for (int i = 0; i < old.length; i++) {
      if (old[i] != null) {
        int slot = first(oldHashes[i]);
        while (hashes[slot] != 0) {
          slot = (slot + 1) & (hashes.length - 1);
        }
        hashes[slot] = oldHashes[i];
        entries[slot] = old[i];
      }
    }
  }
}
