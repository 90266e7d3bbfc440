package org.authzforceconflict.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import jakarta.xml.bind.JAXBException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Request;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.engine.StandalonePdp;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.model.RuleElement;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.source.StrictReader;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pdp.api.AttributeFqn;
import org.ow2.authzforce.core.pdp.api.DecisionRequest;
import org.ow2.authzforce.core.pdp.api.DecisionResult;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.XmlUtils;
import org.ow2.authzforce.core.pdp.api.io.XacmlJaxbParsingUtils;
import org.ow2.authzforce.core.pdp.api.value.AttributeBag;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.Bags;
import org.ow2.authzforce.core.pdp.api.value.Datatype;
import org.ow2.authzforce.core.pdp.impl.IndividualDecisionRequestContext;
import org.ow2.authzforce.core.pdp.impl.io.SingleDecisionXacmlJaxbRequestPreprocessor;
import org.ow2.authzforce.xacml.Xacml3JaxbHelper;
import org.xml.sax.InputSource;

/** The real engine, and policies that are in no file. */
public final class InMemory {
  private static final Supplier<StandalonePdp> PDP = Suppliers.memoize(StandalonePdp::new);

  private InMemory() {}

  public static StandalonePdp pdp() {
    return PDP.get();
  }

  public static PolicyDocument document(String name, String xml) {
    return StrictReader.SHARED
        .read(Path.of("policies", name + ".xml"), xml.getBytes(UTF_8))
        .orElseThrow();
  }

  public static Snapshot snapshot(String xml) {
    return Snapshot.of(
        new PolicyFiles(Path.of("policies"), List.of(document("root", xml)), List.of()),
        RootChoice.DEFAULT,
        pdp().engine(),
        null);
  }

  /** A rule that denies, translated; the arguments are those of {@link Xml3#rule}. */
  public static RuleElement rule(String target, String... rest) {
    return (RuleElement)
        snapshot(Xml3.says("root", "Deny", target, rest)).tree().root().children().get(0);
  }

  /** A value of the standard datatype with this short name. */
  public static AttributeValue value(String type, String text) {
    return pdp().engine().value(Xacml.datatypeNamed(type).orElseThrow(), text).orElseThrow();
  }

  static <V extends AttributeValue> AttributeBag<V> bag(Datatype<V> type, List<String> texts) {
    List<V> values =
        texts.stream()
            .map(text -> type.cast(pdp().engine().value(type.getId(), text).orElseThrow()))
            .toList();
    return values.isEmpty()
        ? Bags.emptyAttributeBag(type, null)
        : Bags.newAttributeBag(type, values);
  }

  /** The context of a request with these values for these attributes. */
  public static EvaluationContext context(Map<String, List<String>> bags) {
    Map<AttributeFqn, AttributeBag<?>> request = new HashMap<>();
    bags.forEach(
        (attribute, texts) -> {
          AttributeKey key = Xml3.key(attribute);
          request.put(key.fqn(), bag(Values.datatype(key.datatype()), texts));
        });
    return new IndividualDecisionRequestContext(request, null, false, Optional.empty());
  }

  /** The root's decision on a request in XML, which is read and given a clock as in a PDP. */
  public static String decide(Snapshot snapshot, String request) {
    return snapshot
        .rootEvaluator()
        .evaluate(begin(request), Optional.empty())
        .getDecision()
        .value();
  }

  public static EvaluationContext begin(String request) {
    try {
      return pdp().begin(parse(request));
    } catch (IndeterminateEvaluationException e) {
      throw new IllegalArgumentException(request, e);
    }
  }

  /** As a PDP with XPath on reads it, which takes one meaning for each prefix. */
  static DecisionRequest parse(String request) {
    try {
      XmlUtils.XmlnsFilteringParser parser =
          XacmlJaxbParsingUtils.getXacmlParserFactory(true).getInstance();
      return SingleDecisionXacmlJaxbRequestPreprocessor.LaxVariantFactory.INSTANCE
          .getInstance(pdp().datatypes(), false, true, Set.of())
          .process(
              (Request) parser.parse(new InputSource(new StringReader(request))),
              parser.getNamespacePrefixUriMap())
          .get(0);
    } catch (IndeterminateEvaluationException | JAXBException e) {
      throw new IllegalArgumentException(request, e);
    }
  }

  /** As the engine reads it, with none of our code. */
  public static Object unmarshal(String xml) {
    try {
      return Xacml3JaxbHelper.createXacml3Unmarshaller().unmarshal(new StringReader(xml));
    } catch (JAXBException e) {
      throw new IllegalArgumentException(xml, e);
    }
  }

  /** Decision, status code, obligations, advice and policy list, in order. */
  public static String summary(DecisionResult result) {
    return List.of(
            result.getDecision(),
            result.getStatus().map(status -> status.getStatusCode().getValue()),
            result.getPepActions(),
            result.getApplicablePolicies())
        .toString();
  }
}
