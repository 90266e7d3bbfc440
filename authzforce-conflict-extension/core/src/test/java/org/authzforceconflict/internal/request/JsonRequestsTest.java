package org.authzforceconflict.internal.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Xacml;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonRequestsTest {
  private static JSONObject read(String text) {
    Path file = Path.of("r.json");
    return JsonRequests.read(file, Json.parse(file, text.replace('\'', '"').getBytes(UTF_8)));
  }

  private static List<JsonElement> categories(String members) {
    return Json.items(
        JsonParser.parseString(
            read("{'Request': {" + members + "}}").query("/Request/Category").toString()));
  }

  @ParameterizedTest
  @CsvSource({
    "AccessSubject, 1.0:subject-category:access-subject",
    "RecipientSubject, 1.0:subject-category:recipient-subject",
    "IntermediarySubject, 1.0:subject-category:intermediary-subject",
    "Codebase, 1.0:subject-category:codebase",
    "RequestingMachine, 1.0:subject-category:requesting-machine",
    "Action, 3.0:attribute-category:action",
    "Resource, 3.0:attribute-category:resource",
    "Environment, 3.0:attribute-category:environment"
  })
  void aCategoryHasAShortNameAsAMemberAndAsAnId(String name, String id) {
    for (String form : List.of("'@': {}", "'@': [{}]", "'Category': {'CategoryId': '@'}")) {
      assertThat(categories(form.replace("@", name)))
          .containsExactly(Json.object("CategoryId", Xacml.NAMESPACE_PREFIX + id));
    }
  }

  @Test
  void noCategoryIsLostAndAnEmptyRequestGetsOne() {
    assertThat(categories("'Action': [{}, {}], 'Category': [{'CategoryId': 'urn:own'}]"))
        .map(each -> each.getAsJsonObject().get("CategoryId").getAsString())
        .containsExactly("urn:own", Xacml.ACTION, Xacml.ACTION);
    assertThat(categories("")).containsExactly(Json.object("CategoryId", Xacml.SUBJECT));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'Value': 'a'                         | string  | a
          'Value': '1'                         | string  | 1
          'Value': true                        | boolean | true
          'Value': [-1, 99999999999999999999]  | integer | -1 99999999999999999999
          'Value': 1.0                         | double  | 1.0
          'Value': [1, 2e0]                    | double  | 1 2e0
          'Value': [1, 'a', true]              | string  | 1 a true
          'Value': 1, 'DataType': 'double'     | double  | 1
          'Value': 'a', 'DataType': 'urn:own'  | urn:own | a
          """)
  void aDatatypeIsGivenOrInferredAndValuesKeepTheirSpelling(
      String members, String type, String values) {
    assertThat(
            categories("'Action': {'Attribute': {'AttributeId': 'v', " + members + "}}")
                .get(0)
                .getAsJsonObject()
                .get("Attribute"))
        .isEqualTo(
            Json.value(
                List.of(
                    Json.object(
                        "AttributeId",
                        "v",
                        "DataType",
                        type.contains(":") ? type : Xacml.SCHEMA_TYPE + type,
                        "Value",
                        Splitter.on(' ').splitToList(values)))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          []                                                           | not a XACML request
          {'request': {}}                                              | not a XACML request
          {'Request': []}                                              | not a XACML request
          {'Request': {'Subject': {}}}                                 | not a valid JSON Profile request
          {'Request': {'Action': 1}}                                   | not a valid JSON Profile request
          {'Request': {'Action': {'Attributes': []}}}                  | not a valid JSON Profile request
          {'Request': {'Action': {'Attribute': {'Value': 1}}}}         | not a valid JSON Profile request
          {'Request': {'Action': {'Attribute': {'AttributeId': 'v'}}}} | not a valid JSON Profile request
          """)
  void whatIsMistypedIsRefused(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("r.json: " + message);
  }
}
