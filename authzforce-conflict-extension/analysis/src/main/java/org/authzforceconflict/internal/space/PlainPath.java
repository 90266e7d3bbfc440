package org.authzforceconflict.internal.space;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.XPathUse;

/**
 * An XPath of child and descendant steps, each perhaps with attributes that it must have.
 *
 * @param absolute whether it starts at the document. If not, it starts at the element in Content.
 * @param end what it selects of the last step's elements
 * @param attribute the name of that, if it is an attribute
 */
public record PlainPath(boolean absolute, List<Step> steps, End end, QName attribute) {
  private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_.-]*";
  private static final String TEST = "(?:(?:%1$s|\\*):)?(?:%1$s|\\*)".formatted(NAME);
  private static final Pattern CONDITION =
      Pattern.compile(
          "\\[\\s*@((?:%1$s:)?%1$s)\\s*=\\s*(?:'([^']*)'|\"([^\"]*)\")\\s*]".formatted(NAME));
  private static final Pattern STEP =
      Pattern.compile(
          "(?<slashes>//?|^)(?:(?<text>text\\(\\))$|(?:@|attribute::)(?<attribute>(?:%1$s:)?%1$s)$|(?<self>\\.)(?=/)|(?<axis>child::|descendant::)?(?<name>%2$s)(?<conditions>(?:%3$s)*+))"
              .formatted(NAME, TEST, CONDITION.pattern()));

  /**
   * What a path selects. The engine makes no value of an element, so the bag is then always empty.
   */
  public enum End {
    ELEMENT,
    TEXT,
    ATTRIBUTE
  }

  /**
   * One element on the way.
   *
   * @param deep whether it may be any descendant of the one before
   * @param name either part may be {@code *}
   */
  public record Step(boolean deep, QName name, Map<QName, String> attributes) {
    public boolean allows(QName element) {
      return (name.getNamespaceURI().equals("*")
              || name.getNamespaceURI().equals(element.getNamespaceURI()))
          && (name.getLocalPart().equals("*")
              || name.getLocalPart().equals(element.getLocalPart()));
    }
  }

  /** Empty for any other attribute than a selector with such a path. */
  public static Optional<PlainPath> of(AttributeName name) {
    XPathUse use = name.selector();
    if (use == null) {
      return Optional.empty();
    }
    String path = use.path().strip();
    List<Step> steps = new ArrayList<>();
    Matcher step = STEP.matcher(path).useAnchoringBounds(false);
    for (int at = 0; at < path.length(); at = step.end()) {
      if (!step.region(at, path.length()).lookingAt()) {
        return Optional.empty();
      }
      boolean deep = step.group("slashes").length() == 2;
      if (step.group("name") != null) {
        Map<QName, String> attributes = new LinkedHashMap<>();
        CONDITION
            .matcher(step.group("conditions"))
            .results()
            .forEach(
                each ->
                    attributes.put(
                        name(each.group(1), use, ""),
                        requireNonNullElse(each.group(2), each.group(3))));
        steps.add(
            new Step(
                deep || "descendant::".equals(step.group("axis")),
                name(step.group("name"), use, use.namespaces().getOrDefault("", "")),
                attributes));
      } else if (step.group("self") == null) {
        if (deep) {
          steps.add(new Step(true, new QName("*", "*"), Map.of()));
        }
        return Optional.of(
            step.group("text") != null
                ? new PlainPath(path.startsWith("/"), steps, End.TEXT, new QName(""))
                : new PlainPath(
                    path.startsWith("/"),
                    steps,
                    End.ATTRIBUTE,
                    name(step.group("attribute"), use, "")));
      } else if (deep) {
        return Optional.empty();
      }
    }
    return steps.isEmpty()
        ? Optional.empty()
        : Optional.of(new PlainPath(path.startsWith("/"), steps, End.ELEMENT, new QName("")));
  }

  private static QName name(String written, XPathUse use, String unprefixed) {
    int colon = written.indexOf(':');
    if (colon < 0) {
      return new QName(written.equals("*") ? "*" : unprefixed, written);
    }
    String prefix = written.substring(0, colon);
    return new QName(
        prefix.equals("xml") ? XMLConstants.XML_NS_URI : use.namespaces().getOrDefault(prefix, "*"),
        written.substring(colon + 1),
        prefix);
  }

  /** Whether its first step is the element in Content itself. */
  public boolean namesTheRoot() {
    return absolute && !steps.isEmpty() && !steps.get(0).deep;
  }
}
