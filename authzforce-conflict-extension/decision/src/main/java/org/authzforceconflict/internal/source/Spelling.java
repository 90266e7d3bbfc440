package org.authzforceconflict.internal.source;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds what a mistyped name was meant to be. */
public final class Spelling {
  private static final int COMPARED = 80;

  private Spelling() {}

  /** The candidate with the fewest edits from the name, by its whole text or by its last part. */
  public static Optional<String> nearest(String name, Collection<String> candidates) {
    return candidates.stream()
        .min(
            Comparator.comparingInt(
                candidate ->
                    Math.min(
                        distance(name, candidate), distance(name, Xacml.shortName(candidate)))));
  }

  public static int distance(String left, String right) {
    String a = tail(left);
    String b = tail(right);
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }

  private static String tail(String text) {
    return text.substring(Math.max(0, text.length() - COMPARED)).toLowerCase(Locale.ROOT);
  }
}
