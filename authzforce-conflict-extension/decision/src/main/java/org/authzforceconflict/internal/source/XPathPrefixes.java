package org.authzforceconflict.internal.source;

import com.google.common.base.Strings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.ow2.authzforce.core.pdp.api.value.StandardDatatypes;

/**
 * The engine has one table of prefixes for all the XPaths of a document. With XPath on, its parser
 * therefore refuses a document that binds a prefix, or the default namespace, in two ways.
 */
public final class XPathPrefixes {
  private XPathPrefixes() {}

  /** Whether a text may name something with this prefix, which is not the empty one. */
  public static boolean mayUse(String text, String prefix) {
    // xs:QName can put a name together as it runs.
    return text.contains("QName")
        || Pattern.compile("(?<![A-Za-z_])" + Pattern.quote(prefix) + ":").matcher(text).find();
  }

  /**
   * Refuses such a document if it has an XPath. One that names no XPathVersion runs none, so there
   * only the prefixes that its paths use must be clear, for the analysis to tell them apart.
   */
  public static void check(Path file, XmlElement root) {
    List<String> paths = new ArrayList<>();
    List<XmlElement> versions = new ArrayList<>();
    root.forEach(
        element -> {
          if (element.name.equals("AttributeSelector")) {
            paths.add(Strings.nullToEmpty(element.attribute("Path")));
          } else if (element.name.equals("XPathVersion")) {
            versions.add(element);
          } else if (element.name.equals("AttributeValue")
              && StandardDatatypes.XPATH.getId().equals(element.attribute("DataType"))) {
            paths.add(element.text());
          }
        });
    if (paths.isEmpty()) {
      return;
    }
    Map<String, XmlElement> firsts = new HashMap<>();
    root.forEach(
        element -> {
          for (String prefix : element.prefixes.keySet()) {
            XmlElement first = firsts.computeIfAbsent(prefix, unused -> element);
            if (!binding(first, prefix).equals(binding(element, prefix))
                && (!versions.isEmpty()
                    || (!prefix.isEmpty()
                        && paths.stream().anyMatch(path -> mayUse(path, prefix))))) {
              throw new InputException(
                  new Location(file, element.line), twice(prefix, first, element));
            }
          }
        });
  }

  private static String binding(XmlElement element, String prefix) {
    return element.prefixes.getOrDefault(prefix, "");
  }

  private static String twice(String prefix, XmlElement first, XmlElement second) {
    return ("%s is \"%s\" here and \"%s\" on line %d. In a document with an XPath, AuthzForce"
            + " allows only one; give each namespace a prefix of its own")
        .formatted(
            prefix.isEmpty() ? "the default namespace" : "the namespace of the prefix " + prefix,
            binding(second, prefix),
            binding(first, prefix),
            first.line);
  }
}
