package org.authzforceconflict.decisions;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.authzforceconflict.testing.TestPdp.ALGORITHMS;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import jakarta.xml.bind.JAXBElement;
import jakarta.xml.bind.JAXBException;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeAssignment;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.DecisionType;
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
import org.ow2.authzforce.xacml.Xacml3JaxbHelper;
import org.ow2.authzforce.xacml.identifiers.XacmlStatusCode;

/**
 * The conformance suites of authzforce/core. Each case runs as it is, with the expected response
 * and the stock provider as referees, and again moved to the FIA algorithms.
 */
class OasisConformanceTest {
  private static final Pattern STANDARD_ALGORITHM =
      Pattern.compile("urn:oasis:names:tc:xacml:[13]\\.0:(rule|policy)-combining-algorithm:");
  private static final Map<DecisionType, DecisionType> SWAPPED =
      Map.of(DecisionType.PERMIT, DecisionType.DENY, DecisionType.DENY, DecisionType.PERMIT);
  private static final Pattern ID = Pattern.compile("\\sPolicy(?:Set)?Id\\s*=\\s*\"([^\"]+)");
  private static final String CHECKOUT = System.getProperty("authzforce.core", "");
  private static final String OTHER_COMMIT =
      "the cases of authzforce/core at " + Workspace.CORE_COMMIT;

  /** What we say of faulty policies, where it is not that AuthzForce refuses them. */
  private static final ImmutableMap<String, String> REFUSALS =
      ImmutableMap.<String, String>builder()
          .put("PolicyId.Uniqueness.AcrossSiblings", "two policies with the id P2")
          .put("PolicyId.Uniqueness.WithinPolicySet", "two children with the id P2")
          .put("PolicyReference.Circular", "circular reference: PPS:Employee")
          .put("PolicyReference.Undef", "dangling reference to PPS:SomeUnknownRole")
          .put("PolicySetId.Uniqueness.AcrossDescendants", "two children with the id PS2")
          .put("PolicySetId.Uniqueness.AcrossSiblings", "two policies with the id PS2")
          .put("PolicySetId.Uniqueness.WithinPolicySet", "two policies with the id PS2")
          .put("RuleId.Uniqueness", "two children with the id rule3")
          .buildOrThrow();

  /** The cases that AuthzForce does not claim to pass, and what it lacks for them. */
  private static final ImmutableMap<String, String> UNSUPPORTED =
      ImmutableMap.<String, String>builder()
          .put("IIA010", "one attribute with several datatypes")
          .put("IIA012", "one attribute with several datatypes")
          .put("IIA024", "one attribute with several datatypes")
          .put("IID029", "several root policies")
          .put("IID030", "several root policies")
          .put("IIIC002", "the resource scope Children")
          .put("IIIC003", "the resource scope Descendants")
          .put("IIIE301", "multiple decisions by content-selector")
          .put("IIIE303", "multiple decisions by MultiRequests")
          .put("IIIG002", "xpath-node-equal")
          .put("IIIG003", "xpath-node-equal")
          .put("IIIG004", "xpath-node-match")
          .put("IIIG005", "xpath-node-match")
          .put("IIIG006", "xpath-node-equal")
          .buildOrThrow();

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> mandatoryCases() throws IOException {
    return suite("mandatory", false, 449, 6);
  }

  @TestFactory
  Stream<DynamicTest> optionalCasesForXml() throws IOException {
    return suite("optional/xml", true, 13, 1);
  }

  @TestFactory
  Stream<DynamicTest> optionalCasesForXmlAndJson() throws IOException {
    return suite("optional/xml+json", true, 4, 0);
  }

  @TestFactory
  Stream<DynamicTest> otherCases() throws IOException {
    return suite("others", false, 12, 11);
  }

