package org.authzforceconflict.internal.naming;

import static java.util.stream.Collectors.groupingBy;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.authzforceconflict.internal.fia.ClassPattern;
import org.authzforceconflict.internal.fia.ExpressionPrinter;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.model.RuleElement;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyParts;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xacml;

/** Short names and short places for the elements of one tree. */
public final class Names {
  private static final Pattern NO_ID = Pattern.compile("\\s*(-\\d+)?");
  private final PolicyTree tree;
  private final Map<Parent, Map<String, Long>> shortNames = new ConcurrentHashMap<>();

  public Names(PolicyTree tree) {
    this.tree = tree;
  }

  /**
   * The last part of an element's id, unless a sibling's is the same or it says too little. One
   * without an id goes by its place.
   */
  public String of(Element element) {
    List<Parent> holders = tree.holders(element);
    if (isNameless(element)) {
      boolean alone =
          holders.isEmpty()
              || holders.get(0).children().stream()
                  .noneMatch(
                      other ->
                          other != element
                              && isNameless(other)
                              && place(other).equals(place(element)));
      return place(element) + (alone ? "" : "#" + (holders.get(0).children().indexOf(element) + 1));
    }
    String brief = Xacml.shortName(element.id());
    boolean unique =
        holders.isEmpty()
            || shortNames
                    .computeIfAbsent(
                        holders.get(0),
                        parent ->
                            parent.children().stream()
                                .collect(
                                    groupingBy(
                                        child -> Xacml.shortName(child.id()),
                                        Collectors.counting())))
                    .getOrDefault(brief, 0L)
                <= 1;
    if (unique
        && !brief.isEmpty()
        && brief.chars().allMatch(Character::isDigit)
        && !brief.equals(element.id())) {
      String before = element.id().substring(0, element.id().length() - brief.length() - 1);
      return element.id().substring(before.length() - Xacml.shortName(before).length());
    }
    return unique && !brief.isEmpty() ? brief : element.id();
  }

  /** A second one without an id is given a number when it is read. */
  private static boolean isNameless(Element element) {
    return NO_ID.matcher(element.id()).matches();
  }

  /** What its author wrote about it, on one line. */
  public static Optional<String> description(Element element) {
    String text =
        element instanceof RuleElement rule
            ? rule.xacml().getDescription()
            : PolicyParts.of(((Parent) element).frame().source().xacml()).description();
    return Optional.ofNullable(text)
        .map(each -> CharMatcher.whitespace().trimAndCollapseFrom(each, ' '))
        .filter(each -> !each.isEmpty());
  }

  /** That of the first rule that decided for a child, or else the child's. */
  public static Optional<String> description(List<Element> deciders, Element child) {
    return deciders.stream().findFirst().flatMap(Names::description).or(() -> description(child));
  }

  public ExpressionPrinter printer(Parent parent) {
    return new ExpressionPrinter(child -> ExpressionPrinter.id(of(parent.children().get(child))));
  }

  /** A class as {@code {a, b}}. */
  public String members(Parent parent, List<Integer> members) {
    return printer(parent).print(new ClassPattern(members, false));
  }

  /** A parent's integration expression, or the name of an algorithm that has none. */
  public String algorithm(Parent parent) {
    return parent
        .integration()
        .map(each -> printer(parent).print(each.expression()))
        .orElse(Xacml.shortName(parent.algorithmId()));
  }

  /** File and line, relative to the path that was read. */
  public String place(Element element) {
    Location location = tree.location(element);
    return location.line() == 0
        ? "the files that nothing references"
        : file(location.file()) + ":" + location.line();
  }

  public String file(Path file) {
    return (file.equals(tree.files().path())
            ? String.valueOf(file.getFileName())
            : tree.files().path().relativize(file).toString())
        .replace(File.separatorChar, '/');
  }

  public String withPlace(Element element) {
    return isNameless(element) ? of(element) : of(element) + " (" + place(element) + ")";
  }

  /** The rules that decided something; a parent among them did so by its algorithm. */
  public String deciders(List<Element> elements) {
    return deciders(elements, 3);
  }

  public String deciders(List<Element> elements, int shown) {
    return Words.some(
        Lists.transform(
            elements,
            element ->
                (element instanceof Parent ? "the algorithm of " : "rule ") + withPlace(element)),
        shown);
  }
}
