package org.authzforceconflict.internal.decision;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.function.Supplier;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.ChildIds;
import org.authzforceconflict.internal.fia.IntegrationBuilder;
import org.authzforceconflict.internal.model.Entanglement;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.Decidable;
import org.ow2.authzforce.core.pdp.api.combining.BaseCombiningAlg;
import org.ow2.authzforce.core.pdp.api.combining.CombiningAlg;
import org.ow2.authzforce.core.pdp.api.combining.CombiningAlgParameter;
import org.ow2.authzforce.core.pdp.api.policy.PolicyEvaluator;
import org.ow2.authzforce.core.pdp.api.value.StringValue;
import org.ow2.authzforce.core.pdp.impl.rule.RuleEvaluator;

/**
 * A FIA combining algorithm as the engine's own evaluators call it. It has only compiled children,
 * so it finds the class by evaluating them.
 */
public class FiaAlgorithm<T extends Decidable> extends BaseCombiningAlg<T> {
  private final boolean rules;

  private final Supplier<Readers> readers;

  /** For a policy provider other than ours, which shows an algorithm nothing of its engine. */
  protected FiaAlgorithm(Class<T> childType) {
    this(childType, null);
  }

  FiaAlgorithm(Class<T> childType, @Nullable Engine engine) {
    super(Algorithm.fiaId(RuleEvaluator.class.isAssignableFrom(childType)), childType);
    this.rules = RuleEvaluator.class.isAssignableFrom(childType);
    this.readers = () -> new Readers(engine, Entanglement.NONE);
  }

  @Override
  public final CombiningAlg.Evaluator getInstance(
      Iterable<CombiningAlgParameter<? extends T>> parameters, Iterable<? extends T> elements) {
    List<EngineChild> children = Streams.stream(elements).map(EngineChild::new).toList();
    IntegrationBuilder builder =
        new IntegrationBuilder(
            new ChildIds(children.stream().map(EngineChild::id).toList(), rules));
    for (CombiningAlgParameter<? extends T> group : parameters) {
      if (group.getCombinedElement() == null) {
        group
            .getParameters()
            .forEach(
                parameter ->
                    builder.add(
                        parameter.getParameterName(),
                        parameter.getValue() instanceof StringValue text
                            ? text.getUnderlyingValue()
                            : null));
      }
    }
    Combiner combiner = new Combiner(builder.build(), children, readers.get());
    return (context, multiple, actions, policies) ->
        combiner.combineAll(Evaluation.of(context, multiple)).deliver(actions, policies);
  }

  private record EngineChild(Decidable element) implements Operand {
    String id() {
      return element instanceof RuleEvaluator rule
          ? rule.getRuleId()
          : ((PolicyEvaluator) element).getPolicyId();
    }

    @Override
    public Verdict decide(Evaluation evaluation) {
      return Verdict.of(element.evaluate(evaluation, evaluation.multiple()));
    }

    @Override
    public @Nullable RuleKind rule() {
      return element instanceof RuleEvaluator rule ? RuleKind.of(rule) : null;
    }

    @Override
    public @Nullable PolicyEvaluator policy() {
      return element instanceof PolicyEvaluator policy ? policy : null;
    }
  }
}
