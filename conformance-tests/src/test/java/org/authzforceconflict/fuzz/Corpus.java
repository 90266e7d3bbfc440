package org.authzforceconflict.fuzz;

import static org.authzforceconflict.testing.Xml3.function;
import static org.authzforceconflict.testing.Xml3.value;

import java.util.List;
import java.util.Random;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.ValueDomain;
import org.authzforceconflict.testing.Workspace;

/** Sound inputs for each parser, for a fuzzer to start from. */
final class Corpus {
  private static final String OLD_POLICY =
      """
      <PolicySet xmlns="urn:oasis:names:tc:xacml:2.0:policy:schema:os" PolicySetId="s" PolicyCombiningAlgId="%1$s1.0:policy-combining-algorithm:deny-overrides"><Target/>
      <Policy PolicyId="p" RuleCombiningAlgId="%1$s1.0:rule-combining-algorithm:first-applicable">
      <Target><Subjects><Subject><SubjectMatch MatchId="%1$s1.0:function:string-equal">%3$s<SubjectAttributeDesignator AttributeId="role" DataType="%2$s" MustBePresent="true"/></SubjectMatch></Subject></Subjects></Target>
      <!-- a comment --><Rule RuleId="r" Effect="Deny"><Condition><Apply FunctionId="%1$s1.0:function:string-is-in">%3$s<AttributeSelector RequestContextPath="//a" DataType="%2$s"/></Apply></Condition></Rule>
      <Obligations><Obligation ObligationId="o" FulfillOn="Deny"><AttributeAssignment AttributeId="d" DataType="%2$s"><![CDATA[<x>]]></AttributeAssignment></Obligation></Obligations>
      </Policy></PolicySet>
      """
          .formatted(Xacml.NAMESPACE_PREFIX, Xacml.STRING, value("string", "a"));

  private static final String JSON_POLICY =
      """
      {"id": "p", "version": "1.0", "combinerId": "%s",
       "target": [[[{"matchFunc": "%s", "matchedValue": "a", "attrDesignator": {"category": "c", "attrId": "role", "dataType": "%s", "mustBePresent": false}}]]],
       "combinerArgs": [{"rule": {"id": "no", "effect": "Deny",
         "pepActionExprs": [{"id": "log", "appliesTo": "Deny", "required": true, "attrAssignmentExprs": []}],
         "condition": {"funcCall": {"funcId": "%s", "argExprs": [{"const": 2}, {"const": 1e3}]}}}}]}
      """
          .formatted(
              Algorithm.DENY_OVERRIDES.id(true),
              function("string-equal"),
              Xacml.STRING,
              function("double-equal"));

  private static final String JSON_REQUEST =
      """
      {"Request": {"ReturnPolicyIdList": true, "AccessSubject": {"Attribute": [{"AttributeId": "role", "Value": ["a", "b"], "Issuer": "hr"}]},
       "Category": [{"CategoryId": "Resource", "Attribute": [{"AttributeId": "urn:example:gis:x", "Value": 450, "IncludeInResult": true},
         {"AttributeId": "at", "DataType": "time", "Value": "12:00:00Z"}]}]}}
      """;

  private Corpus() {}

  static List<String> of(ParserFuzzer.Parser parser) {
    return switch (parser) {
      case EXPRESSION ->
          List.of(
              "(a + !b) & \"d e\" > deny-overrides(*) - permits(\"urn:c\")",
              "{a, b, ...}: first-applicable(a, DENY, NA)",
              "project(a, subject/role in {\"x\", \"y\\\"\"}, environment/hour in [8, 18),"
                  + " resource/opens >= time(\"09:00:00\"), \"c\"/n = 1.5)");
      case REGEX ->
          List.of(
              "^a(b|c)+\\.?$\t[^a-c-[b]]{1,2}d\tab\tabc.\tbd\t\txbd",
              "^ab*|c\t^a.\\-$\tab-\tc\ta\n-");
      case XML_POLICY ->
          List.of(
              OLD_POLICY,
              Workspace.read(Workspace.CITY_GIS.resolve("P3.xml")),
              new RandomPolicies(new Random(1), ValueDomain.EXACT, RandomPolicies.Feature.FIA)
                  .policySet("root", 0, List.of()));
      case JSON_POLICY -> List.of(JSON_POLICY);
      case REQUEST ->
          List.of(JSON_REQUEST, Workspace.read(Workspace.CITY_GIS_REQUESTS.resolve("deny/R7.xml")));
    };
  }
}
