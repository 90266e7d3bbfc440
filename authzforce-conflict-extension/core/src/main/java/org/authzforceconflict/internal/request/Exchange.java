package org.authzforceconflict.internal.request;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Response;
import org.authzforceconflict.internal.decision.Evaluation;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.engine.StandalonePdp;
import org.ow2.authzforce.core.pdp.api.DecisionRequest;
import org.ow2.authzforce.core.pdp.api.DecisionRequestPreprocessor;
import org.ow2.authzforce.core.pdp.api.DecisionResult;
import org.ow2.authzforce.core.pdp.api.DecisionResults;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.io.BaseXacmlJaxbResultPostprocessor;
import org.ow2.authzforce.core.pdp.api.io.IndividualXacmlJaxbRequest;
import org.ow2.authzforce.core.pdp.impl.io.SingleDecisionXacmlJaxbRequestPreprocessor;
import org.ow2.authzforce.core.pdp.io.xacml.json.BaseXacmlJsonResultPostprocessor;
import org.ow2.authzforce.core.pdp.io.xacml.json.IndividualXacmlJsonRequest;
import org.ow2.authzforce.core.pdp.io.xacml.json.SingleDecisionXacmlJsonRequestPreprocessor;
import org.ow2.authzforce.xacml.identifiers.XacmlStatusCode;

/** One XACML request to a standalone PDP, and its response in the same form. */
public final class Exchange implements Evaluations {
  private final StandalonePdp pdp;
  private final Snapshot snapshot;
  private final RequestDocument document;

  public Exchange(StandalonePdp pdp, Snapshot snapshot, RequestDocument document) {
    this.pdp = pdp;
    this.snapshot = snapshot;
    this.document = document;
  }

  @Override
  public Supplier<Evaluation> evaluations() throws IndeterminateEvaluationException {
    DecisionRequest request = parse();
    pdp.begin(request);
    return () -> {
      try {
        return Evaluation.begin(pdp, request);
      } catch (IndeterminateEvaluationException e) {
        throw new IllegalStateException("it began the first time", e);
      }
    };
  }

  /** The root's result; Indeterminate for a request that the PDP refuses. */
  public DecisionResult decide() {
    try {
      return decide(parse());
    } catch (IndeterminateEvaluationException e) {
      return DecisionResults.newIndeterminate(null, e, null);
    }
  }

  private DecisionResult decide(DecisionRequest request) {
    try {
      return snapshot.decide(snapshot.tree().root(), Evaluation.begin(pdp, request)).toResult();
    } catch (IndeterminateEvaluationException e) {
      return DecisionResults.newIndeterminate(null, e, null);
    }
  }

  /** The Response document, in the form of the request. */
  public String respond(Function<Response, String> xmlWriter) {
    if (document instanceof RequestDocument.InXml xml) {
      BaseXacmlJaxbResultPostprocessor responses = new BaseXacmlJaxbResultPostprocessor(0);
      try {
        IndividualXacmlJaxbRequest request = parse(xml);
        return xmlWriter.apply(responses.process(List.of(Map.entry(request, decide(request)))));
      } catch (IndeterminateEvaluationException e) {
        return xmlWriter.apply(responses.processClientError(e));
      }
    }
    BaseXacmlJsonResultPostprocessor responses = new BaseXacmlJsonResultPostprocessor(0);
    try {
      IndividualXacmlJsonRequest request = parse((RequestDocument.InJson) document);
      return responses.process(List.of(Map.entry(request, decide(request)))).toString();
    } catch (IndeterminateEvaluationException e) {
      return responses.processClientError(e).toString();
    }
  }

  private DecisionRequest parse() throws IndeterminateEvaluationException {
    return document instanceof RequestDocument.InXml xml
        ? parse(xml)
        : parse((RequestDocument.InJson) document);
  }

  private IndividualXacmlJaxbRequest parse(RequestDocument.InXml xml)
      throws IndeterminateEvaluationException {
    return parse(
        SingleDecisionXacmlJaxbRequestPreprocessor.LaxVariantFactory.INSTANCE,
        xml.request(),
        xml.namespaces());
  }

  private IndividualXacmlJsonRequest parse(RequestDocument.InJson json)
      throws IndeterminateEvaluationException {
    return parse(
        SingleDecisionXacmlJsonRequestPreprocessor.LaxVariantFactory.INSTANCE,
        json.request(),
        Map.of());
  }

  private <I, O extends DecisionRequest> O parse(
      DecisionRequestPreprocessor.Factory<I, O> readers, I request, Map<String, String> namespaces)
      throws IndeterminateEvaluationException {
    Optional<String> fault = RequestFaults.first(document);
    if (fault.isPresent()) {
      throw syntaxError(fault.get());
    }
    try {
      return readers
          .getInstance(pdp.datatypes(), false, true, Set.of())
          .process(request, namespaces)
          .get(0);
    } catch (IllegalArgumentException | UnsupportedOperationException e) {
      throw syntaxError(String.valueOf(e.getMessage()));
    }
  }

  private static IndeterminateEvaluationException syntaxError(String message) {
    return new IndeterminateEvaluationException(message, XacmlStatusCode.SYNTAX_ERROR.value());
  }
}
