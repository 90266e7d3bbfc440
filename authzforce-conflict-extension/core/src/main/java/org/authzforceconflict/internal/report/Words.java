package org.authzforceconflict.internal.report;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.authzforceconflict.internal.fia.Outcome;

/** Small pieces of English. */
public final class Words {
  private Words() {}

  /** "1 policy", "3 policies". */
  public static String count(Number number, String noun) {
    String digits =
        number instanceof BigInteger big
            ? String.format(Locale.ROOT, "%,d", big)
            : String.format(Locale.ROOT, "%,d", number.longValue());
    if (digits.equals("1")) {
      return "1 " + noun;
    }
    return digits
        + " "
        + (noun.endsWith("y")
            ? noun.substring(0, noun.length() - 1) + "ies"
            : noun + (noun.endsWith("s") ? "es" : "s"));
  }

  /** The first few items, and how many more there are. */
  public static String some(List<String> items, int shown) {
    return items.size() <= shown + 1
        ? String.join(", ", items)
        : String.join(", ", items.subList(0, shown)) + " and " + (items.size() - shown) + " more";
  }

  /** "Permit or Deny". */
  public static String outcomes(Collection<Outcome> outcomes) {
    return outcomes.stream().map(Outcome::label).distinct().collect(joining(" or "));
  }

  /** A word as a shell takes it. */
  public static String shell(String word) {
    return word.matches("[\\w./:@=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
