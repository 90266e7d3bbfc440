package org.authzforceconflict.testing;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Request;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Response;
import org.authzforceconflict.internal.edit.PdpConfiguration;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.DecisionRequest;
import org.ow2.authzforce.core.pdp.api.DecisionRequestPreprocessor;
import org.ow2.authzforce.core.pdp.api.DecisionResult;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.io.BaseXacmlJaxbResultPostprocessor;
import org.ow2.authzforce.core.pdp.api.io.IndividualXacmlJaxbRequest;
import org.ow2.authzforce.core.pdp.impl.BasePdpEngine;
import org.ow2.authzforce.core.pdp.impl.PdpEngineConfiguration;
import org.ow2.authzforce.core.pdp.impl.PdpModelHandler;
import org.ow2.authzforce.core.pdp.impl.io.PdpEngineAdapters;
import org.ow2.authzforce.core.pdp.impl.io.SingleDecisionXacmlJaxbRequestPreprocessor;

/** A real AuthzForce PDP, built from a pdp.xml. */
public final class TestPdp implements AutoCloseable {
  private static final Supplier<PdpModelHandler> MODEL =
      Suppliers.memoize(
          () -> new PdpModelHandler("classpath:test-catalog.xml", "classpath:test-ext.xsd"));

  /** The elements of pdp.xml that name our algorithms. */
  public static final String ALGORITHMS =
      "<combiningAlgorithm>"
          + Xacml.FIA_FOR_POLICIES
          + "</combiningAlgorithm><combiningAlgorithm>"
          + Xacml.FIA_FOR_RULES
          + "</combiningAlgorithm>";

  private final PdpEngineConfiguration configuration;
  private final BasePdpEngine engine;
  private final DecisionRequestPreprocessor<Request, IndividualXacmlJaxbRequest> requests;

  public TestPdp(PdpEngineConfiguration configuration) throws IOException {
    this.configuration = configuration;
    this.engine = new BasePdpEngine(configuration);
    this.requests =
        SingleDecisionXacmlJaxbRequestPreprocessor.LaxVariantFactory.INSTANCE.getInstance(
            configuration.getAttributeValueFactoryRegistry(),
            false,
            configuration.isXPathEnabled(),
            Set.of());
  }

  /** From the three files that {@code adopt} writes. */
  public static PdpEngineConfiguration adopted(Path folder) throws IOException {
    return PdpEngineConfiguration.getInstance(
        folder.resolve("pdp.xml").toFile(),
        folder.resolve("catalog.xml").toString(),
        folder.resolve("pdp-ext.xsd").toString());
  }

  /** From the attributes and content of a {@code pdp} element. */
  public static TestPdp of(String attributes, String content) throws IOException {
    Path file = Files.createTempFile("pdp", ".xml");
    try {
      Files.writeString(
          file,
          "<pdp xmlns=\"http://authzforce.github.io/core/xmlns/pdp/8\" xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" xmlns:c=\"%s\" xmlns:t=\"urn:example:tests\" version=\"8.1\" %s>%s</pdp>"
              .formatted(PdpConfiguration.NAMESPACE, attributes, content));
      return new TestPdp(PdpEngineConfiguration.getInstance(file.toFile(), MODEL.get()));
    } finally {
      Files.delete(file);
    }
  }

  public static String stockProvider(Path policies, String root) {
    return Workspace.files(policies).stream()
        .map(file -> "<policyLocation>" + file.toUri() + "</policyLocation>")
        .collect(
            joining(
                "",
                "<policyProvider id=\"p\" xsi:type=\"StaticPolicyProvider\">",
                "</policyProvider><rootPolicyRef>" + root + "</rootPolicyRef>"));
  }

  public static String ourProvider(Path policies, String attributes) {
    return "<policyProvider id=\"p\" xsi:type=\"c:ConflictPolicyProvider\" location=\""
        + policies.toUri()
        + "\" "
        + attributes
        + "/>";
  }

  /** With nothing of ours. */
  public static TestPdp stock(Path policies, String root) throws IOException {
    return of("", stockProvider(policies, root));
  }

  /** With nothing of ours, and one file. */
  public static TestPdp stock(Path file) throws IOException {
    return of(
        "",
        "<policyProvider id=\"p\" xsi:type=\"StaticPolicyProvider\"><policyLocation>"
            + file.toUri()
            + "</policyLocation></policyProvider>");
  }

  /** With our algorithms under the stock provider, so without their source. */
  public static TestPdp withOurAlgorithms(Path policies, String root) throws IOException {
    return of("", ALGORITHMS + stockProvider(policies, root));
  }

  /** With our provider, reading once. */
  public static TestPdp ours(Path policies) throws IOException {
    return of("", ALGORITHMS + ourProvider(policies, "watch=\"off\" analyze=\"false\""));
  }

  public PdpEngineConfiguration configuration() {
    return configuration;
  }

  public BasePdpEngine engine() {
    return engine;
  }

  public DecisionRequest parse(Request request) {
    try {
      return requests.process(request, Map.of()).get(0);
    } catch (IndeterminateEvaluationException e) {
      throw new IllegalArgumentException(e);
    }
  }

  public DecisionRequest parse(String request) {
    return parse((Request) InMemory.unmarshal(request));
  }

  public DecisionResult evaluate(String request) {
    return engine.evaluate(parse(request));
  }

  public String decide(String request) {
    return evaluate(request).getDecision().value();
  }

  public Response respond(Request request) {
    return PdpEngineAdapters.newInoutAdapter(
            Request.class,
            Response.class,
            engine,
            requests,
            new BaseXacmlJaxbResultPostprocessor(0))
        .evaluate(request);
  }

  @Override
  public void close() throws IOException {
    engine.close();
  }
}
