package org.authzforceconflict.testing;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.sf.saxon.s9api.XdmNode;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Policy;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.PolicySet;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Rule;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.VariableDefinition;
import org.authzforceconflict.internal.decision.FiaAlgorithm;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.PolicyParts;
import org.authzforceconflict.internal.space.Vocabulary;
import org.ow2.authzforce.core.pdp.api.AttributeFqn;
import org.ow2.authzforce.core.pdp.api.Decidable;
import org.ow2.authzforce.core.pdp.api.DecisionRequest;
import org.ow2.authzforce.core.pdp.api.DecisionResult;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.combining.CombiningAlgRegistry;
import org.ow2.authzforce.core.pdp.api.expression.ExpressionFactory;
import org.ow2.authzforce.core.pdp.api.policy.PolicyEvaluator;
import org.ow2.authzforce.core.pdp.api.value.AttributeBag;
import org.ow2.authzforce.core.pdp.api.value.StandardAttributeValueFactories;
import org.ow2.authzforce.core.pdp.impl.BooleanEvaluator;
import org.ow2.authzforce.core.pdp.impl.IndividualDecisionRequestContext;
import org.ow2.authzforce.core.pdp.impl.TargetEvaluators;
import org.ow2.authzforce.core.pdp.impl.combining.ImmutableCombiningAlgRegistry;
import org.ow2.authzforce.core.pdp.impl.combining.StandardCombiningAlgorithm;
import org.ow2.authzforce.core.pdp.impl.expression.DepthLimitingExpressionFactory;
import org.ow2.authzforce.core.pdp.impl.func.StandardFunction;
import org.ow2.authzforce.core.pdp.impl.policy.PolicyEvaluators;
import org.ow2.authzforce.core.pdp.impl.rule.RuleEvaluator;
import org.ow2.authzforce.core.pdp.impl.rule.RuleEvaluators;

/**
 * Every request of some small domains, and what the engine's own evaluators say to each. None of
 * our analysis is used.
 */
public final class BruteForce {
  private static final ExpressionFactory EXPRESSIONS =
      new DepthLimitingExpressionFactory(
          StandardAttributeValueFactories.getRegistry(false, Optional.empty()),
          StandardFunction.getRegistry(false, StandardAttributeValueFactories.MEDIUM_INTEGER),
          -1,
          false,
          false,
          Optional.empty());
  private static final CombiningAlgRegistry ALGORITHMS =
      new ImmutableCombiningAlgRegistry(
          Sets.union(
              StandardCombiningAlgorithm.REGISTRY.getExtensions(),
              Set.of(
                  new FiaAlgorithm<>(PolicyEvaluator.class) {},
                  new FiaAlgorithm<>(RuleEvaluator.class) {})));

  private final List<Map<AttributeFqn, AttributeBag<?>>> requests = new ArrayList<>();
  private final Map<Integer, ImmutableMap<String, XdmNode>> contents = new HashMap<>();
  private final Vocabulary vocabulary;

  /** The first domain is multi-valued, unless it has too many values for that. */
  public BruteForce(List<ValueDomain> domains) {
    Predicate<ValueDomain> multiValued =
        domain -> domain.equals(domains.get(0)) && domain.values().size() <= 5;
    Map<Boolean, Set<String>> ids =
        domains.stream()
            .collect(
                Collectors.partitioningBy(
                    multiValued,
                    Collectors.mapping(
                        domain -> Xml3.key(domain.attribute()).name().id(), toSet())));
    this.vocabulary = new Vocabulary(ids.get(true), ids.get(false));
    for (List<List<String>> bags :
        Lists.cartesianProduct(
            Lists.transform(domains, domain -> domain.bags(multiValued.test(domain))))) {
      Map<AttributeFqn, AttributeBag<?>> request = new HashMap<>();
      for (int i = 0; i < domains.size(); i++) {
        AttributeKey key = Xml3.key(domains.get(i).attribute());
        request.put(key.fqn(), InMemory.bag(Values.datatype(key.datatype()), bags.get(i)));
      }
      requests.add(request);
    }
  }

  /** Requests that each have one of these bags for one attribute. */
  public BruteForce(String attribute, List<List<String>> bags) {
    AttributeKey key = Xml3.key(attribute);
    this.vocabulary = new Vocabulary(Set.of(key.name().id()), Set.of());
    bags.forEach(
        texts ->
            requests.add(Map.of(key.fqn(), InMemory.bag(Values.datatype(key.datatype()), texts))));
  }

