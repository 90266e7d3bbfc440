package org.authzforceconflict.internal.tolerant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.functionArgument;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.obligation;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.value;

import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.internal.source.XmlElement;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.Xml3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A policy in JSON is read as the XML that says the same. */
class JsonPoliciesTest {
  private static final Path FILE = Path.of("p.json");
  private static final String ROLES =
      "'attrDesignator': {'category': '%s', 'attrId': 'role', 'dataType': '%s', 'mustBePresent': false}"
          .formatted(Xacml.SUBJECT, Xacml.STRING);

  private static byte[] bytes(String json) {
    return json.replace('\'', '"').getBytes(UTF_8);
  }

  private static String parent(String id, boolean rules, String members) {
    return "{'id': '"
        + id
        + "', 'combinerId': '"
        + Algorithm.DENY_OVERRIDES.id(rules)
        + "', "
        + members
        + "}";
  }

  private static String withRule(String members) {
    return parent(
        "p",
        true,
        "'combinerArgs': [{'rule': {'id': 'p-rule', 'effect': 'Deny', " + members + "}}]");
  }

  private static String call(String function, String... arguments) {
    return "{'funcCall': {'funcId': '"
        + Xml3.function(function)
        + "', 'argExprs': ["
        + String.join(", ", arguments)
        + "]}}";
  }

  private static void assertSays(String json, String xml) {
    assertThat(
            Xml.print(TolerantReader.INSTANCE.read(FILE, bytes(json)).orElseThrow().root().xacml()))
        .isEqualTo(Xml.print(InMemory.unmarshal(xml)));
  }

  @Test
  void aTargetIsThreeLevelsOfArrays() {
    UnaryOperator<String> role =
        word ->
            "{'matchFunc': '"
                + Xml3.function("string-equal")
                + "', 'matchedValue': '"
                + word
                + "', "
                + ROLES
                + "}";
    assertSays(
        withRule(
            "'target': [[[%s, %s], [%s]], [[%s]]]"
                .formatted(role.apply("a"), role.apply("b"), role.apply("c"), role.apply("d"))),
        says(
            "p",
            "Deny",
            anyOf(
                    match("string-equal", "a", ROLE, false)
                        + match("string-equal", "b", ROLE, false),
                    match("string-equal", "c", ROLE, false))
                + is(ROLE, "d")));
  }

  @Test
  void aConstantHasTheTypeThatItsFunctionWants() {
    assertSays(
        withRule(
            "'condition': "
                + call(
                    "double-equal",
                    "{'const': 1}",
                    call("double-add", "{'const': 1}", "{'const': 2}", "{'const': '3'}"))),
        says(
            "p",
            "Deny",
            "",
            condition(
                apply(
                    "double-equal",
                    value("double", 1),
                    apply(
                        "double-add",
                        value("double", 1),
                        value("double", 2),
                        value("double", 3))))));
    assertSays(
        withRule(
            "'condition': "
                + call(
                    "any-of",
                    "{'func': '" + Xml3.function("string-equal") + "'}",
                    "{'const': 1}",
                    "{" + ROLES + "}")),
        says(
            "p",
            "Deny",
            "",
            condition(
                apply(
                    "any-of",
                    functionArgument("string-equal"),
                    value("string", 1),
                    bag(ROLE, false)))));
  }

  @Test
  void obligationsComeBeforeAdviceAndOtherConstantsHaveTheirJsonType() {
    String action =
        "{'id': '%s', 'required': %s, 'appliesTo': 'Deny', 'attrAssignmentExprs': [{'attrId':"
            + " 'detail', 'expr': {'const': %s}}]}";
    assertSays(
        withRule(
            "'pepActionExprs': ["
                + action.formatted("a", false, "1.5")
                + ", "
                + action.formatted("o", true, "1")
                + "]"),
        says(
            "p",
            "Deny",
            "",
            obligation("o", "Deny", value("integer", 1)),
            Xml3.advice("a", "Deny", value("double", "1.5"))));
  }

  @Test
  void aWrappedSetWithAPolicyAVariableAndAReference() {
    String inner =
        parent(
            "p",
            true,
            "'vars': [{'id': 'v', 'const': true}], 'combinerArgs': [{'rule': {'id': 'r', 'effect':"
                + " 'Permit', 'condition': {'varRef': 'v'}}}]");
    assertSays(
        "{'policy': "
            + parent(
                "s",
                false,
                "'combinerArgs': [{'policy': " + inner + "}, {'policyRef': {'id': 'other'}}]")
            + "}",
        set(
            "s",
            "deny-overrides",
            "",
            policy(
                "p",
                "deny-overrides",
                "",
                "<VariableDefinition VariableId=\"v\">"
                    + value("boolean", true)
                    + "</VariableDefinition>",
                rule("r", "Permit", "", condition("<VariableReference VariableId=\"v\"/>"))),
            Xml3.setRef("other")));
  }

  @Test
  void anElementIsOnTheLineOfItsId() {
    XmlElement root =
        JsonPolicies.read(
            FILE,
            bytes(
                "\n"
                    + parent(
                        "p",
                        true,
                        """
                        'combinerArgs': [
                        {'rule': {'id': 'p', 'effect': 'Deny'}},

                        {'rule': {'id': 'r', 'effect': 'Deny'}}]
                        """)));
    assertThat(root.children())
        .map(child -> child.name + " " + child.line)
        .containsExactly("Target 2", "Rule 3", "Rule 5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'conditon': {'const': false}                  | rule: "conditon" is unknown here
          'condition': {'const': false, 'varRef': 'v'}  | rule/condition: "varRef" is unknown here
          'condition': {'const': [true]}                | rule/condition: "const" must be a string, number or Boolean
          'condition': null                             | rule/condition/: expected an object
          'target': {}                                  | rule: expected an array in "target"
          'target': [[{}]]                              | rule: expected an array in "target"
          'pepActionExprs': [{'required': 'true'}]      | rule/pepActionExprs/0: "required" must be true or false
          """)
  void nothingIsPassedOverAndAFaultHasItsPlace(String members, String message) {
    assertThatThrownBy(() -> JsonPolicies.read(FILE, bytes(withRule(members))))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("p.json: at /combinerArgs/0/" + message);
  }
}
