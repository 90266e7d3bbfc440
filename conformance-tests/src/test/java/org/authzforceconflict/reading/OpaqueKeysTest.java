package org.authzforceconflict.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.reading.XPathTest.guard;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.value;

import java.nio.file.Path;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two opaque tests count as one only if they mean the same. */
class OpaqueKeysTest {
  @TempDir Path folder;

  private Run diff(String before, String after) {
    return Run.ok(
        "diff",
        Workspace.write(folder.resolve("old.xml"), before),
        Workspace.write(folder.resolve("new.xml"), after));
  }

  private void assertDiffer(String before, String after) {
    assertThat(diff(before, before).out()).startsWith("equivalent");
    assertThat(diff(before, after).out()).startsWith("incomparable");
  }

  private static String permitsIf(String argument) {
    return says(
        "p", "Permit", "", condition(apply("fits", argument, bag("subject/a:code", false))));
  }

  /** {@code rest} is what follows the DataType attribute, up to the end tag. */
  private static String withValue(String rest) {
    return permitsIf(value("code", "").replace("\">", "\" " + rest));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ><c xmlns='urn:v' xmlns:n='urn:1' n:k='x'/>     | ><c xmlns='urn:v' xmlns:n='urn:2' n:k='x'/>
          ><c xmlns='urn:v' xmlns:n='urn:1' k='n:x'/>     | ><c xmlns='urn:v' xmlns:n='urn:2' k='n:x'/>
          ><c xmlns='urn:v' xmlns:n='urn:1'>n:x</c>       | ><c xmlns='urn:v' xmlns:n='urn:2'>n:x</c>
          ><c xmlns='urn:v'/>                             | >&lt;{urn:v}c>&lt;/>
          xmlns:n='urn:1'>n:x                             | xmlns:n='urn:2'>n:x
          a='1' b='2'>                                    | a='1, b=2'>
          """)
  void valuesThatDiffer(String one, String other) {
    assertDiffer(withValue(one), withValue(other));
  }

  @Test
  void aValueIsTheSameWhateverItsPrefixesAndTheOrderOfItsAttributes() {
    assertThat(
            diff(
                    withValue("a='1' b='2'><v:c xmlns:v='urn:v' v:k='1' l='2'>x</v:c>"),
                    withValue("b='2' a='1'><c xmlns='urn:v' xmlns:w='urn:v' l='2' w:k='1'>x</c>"))
                .out())
        .startsWith("equivalent");
  }

  @Test
  void noIssuerIsNotTheIssuerCalledNull() {
    assertDiffer(
        permitsIf(bag("resource/b:code", false)), permitsIf(bag("resource/b:code@null", false)));
  }

  @Test
  void anXPathGoesByTheNamespacesThatItUses() {
    String path = "//m:level/text()";
    String before = guard("p", "xmlns:m='urn:one'", path);
    assertThat(diff(before, guard("p", "xmlns:m='urn:one' xmlns:unused='urn:x'", path)).out())
        .startsWith("equivalent");
    assertThat(diff(before, guard("p", "xmlns:m='urn:two'", path)).flat())
        .startsWith("incomparable")
        .contains("m=urn:one", "m=urn:two");
  }

  @Test
  void anXPathGoesByTheDefaultNamespace() {
    String before = guard("p", "", "//level/text()");
    assertDiffer(before, before.replaceAll("<(/?)(\\w)", "<$1x:$2").replace("xmlns=", "xmlns:x="));
  }
}
