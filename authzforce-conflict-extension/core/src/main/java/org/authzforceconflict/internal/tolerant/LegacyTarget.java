package org.authzforceconflict.internal.tolerant;

import static java.util.stream.Collectors.toMap;

import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.XmlElement;
import org.ow2.authzforce.core.pdp.api.value.Datatype;
import org.ow2.authzforce.core.pdp.api.value.StandardDatatypes;
import org.ow2.authzforce.core.pdp.impl.func.StandardFunction;

/**
 * A 1.x or 2.0 Target that has a required attribute, and where it is Indeterminate.
 *
 * <p>In 3.0 a part that does not match outweighs one that fails. By the tables of 2.0 (section 7.6)
 * that holds within an alternative, but a section that fails makes the whole Target fail. Balana
 * instead stops at the first part that does not succeed, in both places. We fail where either does,
 * which never permits what one of them refuses: an alternative fails if the first of its Matches
 * that is not true fails, and the Target fails if any section does.
 */
final class LegacyTarget {
  /** A value that no request has reason to hold. Decisions stay right if one does. */
  private static final String NO_VALUE = "urn:authzforce-conflict:no-value";

  private static final Map<String, String> FUNCTION_PREFIXES =
      StandardDatatypes.MANDATORY_SET.stream()
          .collect(toMap(Datatype::getId, Datatype::getFunctionIdPrefix));

  final XmlElement element;

  /** The Matches of each alternative of each section. */
  private final List<List<List<XmlElement>>> sections;

  private LegacyTarget(XmlElement element) {
    this.element = element;
    this.sections =
        element.children().stream()
            .map(section -> section.children().stream().map(XmlElement::children).toList())
            .toList();
  }

  /** Empty if it requires nothing, or has a shape that the schema will refuse. */
  static Optional<LegacyTarget> of(XmlElement converted) {
    LegacyTarget target = new LegacyTarget(converted);
    List<XmlElement> matches =
        target.sections.stream().flatMap(List::stream).flatMap(List::stream).toList();
    return Optional.of(target)
        .filter(
            unused ->
                matches.stream().allMatch(match -> match.children().size() == 2)
                    && matches.stream().anyMatch(LegacyTarget::isRequired));
  }

  /** Whether it can fail on a request that the same Target in 3.0 does not match. */
  boolean failsMoreOften() {
    return sections.size() > 1 || requiresBeforeAnotherMatch();
  }

  /** Whether the standard and Balana can differ on it. */
  boolean isDisputed() {
    return requiresBeforeAnotherMatch()
        || sections.stream()
            .skip(1)
            .flatMap(List::stream)
            .flatMap(List::stream)
            .anyMatch(LegacyTarget::isRequired);
  }

  private boolean requiresBeforeAnotherMatch() {
    return sections.stream()
        .flatMap(List::stream)
        .anyMatch(
            matches ->
                IntStream.range(0, matches.size() - 1).anyMatch(i -> isRequired(matches.get(i))));
  }

  /** An expression that is Indeterminate where this Target is, and false everywhere else. */
  XmlElement failure() {
    List<XmlElement> causes = new ArrayList<>();
    for (List<List<XmlElement>> alternatives : sections) {
      Map<Object, XmlElement> required = new LinkedHashMap<>();
      alternatives.stream()
          .flatMap(List::stream)
          .filter(LegacyTarget::isRequired)
          .forEach(match -> required.putIfAbsent(source(match).attributes, match));
      required.values().forEach(match -> causes.add(failure(match, alternatives)));
    }
    return join("or", causes);
  }

  /** The attribute is missing, some alternative gets as far as it, and no other one matches. */
  private XmlElement failure(XmlElement required, List<List<XmlElement>> alternatives) {
    List<List<XmlElement>> before = new ArrayList<>();
    List<List<XmlElement>> others = new ArrayList<>();
    for (List<XmlElement> matches : alternatives) {
      int at =
          Lists.transform(matches, match -> source(match).attributes)
              .indexOf(source(required).attributes);
      (at < 0 ? others : before).add(at < 0 ? matches : matches.subList(0, at));
    }
    List<XmlElement> parts = new ArrayList<>(List.of(missing(required)));
    if (before.stream().noneMatch(List::isEmpty)) {
      parts.add(anyOf(before));
    }
    if (!others.isEmpty()) {
      parts.add(apply(Xacml.FUNCTION + "not", List.of(anyOf(others))));
    }
    return join("and", parts);
  }

