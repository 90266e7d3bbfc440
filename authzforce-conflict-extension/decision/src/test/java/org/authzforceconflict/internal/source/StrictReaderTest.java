package org.authzforceconflict.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.XMLNS;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.says;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.assertj.core.api.AbstractThrowableAssert;
import org.authzforceconflict.testing.InMemory;
import org.authzforceconflict.testing.RandomPolicies;
import org.authzforceconflict.testing.RandomPolicies.Feature;
import org.authzforceconflict.testing.Seeds;
import org.authzforceconflict.testing.ValueDomain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StrictReaderTest {
  private static final String POLICY = says("p", "Deny", is(ROLE, "a"));

  private static Optional<PolicyDocument> read(StrictReader reader, String file, String text) {
    return reader.read(Path.of(file), text.getBytes(UTF_8));
  }

  private static AbstractThrowableAssert<?, ?> assertRefused(
      StrictReader reader, String file, String text) {
    return assertThatThrownBy(() -> read(reader, file, text)).isInstanceOf(InputException.class);
  }

  @Test
  void readsWhatTheEnginesOwnParserReads() {
    Seeds.run(
        25,
        random -> {
          String xml =
              new RandomPolicies(random, ValueDomain.EXACT, Feature.OPAQUE, Feature.FIA)
                  .policySet("root", 1, List.of("other"));
          PolicyDocument document = read(StrictReader.EXCLUSIVE, "p.xml", xml).orElseThrow();
          assertThat(document.root().xacml()).isEqualTo(InMemory.unmarshal(xml));
          assertThat(document.form()).isEqualTo(PolicyDocument.Form.AS_WRITTEN);
          assertThat(document.fingerprint())
              .isEqualTo(PolicyDocument.fingerprintOf(xml.getBytes(UTF_8)));
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Effect="Deny"         | Effect="deny"             | 3
          Effect="Deny"         | Effect="Deny" Colour="x"  | 3
          MustBePresent="false" | ''                        | 3
          Version="1.0"         | Version="one"             | 1
          <Target></Target>     | ''                        | 3
          </Rule>               | <Conditon/></Rule>        | 3
          """)
  void refusesWhatTheEnginesOwnParserRefuses(String right, String wrong, int line) {
    String xml = POLICY.replace(right, wrong);
    assertThatThrownBy(() -> InMemory.unmarshal(xml)).isInstanceOf(IllegalArgumentException.class);
    assertRefused(StrictReader.SHARED, "p.xml", xml).hasMessageStartingWith("p.xml:" + line + ": ");
  }

  @ParameterizedTest
  @EnumSource
  void aPolicyThatItCannotTakeIsNeverSkipped(StrictReader reader) {
    assertRefused(reader, "p.xml", "<Policies>\n" + POLICY + "</Policies>")
        .hasMessageStartingWith(
            "p.xml:2: this file holds a Policy, but its root element is Policies");
    assertRefused(reader, "p.xml", POLICY.replaceAll("(</?)Policy\\b", "$1Polcy"))
        .hasMessageContaining("holds a Rule");
    assertRefused(reader, "p.xml", POLICY.replace(XMLNS, ""))
        .hasMessageEndingWith("but XACML 3.0 is " + Xacml.NAMESPACE);
    assertRefused(
            reader,
            "p.xml",
            POLICY.replace(Xacml.NAMESPACE, Xacml.NAMESPACE_PREFIX + "2.0:policy:schema:os"))
        .hasMessageEndingWith("conflicts adopt converts it");
    assertRefused(reader, "p.JSON", "{\"combinerId\": \"x\"}")
        .hasMessageContaining("no policy in JSON");
  }

  @ParameterizedTest
  @EnumSource
  void requestsAndOtherJsonAreSkipped(StrictReader reader) {
    assertThat(
            read(
                reader,
                "r.xml",
                "<Request " + XMLNS + "><Content>" + POLICY + "</Content></Request>"))
        .isEmpty();
    assertThat(read(reader, "notes.json", "{ not even JSON")).isEmpty();
  }

  @Test
  void otherXmlIsAFaultOnlyInAFolderThatIsKeptForPolicies() {
    assertThat(read(StrictReader.SHARED, "pom.xml", "<project/>")).isEmpty();
    assertRefused(StrictReader.EXCLUSIVE, "pom.xml", "<project/>")
        .hasMessageStartingWith("pom.xml:1: the root element is project, which is not XACML");
  }
}