  private BruteForce(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  /**
   * Requests with every mix of one of its bags for each attribute. The last attribute changes
   * fastest.
   */
  public static BruteForce of(List<String> attributes, List<List<List<String>>> bags) {
    List<AttributeKey> keys = attributes.stream().map(Xml3::key).toList();
    BruteForce all =
        new BruteForce(
            new Vocabulary(keys.stream().map(key -> key.name().id()).collect(toSet()), Set.of()));
    List<List<AttributeBag<?>>> parsed =
        IntStream.range(0, keys.size())
            .mapToObj(
                i ->
                    bags.get(i).stream()
                        .<AttributeBag<?>>map(
                            texts -> InMemory.bag(Values.datatype(keys.get(i).datatype()), texts))
                        .toList())
            .toList();
    for (List<AttributeBag<?>> mix : Lists.cartesianProduct(parsed)) {
      all.requests.add(
          IntStream.range(0, keys.size())
              .boxed()
              .collect(Collectors.toMap(i -> keys.get(i).fqn(), mix::get)));
    }
    return all;
  }

  /** These requests, with their Content. */
  public static BruteForce ofXml(List<String> requests) {
    BruteForce all = new BruteForce(Vocabulary.DEFAULT.lifted());
    for (String request : requests) {
      DecisionRequest parsed = InMemory.parse(request);
      all.contents.put(all.size(), parsed.getExtraContentsByCategory());
      all.requests.add(parsed.getNamedAttributes());
    }
    return all;
  }

  public Vocabulary vocabulary() {
    return vocabulary;
  }

  public int size() {
    return requests.size();
  }

  public EvaluationContext context(int request) {
    return new IndividualDecisionRequestContext(
        requests.get(request), contents.get(request), false, Optional.empty());
  }

  /** The result of a JAXB Policy or PolicySet on each request. */
  public List<DecisionResult> results(Serializable xacml) {
    return run(compile(xacml));
  }

  /** A JAXB Policy or PolicySet, as the stock engine compiles it. */
  public static Decidable compile(Serializable xacml) {
    forgetVariables(); // The engine keeps those of a policy that it refused.
    return xacml instanceof Policy policy
        ? PolicyEvaluators.getInstance(policy, EXPRESSIONS, ALGORITHMS, Optional.empty(), Map.of())
        : PolicyEvaluators.getInstanceStatic(
            (PolicySet) xacml, EXPRESSIONS, ALGORITHMS, null, null, Optional.empty(), Map.of());
  }

  private List<DecisionResult> run(Decidable element) {
    return IntStream.range(0, size())
        .mapToObj(request -> element.evaluate(context(request), Optional.empty()))
        .toList();
  }

  /** For each child of a parent that has no references, its outcome on each request. */
  public List<List<Outcome>> childOutcomes(Parent parent) {
    forgetVariables();
    List<List<Outcome>> outcomes = new ArrayList<>();
    for (Serializable item : PolicyParts.of(parent.frame().source().xacml()).items()) {
      if (item instanceof VariableDefinition variable) {
        EXPRESSIONS.addVariable(variable, null, Optional.empty());
      } else if (item instanceof Rule rule) {
        outcomes.add(
            run(RuleEvaluators.getInstance(rule, EXPRESSIONS, Optional.empty())).stream()
                .map(Outcome::of)
                .toList());
      } else if (item instanceof Policy || item instanceof PolicySet) {
        outcomes.add(results(item).stream().map(Outcome::of).toList());
      }
    }
    forgetVariables();
    return outcomes;
  }

  private static void forgetVariables() {
    EXPRESSIONS
        .getVariableExpressions()
        .forEach(variable -> EXPRESSIONS.removeVariable(variable.getVariableId()));
  }

  /** The requests that match the Targets of a parent and of those above it. */
  public List<Integer> scope(Parent parent, PolicyTree tree) {
    BooleanEvaluator target =
        TargetEvaluators.getInstance(
            PolicyParts.of(parent.frame().source().xacml()).target(),
            EXPRESSIONS,
            Optional.empty());
    List<Integer> outer =
        parent == tree.root()
            ? IntStream.range(0, size()).boxed().toList()
            : scope(tree.holders(parent).get(0), tree);
    return outer.stream()
        .filter(
            request -> {
              try {
                return target.evaluate(context(request), Optional.empty());
              } catch (IndeterminateEvaluationException e) {
                return false;
              }
            })
        .toList();
  }
}
