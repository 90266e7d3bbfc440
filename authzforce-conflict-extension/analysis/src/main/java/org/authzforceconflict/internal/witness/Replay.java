package org.authzforceconflict.internal.witness;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import jakarta.xml.bind.JAXBException;
import java.io.StringReader;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.sf.saxon.s9api.XdmNode;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeSelectorType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Attributes;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Request;
import org.authzforceconflict.internal.decision.Evaluation;
import org.authzforceconflict.internal.decision.ForwardingContext;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.XPathUse;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.internal.space.ConditionTruth;
import org.authzforceconflict.internal.space.Sketch;
import org.authzforceconflict.internal.space.Vocabulary;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.AttributeFqn;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.XmlUtils;
import org.ow2.authzforce.core.pdp.api.expression.BasicImmutableXPathCompilerProxy;
import org.ow2.authzforce.core.pdp.api.expression.Expression;
import org.ow2.authzforce.core.pdp.api.value.AttributeBag;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.Bag;
import org.ow2.authzforce.core.pdp.api.value.Bags;
import org.ow2.authzforce.core.pdp.api.value.Datatype;
import org.ow2.authzforce.core.pdp.impl.IndividualDecisionRequestContext;
import org.ow2.authzforce.xacml.Xacml3JaxbHelper;
import org.ow2.authzforce.xacml.identifiers.XPathVersion;
import org.ow2.authzforce.xacml.identifiers.XacmlStatusCode;

/** A witness as the engine would hold it, ready to be evaluated many times, each from the start. */
public final class Replay {
  private final Map<AttributeFqn, AttributeBag<?>> bags;

  private final Engine engine;
  private final ImmutableMap<String, XdmNode> contents;

  private Replay(
      Engine engine,
      Map<AttributeFqn, AttributeBag<?>> bags,
      ImmutableMap<String, XdmNode> contents) {
    this.bags = bags;
    this.engine = engine;
    this.contents = contents;
  }

  /** The Content of each category, as the PDP would read it from the witness's text. */
  private static Optional<ImmutableMap<String, XdmNode>> contents(Witness witness) {
    if (witness.selectors().isEmpty()) {
      return Optional.of(ImmutableMap.of());
    }
    try {
      Request request =
          (Request)
              Xacml3JaxbHelper.createXacml3Unmarshaller()
                  .unmarshal(new StringReader(witness.toXml()));
      ImmutableMap.Builder<String, XdmNode> contents = ImmutableMap.builder();
      for (Attributes category : request.getAttributes()) {
        if (category.getContent() != null) {
          if (!(category.getContent().getContent().get(0) instanceof org.w3c.dom.Element element)) {
            return Optional.empty(); // It has the name of one of XACML's own elements.
          }
          contents.put(
              category.getCategory(), XmlUtils.SAXON_PROCESSOR.newDocumentBuilder().wrap(element));
        }
      }
      return Optional.of(contents.buildOrThrow());
    } catch (JAXBException refused) {
      return Optional.empty();
    }
  }

  /** Empty if the PDP would refuse the request. */
  public static Optional<Replay> of(Witness witness, Engine engine) {
    ListMultimap<AttributeKey, AttributeValue> values = LinkedListMultimap.create();
    for (Map.Entry<AttributeKey, List<String>> entry :
        Maps.filterKeys(witness.values(), key -> key.name().selector() == null).entrySet()) {
      AttributeKey key = entry.getKey();
      for (String text : entry.getValue()) {
        Optional<AttributeValue> value =
            engine.constant(Sketch.toXacml(key.datatype(), text)).map(AttributeValue.class::cast);
        if (value.isEmpty() || !Xml.canHold(text)) {
          return Optional.empty();
        }
        values.put(key, value.get());
      }
    }
    return contents(witness)
        .flatMap(
            contents ->
                AttributeBags.of(values, engine).map(bags -> new Replay(engine, bags, contents)));
  }

  /**
   * Whether the request meets a {@linkplain ConditionDiagrams condition}, with the values that the
   * engine finds in it.
   */
  public boolean meets(Formula condition) {
    return ConditionTruth.of(condition, this::values);
  }

  public boolean keepsWithin(Vocabulary vocabulary) {
    return vocabulary.assumptions().stream().allMatch(each -> meets(each.formula()));
  }

  private Collection<? extends AttributeValue> values(AttributeKey attribute) {
    XPathUse path = attribute.name().selector();
    Expression<?> read =
        path == null
            ? engine.designator(attribute)
            : engine
                .expressions()
                .getInstance(
                    new AttributeSelectorType(
                        attribute.name().category(),
                        null,
                        path.path(),
                        attribute.datatype(),
                        false),
                    null,
                    Optional.of(
                        new BasicImmutableXPathCompilerProxy(
                            XPathVersion.fromURI(path.version()), path.namespaces())));
    try {
      return ((Bag<?>) read.evaluate(new Context(), Optional.empty())).elements();
    } catch (IndeterminateEvaluationException e) {
      throw new IllegalStateException("it need not be present", e);
    }
  }

  /** An evaluation by the stock engine's evaluators and algorithms alone. */
  public Evaluation onStockEngine() {
    return Evaluation.onStockEngine(new Context());
  }

  /** An evaluation as our PDP would run it. */
  public Evaluation onOurEngine() {
    return Evaluation.of(new Context(), Optional.empty());
  }

  /**
   * Says that what the request lacks is absent, so that no attribute provider is asked about a
   * made-up subject. The clock and the policies' variables know of no subject.
   */
  private final class Context extends ForwardingContext {
    Context() {
      super(
          new IndividualDecisionRequestContext(
              bags, contents.isEmpty() ? null : contents, false, Optional.empty()));
    }

    @Override
    public <V extends AttributeValue> @Nullable AttributeBag<V> getNamedAttributeValue(
        AttributeFqn name, Datatype<V> datatype) throws IndeterminateEvaluationException {
      AttributeBag<V> bag = super.getNamedAttributeValue(name, datatype);
      if (bag != null
          || new AttributeName(name.getCategory(), name.getId()).isClock()
          || engine.servesVariables(name.getCategory())) {
        return bag;
      }
      if (name.getIssuer().isEmpty()) {
        return Bags.emptyAttributeBag(datatype, null);
      }
      // The engine then does what it does when a provider finds nothing, side effects included.
      throw new IndeterminateEvaluationException(
          "not in the request", XacmlStatusCode.MISSING_ATTRIBUTE.value());
    }
  }
}
