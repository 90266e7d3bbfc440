package org.authzforceconflict.testing;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Preconditions;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.geometry.GeoXacml;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.Xml;
import org.ow2.authzforce.core.pdp.api.func.FirstOrderFunction;
import org.ow2.authzforce.core.pdp.api.value.StandardAttributeValueFactories;
import org.ow2.authzforce.core.pdp.api.value.StandardDatatypes;
import org.ow2.authzforce.core.pdp.impl.func.FunctionRegistry;
import org.ow2.authzforce.core.pdp.impl.func.StandardFunction;

/**
 * Writes XACML 3.0 for tests. An attribute is written "category/id:type", and "@issuer" may follow.
 */
public final class Xml3 {
  public static final String XMLNS = "xmlns=\"" + Xacml.NAMESPACE + "\"";
  public static final String ROLE = "subject/role:string";
  public static final String ACTION = "action/action:string";
  public static final String RESOURCE = "resource/resource:string";
  public static final String HOUR = "environment/hour:integer";

  private static final Pattern ATTRIBUTE = Pattern.compile("(\\w+)/(.+):(\\w+)(?:@(\\w+))?");
  private static final Map<String, String> CATEGORIES =
      Map.of(
          "subject",
          Xacml.SUBJECT,
          "action",
          Xacml.ACTION,
          "resource",
          Xacml.RESOURCE,
          "environment",
          Xacml.ENVIRONMENT);
  private static final FunctionRegistry REGISTRY =
      StandardFunction.getRegistry(true, StandardAttributeValueFactories.MEDIUM_INTEGER);

  /** The ids of the engine's functions, by short name and in the order of those. */
  public static final ImmutableSortedMap<String, String> FUNCTIONS =
      ImmutableSortedMap.copyOf(
          Maps.uniqueIndex(
              Iterables.transform(REGISTRY.getNonGenericFunctions(), function -> function.getId()),
              Xacml::shortName));

  private Xml3() {}

  public static AttributeKey key(String attribute) {
    Matcher parts = ATTRIBUTE.matcher(attribute);
    Preconditions.checkArgument(parts.matches(), attribute);
    return new AttributeKey(
        new AttributeName(CATEGORIES.get(parts.group(1)), parts.group(2)),
        type(parts.group(3)),
        parts.group(4));
  }

  public static String typeOf(String attribute) {
    return Xacml.shortName(key(attribute).datatype());
  }

  private static String type(String name) {
    return Xacml.datatypeNamed(name)
        .orElse(name.equals("geometry") ? GeoXacml.GEOMETRY : "urn:example:" + name);
  }

  public static String function(String name) {
    return name.startsWith("geometry-")
        ? name.replaceFirst("geometry", GeoXacml.FUNCTION)
        : FUNCTIONS.getOrDefault(name, "urn:example:" + name);
  }

  /** The engine's function; empty if it is a higher-order one, or unknown. */
  public static Optional<FirstOrderFunction<?>> firstOrder(String name) {
    return REGISTRY.getFunction(function(name)) instanceof FirstOrderFunction<?> function
        ? Optional.of(function)
        : Optional.empty();
  }

  /** The short names of the datatypes of a function's parameters; "bag" for any bag. */
  public static List<String> parameters(String function) {
    return firstOrder(function).stream()
        .flatMap(each -> each.getParameterTypes().stream())
        .map(type -> type.getTypeParameter().isPresent() ? "bag" : Xacml.shortName(type.getId()))
        .toList();
  }

  /** The functions that a Match can apply to an attribute of a datatype. */
  public static List<String> comparisonsOf(String type) {
    return FUNCTIONS.keySet().stream()
        .filter(
            name ->
                name.startsWith(type + "-")
                    && parameters(name).size() == 2
                    && parameters(name).get(1).equals(type)
                    && firstOrder(name)
                        .orElseThrow()
                        .getReturnType()
                        .equals(StandardDatatypes.BOOLEAN))
        .toList();
  }

  /** A constant as the first argument of a function that is applied to an attribute. */
  public static String firstArgument(String function, Object constant, String attribute) {
    return value(
        Iterables.getFirst(parameters(function), "").equals("string")
                && function.startsWith(typeOf(attribute))
            ? "string"
            : typeOf(attribute),
        constant);
  }

  public static String value(String type, Object text) {
    return "<AttributeValue DataType=\"%s\">%s</AttributeValue>"
        .formatted(type(type), Xml.escapeText(text.toString()));
  }

  public static String bag(String attribute, boolean mustBePresent) {
    AttributeKey key = key(attribute);
    return "<AttributeDesignator Category=\"%s\" AttributeId=\"%s\" DataType=\"%s\"%s MustBePresent=\"%s\"/>"
        .formatted(
            key.name().category(),
            key.name().id(),
            key.datatype(),
            key.issuer() == null ? "" : " Issuer=\"" + key.issuer() + "\"",
            mustBePresent);
  }

  public static String only(String attribute) {
    return apply(typeOf(attribute) + "-one-and-only", bag(attribute, false));
  }

  public static String apply(String function, String... arguments) {
    return "<Apply FunctionId=\""
        + function(function)
        + "\">"
        + String.join("", arguments)
        + "</Apply>";
  }

  public static String functionArgument(String name) {
    return "<Function FunctionId=\"" + function(name) + "\"/>";
  }

  public static String match(String function, String value, String designator) {
    return "<Match MatchId=\"" + function(function) + "\">" + value + designator + "</Match>";
  }

  public static String match(
      String function, Object constant, String attribute, boolean mustBePresent) {
    return match(
        function, firstArgument(function, constant, attribute), bag(attribute, mustBePresent));
  }

