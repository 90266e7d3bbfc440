package org.authzforceconflict.internal.export;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AdviceExpression;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AdviceExpressions;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AnyOf;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Condition;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.DefaultsType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.EffectType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ObligationExpression;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ObligationExpressions;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Policy;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Rule;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Target;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Carriers;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.model.Actions;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Entanglement;
import org.authzforceconflict.internal.source.PolicyParts;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.internal.space.Axis;
import org.authzforceconflict.internal.space.RequestSpace;
import org.authzforceconflict.internal.space.Vocabulary;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.value.AttributeValue;
import org.ow2.authzforce.core.pdp.api.value.BooleanValue;

/** Writes what an element decides on a set as one Policy whose rules never overlap. */
final class PolicyWriter {
  private static final int MAX_RULES = 2_000;

  /** An attribute that no request has, so that reading it fails. */
  private static final AttributeKey NEVER_THERE =
      new AttributeKey(
          new AttributeName(Xacml.ENVIRONMENT, "urn:authzforce-conflict:error"),
          Xacml.BOOLEAN,
          null);

  private final SymbolicModel model;
  private final Diagrams diagrams;
  private final SetFormulas formulas;
  private final FormulaWriter writer;
  private final Map<Element, List<Carriers.Returned>> returned = new HashMap<>();

  /**
   * Starts a document.
   *
   * @throws NotExportableException if the policies depend on the order in which the engine reads
   *     attributes
   */
  PolicyWriter(Analysis analysis, Vocabulary vocabulary) {
    RequestSpace space =
        RequestSpace.expressible(analysis.tree(), vocabulary, analysis.snapshot().engine());
    for (AttributeName name : Entanglement.overwritten(analysis.tree().root().reads())) {
      throw new NotExportableException(
          name.id()
              + " is read in two datatypes, or with and without an Issuer, and then AuthzForce's"
              + " answer depends on the order of reading");
    }
    this.model = new SymbolicModel(analysis.snapshot(), space, null);
    this.diagrams = space.diagrams();
    this.formulas = new SetFormulas(space);
    this.writer = new FormulaWriter(space);
  }

  /** The model that the sets must come from. */
  SymbolicModel model() {
    return model;
  }

  /**
   * Empty if the element gives neither Permit nor Deny on the set.
   *
   * @param guard a rule to put before the others
   */
  Optional<Policy> policy(
      String id, String description, Element element, Node set, Optional<Rule> guard) {
    Map<Formula, AnyOf> target = new LinkedHashMap<>();
    List<Rule> rules = new ArrayList<>();
    if (diagrams.and(set, model.outcomes().decides(element)).isEmpty()) {
      return Optional.empty();
    }
    formulas
        .conjuncts(set)
        .forEach(
            conjunct -> writer.anyOf(conjunct).ifPresent(anyOf -> target.put(conjunct, anyOf)));
    for (Outcome effect : List.of(Outcome.DENY, Outcome.PERMIT)) {
      byActions(element, diagrams.and(set, model.outcomes().where(element, effect)))
          .forEach(
              (part, actions) -> {
                List<Formula> condition =
                    Stream.concat(
                            withinVocabulary(part),
                            formulas.conjuncts(part).stream()
                                .filter(conjunct -> !target.containsKey(conjunct)))
                        .toList();
                if (!condition.contains(Formula.Constant.FALSE)) {
                  rules.add(
                      rule(
                          effect.label().toLowerCase(Locale.ROOT) + "-" + (rules.size() + 1),
                          effect,
                          condition,
                          actions));
                }
              });
    }
    return rules.isEmpty()
        ? Optional.empty()
        : Optional.of(
            policy(
                id,
                description,
                List.copyOf(target.values()),
                Stream.concat(guard.stream(), rules.stream()).toList()));
  }

  /** Cuts a set into parts that each return the same actions throughout. */
  private Map<Node, List<Actions.Action>> byActions(Element element, Node set) {
    Map<Node, List<Actions.Action>> parts = set.isEmpty() ? Map.of() : Map.of(set, List.of());
    for (Carriers.Returned each :
        returned.computeIfAbsent(element, key -> Carriers.below(model, element, Node.TRUE))) {
      Map<Node, List<Actions.Action>> finer = new LinkedHashMap<>();
      parts.forEach(
          (part, actions) -> {
            finer.put(
                diagrams.and(part, each.set()),
                Stream.concat(actions.stream(), Stream.of(each.action())).toList());
            finer.put(diagrams.andNot(part, each.set()), actions);
          });
      finer.remove(Node.FALSE);
      if (finer.size() > MAX_RULES) {
        throw new NotExportableException(
            "obligations combine in more than " + Words.count(MAX_RULES, "way"));
      }
      parts = finer;
    }
    return parts;
  }

  /**
   * A formula means what it should only if the single-valued attributes in it have at most one
   * value.
   */
  private Stream<Formula> withinVocabulary(Node set) {
    return singleValued(
            set.support().stream().flatMap(variable -> ((Axis) variable).reads().stream()))
        .map(key -> Formula.not(several(key)));
  }

