package org.authzforceconflict.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.authzforceconflict.testing.Xml3.*;
import static org.authzforceconflict.testing.Xml3.HOUR;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.request;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.Xml;

/**
 * Requests as bytes: plain ones, and those with one or two things spliced in, changed or cut out.
 */
public final class WireRequests {
  /** It returns the note in an obligation, and fails without an hour. */
  public static final String POLICIES =
      set(
          "root",
          "first-applicable",
          "",
          says("guests", "Deny", is(ROLE, "guest")),
          says("hr", "Permit", is(ROLE + "@hr", "clerk"))
              .replace(
                  "</Rule>",
                  "<ObligationExpressions><ObligationExpression ObligationId=\"urn:say\""
                      + " FulfillOn=\"Permit\"><AttributeAssignmentExpression AttributeId=\"said\">"
                      + bag("resource/note:string", false)
                      + "</AttributeAssignmentExpression></ObligationExpression></ObligationExpressions></Rule>"),
          says(
              "day",
              "Permit",
              is(ROLE, "clerk"),
              condition(apply("integer-less-than", only(HOUR), value("integer", 17)))));

  private static final List<String> NOTES =
      List.of(
          "plain",
          "plain",
          "",
          " ",
          " a b ",
          "zoë \uD83D\uDE00",
          "a&amp;b&lt;",
          "&#13;&#9;",
          "a\r\nb",
          "\"'>",
          "\u0085\u2028");

  private static final List<String> FOR_XML =
      List.of(
          " ",
          "\n",
          "\r",
          "\t",
          "x",
          "%",
          "#",
          ":",
          "/",
          "//",
          "[",
          "?",
          "é",
          "\u00A0",
          "\uFEFF",
          "\uFFFF",
          "\0",
          "0",
          "1",
          "&",
          "&#32;",
          "&#x41;",
          "&x;",
          "<!-- c -->",
          "<![CDATA[guest]]>",
          "<?pi?>",
          "<a/>",
          "<Content><a/></Content>",
          "<Attribute AttributeId=\"a\" IncludeInResult=\"false\"/>",
          "<Attributes Category=\"" + Xacml.SUBJECT + "\"/>",
          "<Attributes Category=\"other\"/>",
          "<AttributeValue DataType=\"" + Xacml.INTEGER + "\">3</AttributeValue>",
          "<RequestDefaults><XPathVersion>http://www.w3.org/TR/2007/REC-xpath20-20070123</XPathVersion></RequestDefaults>",
          " a=\"b\"",
          " Issuer=\"\"",
          " Issuer=\" h\tr\"",
          " xml:id=\"i\"",
          " xmlns=\"\"",
          " xmlns:p=\"urn:p\"",
          " xmlns:p=\"urn:p\" p:Issuer=\"hr\"",
          " xmlns:i=\"http://www.w3.org/2001/XMLSchema-instance\" i:nil=\"true\"",
          " xmlns:i=\"http://www.w3.org/2001/XMLSchema-instance\" i:schemaLocation=\""
              + Xacml.NAMESPACE
              + " xacml.xsd\"");

  private static final List<String> FOR_JSON =
      List.of(
          " ",
          "\n",
          "\f",
          "x",
          "%",
          "#",
          ":",
          ",",
          "[",
          "]",
          "é",
          "\uFEFF",
          "\0",
          "\\u0041",
          "\\ud800",
          "\\'",
          "/* c */",
          "'",
          "1,",
          "-0,",
          "-0.0,",
          "01,",
          "1.50,",
          "1e2,",
          "4294967297,",
          "99999999999999999999,",
          "true,",
          "TRUE,",
          "null,",
          "{},",
          "[],",
          "\"Issuer\":\"hr\",",
          "\"Issuer\":1,",
          "\"Value\":9,",
          "\"Id\":\"i\",",
          "\"Content\":\"\",",
          "\"CombinedDecision\":true,",
          "\"CombinedDecision\":false,",
          "\"CombinedDecision\":\"false\",",
          "{\"CategoryId\":\"" + Xacml.SUBJECT + "\"},",
          "{\"CategoryId\":\"other\"},",
          "{\"AttributeId\":\"a\",\"Value\":1.50},",
          "{\"AttributeId\":\"a\",\"Value\":[]},",
          "{\"AttributeId\":\"a\",\"Value\":true,\"IncludeInResult\":true},",
          "{\"AttributeId\":\"a\"},");

  private WireRequests() {}

  private static <T> T pick(Random random, List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  public static String valid(Random random) {
    List<Object> parts =
        new ArrayList<>(
            List.of(
                pick(random, List.of(ROLE, ROLE + "@hr")),
                pick(random, List.of("clerk", "clerk", "guest", "other")),
                "resource/note:string",
                "NOTE"));
    parts.addAll(
        random.nextBoolean() ? List.of(HOUR, pick(random, List.of("9", "20", "noon"))) : List.of());
    parts.addAll(random.nextInt(4) == 0 ? List.of(ROLE, "second") : List.of());
    return request(parts.toArray())
        .replace("NOTE", pick(random, NOTES))
        .replaceFirst(
            "ReturnPolicyIdList=\"\\w+\"", "ReturnPolicyIdList=\"" + random.nextBoolean() + "\"")
        .replace(
            "IncludeInResult=\"false\"", "IncludeInResult=\"" + (random.nextInt(4) == 0) + "\"");
  }

  public static byte[] xml(Random random) {
    String start =
        pick(
            random,
            List.of(
                "",
                "",
                "",
                "",
                "",
                Xml.DECLARATION,
                "\uFEFF",
                "<?xml version=\"1.1\"?>",
                "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>"));
    return mutated(random, start + valid(random), FOR_XML, "\"<>");
  }

  public static byte[] json(Random random) {
    return mutated(random, StockBytes.inJson(valid(random)), FOR_JSON, "\"{[");
  }

  private static byte[] mutated(Random random, String text, List<String> pieces, String marks) {
    StringBuilder changed = new StringBuilder(text);
    for (int left = random.nextInt(3); left > 0; left--) {
      int[] places =
          IntStream.range(0, changed.length())
              .filter(i -> marks.indexOf(changed.charAt(i)) >= 0)
              .toArray();
      int at =
          random.nextInt(4) == 0
              ? random.nextInt(changed.length())
              : places[random.nextInt(places.length)] + random.nextInt(2);
      int next =
          Arrays.stream(places)
              .filter(place -> place > at)
              .skip(random.nextInt(3))
              .findFirst()
              .orElse(changed.length());
      switch (random.nextInt(8)) {
        case 0 -> changed.delete(at, next);
        case 1 -> changed.replace(at, next, pick(random, pieces));
        case 2 -> changed.insert(at, changed.substring(at, next));
        default -> changed.insert(at, pick(random, pieces));
      }
    }
    byte[] bytes = changed.toString().getBytes(UTF_8);
    if (random.nextInt(20) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    return bytes;
  }
}