  /** An AnyOf that holds where the attribute has one of the values. */
  public static String is(String attribute, Object... values) {
    return anyOf(
        Arrays.stream(values)
            .map(value -> match(typeOf(attribute) + "-equal", value, attribute, false))
            .toArray(String[]::new));
  }

  /** Each argument is the content of one AllOf. */
  public static String anyOf(String... allOfs) {
    return Arrays.stream(allOfs)
        .collect(joining("</AllOf><AllOf>", "<AnyOf><AllOf>", "</AllOf></AnyOf>"));
  }

  public static String condition(String expression) {
    return "<Condition>" + expression + "</Condition>";
  }

  public static String obligation(String id, String effect, String... expressions) {
    return "<ObligationExpressions><ObligationExpression ObligationId=\"%s\" FulfillOn=\"%s\">%s</ObligationExpression></ObligationExpressions>"
        .formatted(id, effect, assignments(expressions));
  }

  public static String advice(String id, String effect, String... expressions) {
    return "<AdviceExpressions><AdviceExpression AdviceId=\"%s\" AppliesTo=\"%s\">%s</AdviceExpression></AdviceExpressions>"
        .formatted(id, effect, assignments(expressions));
  }

  private static String assignments(String... expressions) {
    return Arrays.stream(expressions)
        .map(
            each ->
                "<AttributeAssignmentExpression AttributeId=\"detail\">"
                    + each
                    + "</AttributeAssignmentExpression>")
        .collect(joining());
  }

  public static String rule(String id, String effect, String target, String... rest) {
    return "<Rule RuleId=\"%s\" Effect=\"%s\"><Target>%s</Target>%s</Rule>\n"
        .formatted(Xml.escape(id), effect, target, String.join("", rest));
  }

  /**
   * {@code combining} is the short name of a standard algorithm, an algorithm's id, or a FIA
   * expression.
   */
  public static String policy(String id, String combining, String target, String... content) {
    return parent("Policy", id, combining, target, content);
  }

  public static String set(String id, String combining, String target, String... content) {
    return parent("PolicySet", id, combining, target, content);
  }

  /** A policy with one rule. */
  public static String says(String id, String effect, String target, String... rest) {
    return policy(id, "deny-overrides", "", rule(id + "-rule", effect, target, rest));
  }

  /** A set of policies that permit and deny in turn, each on an attribute of its own. */
  public static String independent(int policies) {
    return set(
        "root",
        "deny-overrides",
        "",
        IntStream.range(0, policies)
            .mapToObj(
                i ->
                    says(
                        "p" + i,
                        i % 2 == 0 ? "Permit" : "Deny",
                        is("subject/a" + i + ":string", "x")))
            .collect(joining()));
  }

  private static String parent(
      String tag, String id, String combining, String target, String... content) {
    boolean rules = tag.equals("Policy");
    Optional<String> algorithm =
        Algorithm.named(combining)
            .map(each -> each.id(rules))
            .or(() -> Optional.of(combining).filter(text -> text.startsWith("urn:")));
    return "<%s %s %sId=\"%s\" Version=\"1.0\" %sCombiningAlgId=\"%s\">\n<Target>%s</Target>\n%s%s</%s>\n"
        .formatted(
            tag,
            XMLNS,
            tag,
            Xml.escape(id),
            rules ? "Rule" : "Policy",
            algorithm.orElse(Algorithm.fiaId(rules)),
            target,
            algorithm.isPresent() ? "" : parameter("expression", combining),
            String.join("", content),
            tag);
  }

  public static String parameter(String name, String text) {
    return "<CombinerParameters><CombinerParameter ParameterName=\""
        + name
        + "\">"
        + value("string", text)
        + "</CombinerParameter></CombinerParameters>\n";
  }

  public static String policyRef(String id) {
    return "<PolicyIdReference>" + id + "</PolicyIdReference>\n";
  }

  public static String setRef(String id) {
    return "<PolicySetIdReference>" + id + "</PolicySetIdReference>\n";
  }

  /** A request, from attributes and values in turn; an attribute may repeat. */
  public static String request(Object... attributesAndValues) {
    Map<AttributeKey, List<String>> values = new LinkedHashMap<>();
    for (int i = 0; i < attributesAndValues.length; i += 2) {
      values
          .computeIfAbsent(key((String) attributesAndValues[i]), key -> new ArrayList<>())
          .add(attributesAndValues[i + 1].toString());
    }
    Map<String, String> categories = new LinkedHashMap<>();
    values.forEach(
        (key, texts) ->
            categories.merge(key.name().category(), attribute(key, texts), String::concat));
    if (categories.isEmpty()) {
      categories.put(Xacml.SUBJECT, ""); // The schema wants one.
    }
    return categories.entrySet().stream()
        .map(
            each ->
                "  <Attributes Category=\"%s\">\n%s  </Attributes>\n"
                    .formatted(each.getKey(), each.getValue()))
        .collect(
            joining(
                "",
                "<Request " + XMLNS + " ReturnPolicyIdList=\"true\" CombinedDecision=\"false\">\n",
                "</Request>"));
  }

  private static String attribute(AttributeKey key, List<String> texts) {
    return "    <Attribute AttributeId=\"%s\"%s IncludeInResult=\"false\">\n%s    </Attribute>\n"
        .formatted(
            Xml.escape(key.name().id()),
            key.issuer() == null ? "" : " Issuer=\"" + key.issuer() + "\"",
            texts.stream()
                .map(
                    text ->
                        "      <AttributeValue DataType=\"%s\">%s</AttributeValue>\n"
                            .formatted(key.datatype(), Xml.escape(text)))
                .collect(joining()));
  }
}