  /**
   * Only a checkout has these. The expected response is no referee, but the stock provider is,
   * wherever there is one root to give it.
   */
  @TestFactory
  Stream<DynamicTest> unsupportedCases() {
    Path suite = locate("unsupported");
    if (CHECKOUT.isEmpty() && !Files.exists(suite)) {
      System.out.printf(
          "Conformance, unsupported: %d cases that AuthzForce does not claim to pass are only in a"
              + " checkout%n",
          UNSUPPORTED.size());
      return Stream.empty();
    }
    assertThat(Lists.transform(Workspace.files(suite), ConformanceCase::nameOf))
        .as(OTHER_COMMIT)
        .filteredOn(name -> name.endsWith("Request.xml"))
        .map(name -> name.replace("Request.xml", ""))
        .containsExactlyElementsOf(UNSUPPORTED.keySet());
    return counted(
        "unsupported",
        UNSUPPORTED.keySet().stream().map(name -> ConformanceCase.named(name, suite)).toList(),
        this::checkUnsupported);
  }

  private static Path locate(String suite) {
    if (CHECKOUT.isEmpty()) {
      return Workspace.data("oasis-conformance/" + suite);
    }
    Path suites =
        Workspace.ROOT.resolve(CHECKOUT).resolve("pdp-testutils/src/test/resources/conformance");
    assertThat(suites).as("-Dauthzforce.core must name a checkout of authzforce/core").exists();
    return suites.resolve(suite.equals("others") ? suite : "xacml-3.0-from-2.0-ct/" + suite);
  }

  private Stream<DynamicTest> suite(String name, boolean xpath, int answered, int refused)
      throws IOException {
    List<ConformanceCase> cases = ConformanceCase.allIn(locate(name), xpath);
    assertThat(cases.stream().collect(partitioningBy(ConformanceCase::hasRequest, counting())))
        .as(OTHER_COMMIT + ", by whether they have a request")
        .isEqualTo(Map.of(true, (long) answered, false, (long) refused));
    return counted(name, cases, each -> each.hasRequest() ? checkAnswer(each) : checkRefusal(each));
  }

  /** Checks a case, and says how it ended. */
  private interface Check {
    String run(ConformanceCase each) throws Exception;
  }

  /** A test for each case. The counts are printed when the last has run. */
  private static Stream<DynamicTest> counted(
      String suite, List<ConformanceCase> cases, Check check) {
    Multiset<String> ends = TreeMultiset.create();
    return cases.stream()
        .map(
            each ->
                DynamicTest.dynamicTest(
                    each.name(),
                    () -> {
                      String end = "failed";
                      try {
                        end = check.run(each);
                      } catch (Exception | AssertionError e) {
                        // Surefire names a dynamic test only by its number.
                        throw new AssertionError(suite + "/" + each.name() + ": " + e, e);
                      } finally {
                        ends.add(end);
                      }
                    }))
        .onClose(
            () ->
                System.out.printf(
                    "Conformance, %s: of %d cases, %s%n",
                    suite,
                    cases.size(),
                    ends.entrySet().stream()
                        .map(end -> end.getCount() + " " + end.getElement())
                        .collect(joining("; "))));
  }

  private static String ours(Path policies) {
    return TestPdp.ourProvider(policies, "watch=\"off\" analyze=\"false\"");
  }

  private static String stock(ConformanceCase each, Path policies) {
    return TestPdp.stockProvider(
        policies,
        ID.matcher(Workspace.read(each.rootFile())).results().findFirst().orElseThrow().group(1));
  }

