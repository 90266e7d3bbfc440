package org.authzforceconflict.reading;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.source.StrictReader;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every public set is analysed, or refused for a reason that its author would accept. */
class SharedSetsTest {
  @TempDir Path folder;

  private static Path set(String path) {
    return Workspace.data("policies/" + path);
  }

  /** What is analysed can be adopted, and is the same afterwards. */
  @ParameterizedTest
  @CsvSource({
    "altinn/resources, 0, 0",
    "altinn/apps/brg/aarsregnskap-vanlig-202406, 0, 0",
    "altinn/apps/brg/rrh-innrapportering, 0, 0",
    "altinn/apps/digdir, 0, 0",
    "altinn/apps/skd, 0, 0",
    "altinn/apps/ttd/signering-brukerstyrt, 0, 0",
    "altinn/apps/ttd/terje-sin-test-app, 0, 0",
    "continue-a/continue-a.xml, 362, 0",
    "fedora3/default, 18, 0",
    "fedora3/examples, 196, 0",
    "fedora3/fesl, 0, 0",
    "fiware, 3, 0",
    "margrave/college/CodeA, 0, 0",
    "margrave/college/CodeD, 0, 0",
    "margrave/continue/CodeA, 79, 0",
    "margrave/continue/CodeB, 83, 0",
    "swiss-epr/EPD Policy Stack, 0, 28",
    "wso2-is/samples, 24, 20",
    "wso2-is/templates, 119, 35",
    "xpa/itrust3, 0, 0",
    "xpa/itrust3-5, 0, 0",
    "xpa/itrust3-10, 0, 0",
    "xpa/itrust3-20, 0, 0"
  })
  void isAnalysed(String path, int confirmed, int possible) {
    Run run = Run.ok("analyze", set(path), "--format", "json");
    assertThat(run.objects("unanalysed")).isEmpty();
    Multiset<String> certainties = HashMultiset.create(run.rows("conflicts", "certainty"));
    assertThat(List.of(certainties.count("confirmed"), certainties.count("possible")))
        .containsExactly(confirmed, possible);
    Run.ok("adopt", set(path), "--out", folder);
    assertThat(PolicyFiles.read(folder.resolve("policies"), StrictReader.SHARED).documents())
        .isNotEmpty();
    Run diff = Run.ok("diff", set(path), folder.resolve("policies"));
    if (path.startsWith("margrave/continue/")) {
      // Policies in several of its files have one id, and the stock engine's cache confuses them.
      assertThat(diff.flat()).startsWith("unknown").contains("two called policy-2");
      assertThat(
              Run.ok("diff", set(path), folder.resolve("policies"), "--format", "json")
                  .objects("changes"))
          .isEmpty();
    } else {
      assertThat(diff.out()).startsWith("equivalent");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"altinn/apps", "swiss-epr"})
  void policiesWithOneIdAreToldApartInOneWarning(String path) {
    assertThat(Run.ok("analyze", set(path)).err())
        .containsOnlyOnce("each is told apart by its path");
  }

  @Test
  void aSetThatIsNotXacmlIsRefused() {
    Run.of("analyze", set("xpa/HL7")).assertRefused("HL7.xml:530: not valid XACML 3.0");
  }

  @Test
  void theCollegesVersionsAreCompared() {
    BiFunction<String, String, String> diff =
        (old, next) ->
            Run.ok("diff", set("margrave/college/Code" + old), set("margrave/college/Code" + next))
                .flat();
    assertThat(diff.apply("A", "B"))
        .startsWith("more permissive")
        .contains("NotApplicable becomes Permit", "TA", "ExternalGrades");
    assertThat(diff.apply("B", "C")).contains("Permit becomes", "ExternalGrades");
    assertThat(diff.apply("C", "D")).startsWith("more permissive").contains("FacultyFamily");
  }
}