  /** Fails without the attribute, and is false with it. */
  private XmlElement missing(XmlElement match) {
    XmlElement source = source(match);
    String prefix = FUNCTION_PREFIXES.get(source.attribute("DataType"));
    if (prefix == null || !source.name.equals("AttributeDesignator")) {
      return join("and", List.of(test(match), apply(Xacml.FUNCTION + "not", List.of(test(match)))));
    }
    return apply(
        Xacml.FUNCTION + "integer-less-than",
        List.of(apply(prefix + "-bag-size", List.of(source)), value(Xacml.INTEGER, "0")));
  }

  /**
   * A 3.0 Target that matches or fails wherever this one does, and seldom elsewhere. It cannot be
   * exact: a second alternative that comes to match turns a failure into a mismatch, and in 3.0 no
   * Match that comes true can do that.
   */
  XmlElement widened() {
    List<XmlElement> failing = new ArrayList<>();
    Set<Object> seen = new HashSet<>();
    for (List<XmlElement> matches : sections.stream().flatMap(List::stream).toList()) {
      for (int i = 0; i < matches.size(); i++) {
        if (isRequired(matches.get(i))) {
          XmlElement allOf = create("AllOf");
          allOf.content.addAll(matches.subList(0, i));
          allOf.content.add(hardlyTrue(matches.get(i)));
          if (seen.add(allOf.markup())) {
            failing.add(allOf);
          }
        }
      }
    }
    XmlElement target = create("Target");
    for (XmlElement section : element.children()) {
      XmlElement anyOf = target.add("AnyOf");
      anyOf.content.addAll(section.content);
      anyOf.content.addAll(failing);
    }
    return target;
  }

  /** A Match that fails where this one does. Only text has a value to spare for it. */
  private XmlElement hardlyTrue(XmlElement match) {
    String datatype = Strings.nullToEmpty(source(match).attribute("DataType"));
    if (!source(match).name.equals("AttributeDesignator")
        || !Set.of(Xacml.STRING, Xacml.ANY_URI).contains(datatype)) {
      return match;
    }
    XmlElement other = create("Match").set("MatchId", FUNCTION_PREFIXES.get(datatype) + "-equal");
    other.content.addAll(List.of(value(datatype, NO_VALUE), source(match)));
    return other;
  }

  private static XmlElement source(XmlElement match) {
    return match.children().get(1);
  }

  private static boolean isRequired(XmlElement match) {
    return Set.of("true", "1")
        .contains(Strings.nullToEmpty(source(match).attribute("MustBePresent")).trim());
  }

  private XmlElement anyOf(List<List<XmlElement>> alternatives) {
    return join(
        "or",
        Lists.transform(alternatives, each -> join("and", Lists.transform(each, this::test))));
  }

  /** A Match as an expression. */
  private XmlElement test(XmlElement match) {
    XmlElement function =
        create("Function").set("FunctionId", Strings.nullToEmpty(match.attribute("MatchId")));
    return apply(
        StandardFunction.ANY_OF.getId(), List.of(function, match.children().get(0), source(match)));
  }

  private XmlElement join(String connective, List<XmlElement> operands) {
    return operands.size() == 1 ? operands.get(0) : apply(Xacml.FUNCTION + connective, operands);
  }

  private XmlElement apply(String function, List<XmlElement> arguments) {
    XmlElement apply = create("Apply").set("FunctionId", function);
    apply.content.addAll(arguments);
    return apply;
  }

  private XmlElement value(String datatype, String text) {
    XmlElement value = create("AttributeValue").set("DataType", datatype);
    value.setText(text);
    return value;
  }

  private XmlElement create(String name) {
    return new XmlElement(Xacml.NAMESPACE, name, element.line);
  }
}
