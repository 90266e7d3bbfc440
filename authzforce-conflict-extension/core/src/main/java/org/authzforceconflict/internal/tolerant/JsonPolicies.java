package org.authzforceconflict.internal.tolerant;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableMap;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.request.JsonRequests;
import org.authzforceconflict.internal.source.EncodedText;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.XmlElement;
import org.jspecify.annotations.Nullable;

/** Turns a policy in AuthzForce's JSON form into the element tree of XACML 3.0. */
final class JsonPolicies {
  /** The members that stand for XACML's attributes, where the schema may find fault with one. */
  private static final ImmutableMap<String, String> MEMBERS =
      ImmutableMap.<String, String>builder()
          .put("Effect", "effect")
          .put("Version", "version")
          .put("Category", "category")
          .put("AttributeId", "attrId")
          .put("DataType", "dataType")
          .put("MustBePresent", "mustBePresent")
          .put("Path", "path")
          .put("FulfillOn", "appliesTo")
          .put("AppliesTo", "appliesTo")
          .put("EffectType", "effect")
          .put("Rule", "rule")
          .put("AttributeDesignator", "attrDesignator")
          .put("AttributeSelector", "attrSelector")
          .put("AnyOf", "target")
          .put("AllOf", "target")
          .put("Match", "target")
          .buildOrThrow();

  private final String text;

  /** How far the search for ids has come, and the line there. The JSON parser gives no lines. */
  private int offset;

  private int line = 1;

  private JsonPolicies(String text) {
    this.text = text;
  }

  static XmlElement read(Path file, byte[] bytes) {
    JsonPolicies reader = new JsonPolicies(EncodedText.decode(file, bytes).text());
    JsonNode top = new JsonNode(file, "", Json.parse(file, bytes));
    XmlElement holder = new XmlElement(Xacml.NAMESPACE, "", 1);
    if (top.has("policy")) {
      top.with("policy", policy -> reader.policy(policy, holder));
    } else {
      reader.policy(top, holder);
    }
    top.finish();
    XmlElement root = holder.children().get(0);
    // JSON has no default namespace, and a copy in XML must not give its XPaths one.
    root.forEach(
        element -> {
          if (element.name.equals("XPathVersion")) {
            root.prefixes = Map.of("xacml", Xacml.NAMESPACE);
          }
        });
    return root;
  }

  /** What the schema of XACML 3.0 says of the converted tree, in the terms of JSON. */
  static Problem reword(Problem problem) {
    String text =
        problem
            .message()
            .replace("not valid XACML 3.0", "not a valid JSON policy")
            .replace("Attribute '", "Member '")
            .replace("element '", "'");
    return new Problem(
        problem.location(),
        Pattern.compile("'(\\w+)'")
            .matcher(text)
            .replaceAll(name -> '"' + MEMBERS.getOrDefault(name.group(1), name.group(1)) + '"'));
  }

  private XmlElement start(JsonNode json, String name, XmlElement parent) {
    Matcher id =
        Pattern.compile("\"id\"\\s*:\\s*" + Pattern.quote(json.primitive("id").toString()))
            .matcher(text);
    if (id.find(offset)) {
      line += CharMatcher.is('\n').countIn(text.substring(offset, id.end()));
      offset = id.end();
    }
    XmlElement element =
        new XmlElement(Xacml.NAMESPACE, name, line).set(name + "Id", json.text("id"));
    parent.content.add(element);
    if (json.has("desc")) {
      element.add("Description").setText(json.text("desc"));
    }
    if (!name.equals("Rule") && json.has("defaults")) {
      json.with(
          "defaults",
          defaults ->
              element
                  .add(name + "Defaults")
                  .add("XPathVersion")
                  .setText(defaults.text("xPathVersion")));
    }
    XmlElement target = element.add("Target");
    for (JsonElement alternatives : json.array("target", json.take("target"))) {
      XmlElement anyOf = target.add("AnyOf");
      for (JsonElement matches : json.array("target", alternatives)) {
        XmlElement allOf = anyOf.add("AllOf");
        json.array("target", matches)
            .forEach(
                each ->
                    json.read(
                        "target",
                        each,
                        match -> {
                          XmlElement written =
                              allOf.add("Match").set("MatchId", match.text("matchFunc"));
                          constant(
                              match.primitive("matchedValue"),
                              parameterType(match.text("matchFunc"), 0),
                              written);
                          expression(match, null, written);
                        }));
      }
    }
    return element;
  }

