package org.authzforceconflict.internal.source;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;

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

  /** A constant's name as an id: {@code never-applies} for NEVER_APPLIES. */
  public static String id(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A library's message, without the names of its exceptions and the packages of its classes. */
  public static String withoutJava(String message) {
    return message
        .replaceAll("\\b(?:[a-z]\\w*\\.){2,}\\w*(?:Exception|Error): ", "")
        .replaceAll(
            "(?:class"
                + " )?\\b(?:org\\.ow2|net\\.sf|javax?|com\\.sun|oasis)\\.(?:\\w+\\.)*([A-Z]\\w*)[\\w$]*(?:@\\w+)?",
            "$1");
  }

  /** A word as a shell takes it. */
  public static String shell(String word) {
    return word.matches("[\\w./:@=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
