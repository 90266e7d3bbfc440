package org.authzforceconflict.internal.wire;

import com.google.common.base.Utf8;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.ow2.authzforce.core.pdp.api.value.StandardDatatypes;

/**
 * What a plain request keeps within.
 *
 * @param children it has fewer than so many in each element, array or object
 * @param chars and fewer than so many in each text and name
 */
public record Bounds(int children, int chars) {
  /** The most bytes of a plain request. */
  public static final int BYTES = 1 << 16;

  /**
   * A host's limit on depth, or on an element's attributes, does not touch a plain request if it is
   * at least this.
   */
  public static final int LEAST_LIMIT = 10;

  /** For a host without lower limits. */
  public static final Bounds DEFAULT = new Bounds(1_000, 16_000);

  /** Names and URIs that every validator takes for an anyURI. */
  private static final Pattern ID =
      Pattern.compile(
          "[A-Za-z][A-Za-z0-9]*+:[\\w.-][\\w.:/@+-]*+"
              + "|https?://[A-Za-z0-9]++(?:[.-][A-Za-z0-9]++)*+(?::\\d{1,4}+)?+(?:/[\\w.:/@+~-]*+)?+(?:#[\\w.:/-]*+)?+"
              + "|\\w[\\w./-]*+");

  private static final int MOST_KNOWN = 4_096;
  private static final int LONGEST_ID = 256;

  /** Requests repeat a few ids, and matching them again would take a good part of the time. */
  private static final Set<String> KNOWN = ConcurrentHashMap.newKeySet();

  /** These, within a host's limits too. One that is not positive is none. */
  public Bounds within(int mostChildren, int mostChars) {
    return new Bounds(
        mostChildren > 0 ? Math.min(children, mostChildren) : children,
        mostChars > 0 ? Math.min(chars, mostChars) : chars);
  }

  static boolean mayBePlain(byte[] bytes) {
    // The JDK's parser takes a declaration in UTF-16 before a document in UTF-8.
    return bytes.length > 1
        && bytes.length <= BYTES
        && bytes[0] != 0
        && bytes[1] != 0
        && Utf8.isWellFormed(bytes);
  }

  static boolean isId(String text) {
    if (KNOWN.contains(text)) {
      return true;
    }
    boolean matches = text.length() <= LONGEST_ID && ID.matcher(text).matches();
    if (matches && KNOWN.size() < MOST_KNOWN) {
      KNOWN.add(text);
    }
    return matches;
  }

  /** An XPath value needs the namespaces around it. */
  static boolean isDatatype(String text) {
    return isId(text) && !text.equals(StandardDatatypes.XPATH.getId());
  }
}