  private Stream<AttributeKey> singleValued(Stream<AttributeKey> attributes) {
    return attributes
        .distinct()
        .filter(key -> model.space().hasSource(key) && !model.space().isMultiValued(key.name()));
  }

  private static Formula several(AttributeKey key) {
    return new Formula.Count(key, Truth.FALSE, Truth.FALSE, Truth.TRUE);
  }

  /**
   * A rule that fails on requests outside the vocabulary, if there can be any, and applies to no
   * other.
   */
  Optional<Rule> outsideTheVocabulary() {
    List<Formula> outside =
        singleValued(
                model.space().dimensions().stream()
                    .flatMap(dimension -> dimension.sources().stream()))
            .map(
                key -> {
                  Formula count =
                      model.space().dimension(key).alwaysPresent()
                          ? new Formula.Count(key, Truth.TRUE, Truth.FALSE, Truth.TRUE)
                          : several(key);
                  return Formula.and(
                      List.of(
                          count,
                          failsUnlessOne(key, model.space().dimension(key).cells().sample(0))));
                })
            .toList();
    return outside.isEmpty()
        ? Optional.empty()
        : Optional.of(
            rule("outside-the-vocabulary", Outcome.DENY, List.of(Formula.or(outside)), List.of()));
  }

  /**
   * A policy that never decides: it fails on requests outside the vocabulary, and on a set. Empty
   * if there are neither.
   */
  Optional<Policy> failing(String id, Node set) {
    List<Rule> rules = new ArrayList<>(outsideTheVocabulary().stream().toList());
    if (!set.isEmpty()) {
      Formula error = failsUnlessOne(NEVER_THERE, BooleanValue.TRUE);
      rules.add(
          rule(
              "error-in-the-source",
              Outcome.DENY,
              Stream.concat(formulas.conjuncts(set).stream(), Stream.of(error, Formula.not(error)))
                  .toList(),
              List.of()));
    }
    return rules.isEmpty()
        ? Optional.empty()
        : Optional.of(
            policy(
                id,
                "Never decides. It is Indeterminate where the source is, and where an attribute"
                    + " that was taken to have one value has several.",
                List.of(),
                rules));
  }

  private static Formula failsUnlessOne(AttributeKey key, AttributeValue any) {
    return new Formula.Compare(
        key, false, Formula.Quantifier.ONLY, ValueTest.OneOf.of(List.of(any)));
  }

  private Policy policy(String id, String description, List<AnyOf> target, List<Rule> rules) {
    return new Policy(
        description,
        null,
        defaults(),
        new Target(target),
        List.copyOf(rules),
        null,
        null,
        id,
        "1.0",
        Algorithm.FIRST_APPLICABLE.id(true),
        null);
  }

  private Rule rule(
      String id, Outcome effect, List<Formula> conjuncts, List<Actions.Action> actions) {
    EffectType type = effect == Outcome.PERMIT ? EffectType.PERMIT : EffectType.DENY;
    for (Actions.Action action : actions) {
      if (action.assignments() == null) {
        throw new NotExportableException(action.id() + " cannot be moved out of its policy");
      }
      action
          .assignments()
          .forEach(assignment -> writer.copied(assignment.getExpression().getValue(), action.id()));
    }
    List<ObligationExpression> obligations =
        actions.stream()
            .filter(Actions.Action::obligation)
            .map(action -> new ObligationExpression(action.assignments(), action.id(), type))
            .toList();
    List<AdviceExpression> advice =
        actions.stream()
            .filter(action -> !action.obligation())
            .map(action -> new AdviceExpression(action.assignments(), action.id(), type))
            .toList();
    return new Rule(
        null,
        new Target(List.of()),
        conjuncts.isEmpty()
            ? null
            : new Condition(Xacml.element(writer.expression(Formula.and(conjuncts)))),
        obligations.isEmpty() ? null : new ObligationExpressions(obligations),
        advice.isEmpty() ? null : new AdviceExpressions(advice),
        id,
        type);
  }

  private @Nullable DefaultsType defaults() {
    return model.tree().parents().stream()
        .map(parent -> PolicyParts.of(parent.frame().source().xacml()).defaults())
        .filter(defaults -> defaults != null && model.tree().root().reads().xpath())
        .findFirst()
        .orElse(null);
  }

  /**
   * A policy or policy set as a document, with the prefixes that the source's XPath expressions
   * use.
   */
  String print(Serializable xacml) {
    Map<String, String> prefixes = new HashMap<>();
    model.tree().parents().stream()
        .filter(parent -> parent.reads().xpath())
        .forEach(
            parent ->
                parent
                    .frame()
                    .namespaces()
                    .forEach(
                        (prefix, namespace) -> {
                          if (!prefix.isEmpty()
                              && !namespace.equals(
                                  prefixes.computeIfAbsent(prefix, unused -> namespace))) {
                            throw new NotExportableException(
                                "the XML prefix "
                                    + prefix
                                    + " means different things in two files");
                          }
                        }));
    return Xml.print(xacml, prefixes);
  }
}
