package org.authzforceconflict.decisions;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import jakarta.xml.bind.JAXBElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeAssignment;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.DecisionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Request;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Response;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Result;
import org.authzforceconflict.internal.edit.AtomicFiles;
import org.authzforceconflict.internal.edit.PolicyEditor;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.StrictReader;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.ow2.authzforce.xacml.identifiers.XacmlStatusCode;

/** The mandatory XACML 3.0 conformance cases, moved to the FIA algorithms. */
class OasisConformanceTest {
  private static final Pattern STANDARD_ALGORITHM =
      Pattern.compile("urn:oasis:names:tc:xacml:[13]\\.0:(rule|policy)-combining-algorithm:");
  private static final Map<DecisionType, DecisionType> SWAPPED =
      Map.of(DecisionType.PERMIT, DecisionType.DENY, DecisionType.DENY, DecisionType.PERMIT);

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> mandatoryCases() throws IOException {
    try (Stream<Path> listing = Files.list(Workspace.data("oasis-conformance/mandatory"))) {
      List<Path> cases = listing.filter(Files::isDirectory).sorted().toList();
      assertThat(cases).hasSize(455);
      return cases.stream()
          .map(
              each ->
                  DynamicTest.dynamicTest(
                      each.getFileName().toString(),
                      () -> check(each, folder.resolve(each.getFileName().toString()))));
    }
  }

  private static void check(Path source, Path policies) throws IOException {
    List<Path> originals =
        Files.isDirectory(source.resolve("Policies"))
            ? Workspace.files(source.resolve("Policies"))
            : List.of(source.resolve("Policy.xml"));
    for (Path original : originals) {
      AtomicFiles.write(policies.resolve(original.getFileName().toString()), moved(original, ""));
    }
    Path rootFile =
        originals.stream().filter(file -> file.endsWith("Policy.xml")).findFirst().orElseThrow();
    String root =
        StrictReader.SHARED.read(rootFile, Limits.read(rootFile)).orElseThrow().root().id();
    if (!Files.exists(source.resolve("Request.xml"))) {
      assertThatThrownBy(() -> TestPdp.ours(policies))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("AuthzForce refuses");
      assertThatThrownBy(() -> TestPdp.withOurAlgorithms(policies, root))
          .isInstanceOf(IllegalArgumentException.class);
      return;
    }
    Request request = (Request) TestPdp.unmarshal(Workspace.read(source.resolve("Request.xml")));
    Result expected =
        ((Response) TestPdp.unmarshal(Workspace.read(source.resolve("Response.xml"))))
            .getResults()
            .get(0);
    try (TestPdp ours = TestPdp.ours(policies);
        TestPdp withoutSource = TestPdp.withOurAlgorithms(policies, root)) {
      assertThat(essence(ours.respond(request).getResults().get(0))).isEqualTo(essence(expected));
      assertThat(essence(withoutSource.respond(request).getResults().get(0)))
          .isEqualTo(essence(expected));
    }
    // Two proofs that our algorithm ran: the stock PDP cannot load these files, and a "!" in the
    // root's expression swaps the decision.
    assertThatThrownBy(() -> TestPdp.stock(policies, root))
        .hasStackTraceContaining("combining-algorithm:fia");
    AtomicFiles.write(policies.resolve("Policy.xml"), moved(rootFile, "!"));
    try (TestPdp negated = TestPdp.ours(policies)) {
      assertThat(negated.respond(request).getResults().get(0).getDecision())
          .isEqualTo(SWAPPED.getOrDefault(expected.getDecision(), expected.getDecision()));
    }
  }

  private static byte[] moved(Path file, String beforeRoot) {
    PolicyEditor editor = new PolicyEditor(file, Limits.read(file));
    StrictReader.SHARED
        .read(file, Limits.read(file))
        .orElseThrow()
        .root()
        .withInline()
        .forEach(
            policy -> {
              assertThat(policy.algorithm()).containsPattern(STANDARD_ALGORITHM);
              editor.configure(
                  policy,
                  List.of(
                      new PolicyEditor.Setting(
                          "expression",
                          (policy.ordinal() == 0 ? beforeRoot : "")
                              + Xacml.shortName(policy.algorithm())
                              + "(*)")));
            });
    return editor.toBytes();
  }

  /** All of a result but status messages, the order of sets, and how a value is spelled. */
  private static List<Object> essence(Result result) {
    Stream<List<Object>> obligations =
        result.getObligations() == null
            ? Stream.empty()
            : result.getObligations().getObligations().stream()
                .map(each -> action(each.getObligationId(), each.getAttributeAssignments()));
    Stream<List<Object>> advice =
        result.getAssociatedAdvice() == null
            ? Stream.empty()
            : result.getAssociatedAdvice().getAdvices().stream()
                .map(each -> action(each.getAdviceId(), each.getAttributeAssignments()));
    return List.of(
        result.getDecision(),
        result.getStatus() == null
            ? XacmlStatusCode.OK.value()
            : result.getStatus().getStatusCode().getValue(),
        HashMultiset.create(obligations.toList()),
        HashMultiset.create(advice.toList()),
        result.getAttributes().stream()
            .flatMap(category -> category.getAttributes().stream())
            .collect(toSet()),
        result.getPolicyIdentifierList() == null
            ? Set.of()
            : result
                .getPolicyIdentifierList()
                .getPolicyIdReferencesAndPolicySetIdReferences()
                .stream()
                .map(JAXBElement::getValue)
                .collect(toSet()));
  }

  private static List<Object> action(String id, List<AttributeAssignment> assignments) {
    return List.of(
        id,
        HashMultiset.create(
            Lists.transform(
                assignments,
                each ->
                    List.of(
                        each.getAttributeId(),
                        Values.parse(each.getDataType(), Xacml.text(each))))));
  }
}