  private String checkAnswer(ConformanceCase each) throws Exception {
    Path policies = each.copyTo(folder.resolve(each.name()));
    String ours = ours(policies);
    String stock = stock(each, policies);
    Response expected = each.expected();
    Response answer = each.answer("", ours);
    assertSame(answer, each.answer("", stock));
    assertThat(essence(answer, expected)).isEqualTo(essence(expected, expected));

    Path root = policies.resolve(ConformanceCase.nameOf(each.rootFile()));
    byte[] negated = moved(root, "!");
    Workspace.files(policies).forEach(file -> AtomicFiles.write(file, moved(file, "")));
    for (String provider : List.of(ours, stock)) {
      assertThat(essence(each.answer(ALGORITHMS, provider), expected))
          .as("moved to FIA, under " + provider)
          .isEqualTo(essence(expected, expected));
    }
    // Two proofs that our algorithm ran: the stock PDP cannot load these files, and a "!" in the
    // root's expression swaps the decision.
    assertThatThrownBy(() -> each.start("", stock))
        .hasStackTraceContaining("combining-algorithm:fia");
    AtomicFiles.write(root, negated);
    assertThat(each.answer(ALGORITHMS, ours).getResults())
        .map(Result::getDecision)
        .isEqualTo(
            Lists.transform(
                expected.getResults(),
                result -> SWAPPED.getOrDefault(result.getDecision(), result.getDecision())));
    return "answered as expected and as by stock";
  }

  private String checkRefusal(ConformanceCase each) {
    Path policies = each.copyTo(folder.resolve(each.name()));
    String cause = REFUSALS.getOrDefault(each.name(), "AuthzForce refuses");
    assertBothRefuse(each, policies, "", cause);
    if (!REFUSALS.containsKey(each.name())) {
      Workspace.files(policies).forEach(file -> AtomicFiles.write(file, moved(file, "")));
      assertBothRefuse(each, policies, ALGORITHMS, cause);
    }
    return "refused as expected and as by stock";
  }

  private static void assertBothRefuse(
      ConformanceCase each, Path policies, String algorithms, String cause) {
    String stock = stock(each, policies);
    assertThatThrownBy(() -> each.start(algorithms, stock), "stock must refuse it")
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> each.start(algorithms, ours(policies)), "we must refuse it")
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  private String checkUnsupported(ConformanceCase each) throws Exception {
    String lack = UNSUPPORTED.get(each.name());
    if (!Files.exists(each.rootFile())) {
      assertThat(each.rootFile().resolveSibling(each.name() + "Policy2.xml")).exists();
      return "not run, since a PDP cannot have " + lack;
    }
    Path policies = each.copyTo(folder.resolve(each.name()));
    if (lack.startsWith("xpath-node")) {
      assertBothRefuse(each, policies, "", lack);
      return "refused as by stock";
    }
    if (lack.endsWith("content-selector")) {
      // The engine's request reader throws, before any policy is asked.
      for (String provider : List.of(stock(each, policies), ours(policies))) {
        assertThatThrownBy(() -> each.answer("", provider))
            .hasMessageStartingWith("Unexpected XPath expression");
      }
      return "refused as by stock";
    }
    assertSame(each.answer("", ours(policies)), each.answer("", stock(each, policies)));
    return "answered as by stock";
  }

  /** Checks that two responses have the same XML. */
  private static void assertSame(Response ours, Response stock) throws JAXBException {
    assertThat(xml(ours)).as("against stock").isEqualTo(xml(stock));
  }

  private static String xml(Response response) throws JAXBException {
    StringWriter xml = new StringWriter();
    Xacml3JaxbHelper.createXacml3Marshaller().marshal(response, xml);
    return xml.toString();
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

  /** A PDP may add a StatusDetail, so those count only if the expected response has one. */
  private static List<Object> essence(Response response, Response expected) {
    return List.of(
        Lists.transform(response.getResults(), OasisConformanceTest::essence),
        details(expected).isEmpty() ? List.of() : details(response));
  }

  private static List<Object> details(Response response) {
    return response.getResults().stream()
        .map(Result::getStatus)
        .filter(status -> status != null && status.getStatusDetail() != null)
        .flatMap(status -> status.getStatusDetail().getAnies().stream())
        .<Object>map(
            detail ->
                List.of(
                    detail.getLocalName(),
                    detail.getAttribute("Category"),
                    detail.getAttribute("AttributeId"),
                    detail.getAttribute("DataType")))
        .toList();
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
                        each.getDataType().endsWith(":xpathExpression")
                            ? List.of(Xacml.text(each), each.getOtherAttributes())
                            : Values.parse(each.getDataType(), Xacml.text(each))))));
  }
}