  private void policy(JsonNode json, XmlElement parent) {
    String algorithm = json.text("combinerId");
    boolean rules =
        algorithm.contains("rule-combining")
            || Json.items(json.take("combinerArgs")).stream()
                .anyMatch(each -> each instanceof JsonObject argument && argument.has("rule"));
    XmlElement element =
        start(json, rules ? "Policy" : "PolicySet", parent)
            .set(rules ? "RuleCombiningAlgId" : "PolicyCombiningAlgId", algorithm)
            .set("Version", "1.0");
    if (rules && algorithm.contains("policy-combining")) {
      throw json.fault(
          "\"combinerId\" is an algorithm for policies, but \"combinerArgs\" has a rule");
    }
    json.copy(element, "version", "Version", "maxDelegationDepth", "MaxDelegationDepth");
    json.each(
        "vars",
        variable ->
            expression(
                variable,
                null,
                element.add("VariableDefinition").set("VariableId", variable.text("id"))));
    json.each(
        "combinerArgs",
        argument -> {
          if (rules && (argument.has("policy") || argument.has("policyRef"))) {
            throw argument.fault("a policy combines either rules or policies, not both");
          }
          if (argument.has("rule")) {
            argument.with("rule", rule -> rule(rule, element));
          } else if (argument.has("policy")) {
            argument.with("policy", inner -> policy(inner, element));
          } else if (argument.has("policyRef")) {
            argument.with(
                "policyRef",
                reference ->
                    reference
                        .copy(
                            element.add("PolicySetIdReference"),
                            "version",
                            "Version",
                            "earliestVersion",
                            "EarliestVersion",
                            "latestVersion",
                            "LatestVersion")
                        .setText(reference.text("id")));
          } else {
            argument.with(
                "constArgSeq",
                group ->
                    group.each(
                        "paramAssignments",
                        each ->
                            constant(
                                each.primitive("value"),
                                null,
                                element
                                    .add("CombinerParameters")
                                    .add("CombinerParameter")
                                    .set("ParameterName", each.text("paramName")))));
          }
        });
    actions(json, element);
  }

  private void rule(JsonNode json, XmlElement policy) {
    XmlElement rule = start(json, "Rule", policy).set("Effect", json.text("effect"));
    json.take("version");
    if (json.has("condition")) {
      json.with(
          "condition", condition -> expression(condition, Xacml.BOOLEAN, rule.add("Condition")));
    }
    actions(json, rule);
  }

  private static void actions(JsonNode json, XmlElement owner) {
    XmlElement obligations = owner.add("ObligationExpressions");
    XmlElement advice = owner.add("AdviceExpressions");
    json.each(
        "pepActionExprs",
        each -> {
          XmlElement action =
              each.flag("required")
                  ? each.copy(
                      obligations.add("ObligationExpression"),
                      "id",
                      "ObligationId",
                      "appliesTo",
                      "FulfillOn")
                  : each.copy(
                      advice.add("AdviceExpression"), "id", "AdviceId", "appliesTo", "AppliesTo");
          each.each(
              "attrAssignmentExprs",
              assignment ->
                  assignment.with(
                      "expr",
                      expression ->
                          expression(
                              expression,
                              null,
                              assignment.copy(
                                  action.add("AttributeAssignmentExpression"),
                                  "attrId",
                                  "AttributeId",
                                  "category",
                                  "Category",
                                  "issuer",
                                  "Issuer"))));
        });
    Stream.of(obligations, advice)
        .filter(list -> list.content.isEmpty())
        .forEach(owner.content::remove);
  }

  /** {@code expected} is the datatype that the place calls for, if we know it. */
  private static void expression(JsonNode json, @Nullable String expected, XmlElement parent) {
    if (json.has("const")) {
      constant(json.primitive("const"), expected, parent);
    } else if (json.has("attrDesignator")) {
      json.with(
          "attrDesignator",
          each ->
              each.copy(
                  parent.add("AttributeDesignator"),
                  "category",
                  "Category",
                  "attrId",
                  "AttributeId",
                  "dataType",
                  "DataType",
                  "issuer",
                  "Issuer",
                  "mustBePresent",
                  "MustBePresent"));
    } else if (json.has("attrSelector")) {
      json.with(
          "attrSelector",
          each ->
              each.copy(
                  parent.add("AttributeSelector"),
                  "category",
                  "Category",
                  "contextSelectorId",
                  "ContextSelectorId",
                  "path",
                  "Path",
                  "dataType",
                  "DataType",
                  "mustBePresent",
                  "MustBePresent"));
    } else if (json.has("varRef")) {
      parent.add("VariableReference").set("VariableId", json.text("varRef"));
    } else if (json.has("func")) {
      parent.add("Function").set("FunctionId", json.text("func"));
    } else {
      json.with("funcCall", call -> apply(call, parent.add("Apply")));
    }
  }

  private static void apply(JsonNode call, XmlElement apply) {
    apply.set("FunctionId", call.text("funcId"));
    call.take("desc");
    call.each(
        "argExprs",
        argument -> {
          List<XmlElement> before = apply.children();
          boolean higherOrder = !before.isEmpty() && before.get(0).name.equals("Function");
          expression(
              argument,
              parameterType(
                  requireNonNull((higherOrder ? before.get(0) : apply).attribute("FunctionId")),
                  before.size() - (higherOrder ? 1 : 0)),
              apply);
        });
  }

  private static @Nullable String parameterType(String functionId, int position) {
    return Signatures.parameter(functionId, position).map(Signatures.Type::datatype).orElse(null);
  }

  /**
   * A constant has no datatype in this form, so its function's signature gives one, or else its
   * JSON type.
   */
  private static void constant(JsonPrimitive value, @Nullable String expected, XmlElement parent) {
    parent
        .add("AttributeValue")
        .set(
            "DataType",
            expected != null ? expected : Xacml.SCHEMA_TYPE + JsonRequests.infer(List.of(value)))
        .setText(value.getAsString());
  }
}
