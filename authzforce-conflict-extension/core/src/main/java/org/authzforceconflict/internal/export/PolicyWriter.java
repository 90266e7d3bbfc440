package org.authzforceconflict.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AdviceExpression;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AdviceExpressions;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AnyOf;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.AttributeAssignmentExpression;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Condition;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.DefaultsType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.EffectType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ObligationExpression;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.ObligationExpressions;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Policy;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Rule;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Target;
import org.authzforceconflict.internal.analysis.Carriers;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.Diagrams;
import org.authzforceconflict.internal.diagram.Node;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.XPathUse;
import org.authzforceconflict.internal.model.Actions;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.source.PolicyParts;
import org.authzforceconflict.internal.source.StrictReader;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.internal.source.Xml;
import org.jspecify.annotations.Nullable;

/** Writes what an element decides on a set as one Policy whose rules never overlap. */
final class PolicyWriter {
  private static final int MAX_RULES = 2_000;

  /** What stock AuthzForce loads in a few seconds, whatever the shape of the document. */
  private static final int MAX_SIZE = 10_000_000;

  private final ExportSpace space;
  private final SymbolicModel model;
  private final Diagrams diagrams;
  private final FailingTests failing;
  private final SetFormulas formulas;
  private final FormulaWriter writer;
  private final List<Parent> usingXPath;
  private final Map<Element, List<Carriers.Returned>> returned = new HashMap<>();

  /** The requests that get one effect with the same obligations and advice: one rule. */
  record Part(Outcome effect, Node set, List<Actions.Action> actions) {
    EffectType type() {
      return effect == Outcome.PERMIT ? EffectType.PERMIT : EffectType.DENY;
    }

    @Nullable ObligationExpressions obligations() {
      List<ObligationExpression> all =
          actions.stream()
              .filter(Actions.Action::obligation)
              .map(action -> new ObligationExpression(assignments(action), action.id(), type()))
              .toList();
      return all.isEmpty() ? null : new ObligationExpressions(all);
    }

    @Nullable AdviceExpressions advice() {
      List<AdviceExpression> all =
          actions.stream()
              .filter(action -> !action.obligation())
              .map(action -> new AdviceExpression(assignments(action), action.id(), type()))
              .toList();
      return all.isEmpty() ? null : new AdviceExpressions(all);
    }

    private static List<AttributeAssignmentExpression> assignments(Actions.Action action) {
      List<AttributeAssignmentExpression> assignments = action.assignments();
      if (assignments == null) {
        throw new NotExportableException(action.id() + " cannot be moved out of its policy");
      }
      return assignments;
    }
  }

  PolicyWriter(ExportSpace space) {
    this.space = space;
    this.model = space.model();
    this.diagrams = model.diagrams();
    this.failing = new FailingTests(space);
    this.formulas = new SetFormulas(model.space(), failing);
    this.writer = new FormulaWriter(space);
    this.usingXPath =
        model.tree().parents().stream()
            .filter(
                parent -> (parent.holdsRules() ? parent.reads() : parent.frame().reads()).xpath())
            .toList();
  }

  FailingTests failing() {
    return failing;
  }

  /** The parts of a set where an element says Deny or Permit. None is empty. */
  List<Part> parts(Element element, Node set) {
    List<Part> parts = new ArrayList<>();
    for (Outcome effect : List.of(Outcome.DENY, Outcome.PERMIT)) {
      byActions(
              element, failing.possible(diagrams.and(set, model.outcomes().where(element, effect))))
          .forEach((part, actions) -> parts.add(new Part(effect, part, actions)));
    }
    return parts;
  }

  /** A policy with a rule for each part, and as much in its Target as holds for the whole set. */
  Policy policy(String id, String description, Node set, List<Part> parts) {
    List<Formula> inTarget = new ArrayList<>();
    List<AnyOf> target = new ArrayList<>();
    for (Formula conjunct : formulas.conjuncts(set)) {
      writer
          .anyOf(conjunct)
          .ifPresent(
              anyOf -> {
                inTarget.add(conjunct);
                target.add(anyOf);
              });
    }
    return policy(id, description, target, rules(parts, inTarget));
  }

  /** The same, for a policy that stands alone, and so must itself fail outside the space. */
  Policy guardedPolicy(String id, String description, Node set, List<Part> parts) {
    return outside()
        .map(
            guard ->
                policy(
                    id,
                    description,
                    List.of(),
                    Stream.concat(Stream.of(guard), rules(parts, List.of()).stream()).toList()))
        .orElseGet(() -> policy(id, description, set, parts));
  }

  /** A policy that gives the Deny to every request in its Target that gets none of the Permits. */
  Policy denyUnlessPermit(Target target, List<Part> permits, Part deny) {
    return new Policy(
        "Every request that gets Permit. The rest get Deny.",
        null,
        defaults(),
        target,
        List.copyOf(rules(permits, List.of())),
        deny.obligations(),
        deny.advice(),
        "all-permit",
        "1.0",
        Algorithm.DENY_UNLESS_PERMIT.id(true),
        null);
  }

  private List<Rule> rules(List<Part> parts, List<Formula> inTarget) {
    List<Rule> rules = new ArrayList<>();
    for (Part part : parts) {
      rules.add(
          rule(
              part.effect.label().toLowerCase(Locale.ROOT) + "-" + (rules.size() + 1),
              part,
              formulas.conjuncts(part.set).stream()
                  .filter(conjunct -> !inTarget.contains(conjunct))
                  .toList()));
    }
    return rules;
  }

  /** Cuts a set into parts that each return the same actions throughout. */
  private Map<Node, List<Actions.Action>> byActions(Element element, Node set) {
    Map<Node, List<Actions.Action>> parts = set.isEmpty() ? Map.of() : Map.of(set, List.of());
    for (Carriers.Returned each :
        returned.computeIfAbsent(element, key -> Carriers.below(model, element, Node.TRUE))) {
      Node carrying = failing.possible(each.set());
      Map<Node, List<Actions.Action>> finer = new LinkedHashMap<>();
      parts.forEach(
          (part, actions) -> {
            finer.put(
                diagrams.and(part, carrying),
                Stream.concat(actions.stream(), Stream.of(each.action())).toList());
            finer.put(diagrams.andNot(part, carrying), actions);
          });
      finer.keySet().removeIf(Node::isEmpty);
      if (finer.size() > MAX_RULES) {
        throw new TooLargeException(
            "obligations combine in more than " + Words.count(MAX_RULES, "way"));
      }
      parts = finer;
    }
    return parts;
  }

  /**
   * A policy that never decides: it fails on requests outside the space, and on a set. Empty if
   * there are neither.
   */
  Optional<Policy> errors(Node set) {
    List<Rule> rules = new ArrayList<>(outside().stream().toList());
    if (!failing.possible(set).isEmpty()) {
      rules.add(failingRule("error-in-the-source", formulas.conjuncts(set)));
    }
    return rules.isEmpty()
        ? Optional.empty()
        : Optional.of(
            policy(
                "errors", "Never decides. It fails where a rule below holds.", List.of(), rules));
  }

  private Optional<Rule> outside() {
    return Optional.of(space.outside())
        .filter(outside -> !outside.equals(Formula.Constant.FALSE))
        .map(outside -> failingRule("outside-the-vocabulary", List.of(outside)));
  }

  private Rule failingRule(String id, List<Formula> conjuncts) {
    return rule(
        id,
        new Part(Outcome.DENY, Node.FALSE, List.of()),
        Stream.concat(conjuncts.stream(), Stream.of(new Formula.Constant(Truth.ERROR))).toList());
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

  private Rule rule(String id, Part part, List<Formula> conjuncts) {
    return new Rule(
        null,
        new Target(List.of()),
        conjuncts.isEmpty()
            ? null
            : new Condition(Xacml.element(writer.expression(Formula.and(conjuncts)))),
        part.obligations(),
        part.advice(),
        id,
        part.type());
  }

  /** An XPath without a version is never run, so none is a version too. */
  private @Nullable DefaultsType defaults() {
    List<String> versions = usingXPath.stream().map(PolicyWriter::xpathVersion).distinct().toList();
    if (versions.size() > 1) {
      throw new NotExportableException("the policies that use XPath differ in their XPathVersion");
    }
    return versions.isEmpty() || versions.get(0).isEmpty()
        ? null
        : new DefaultsType(versions.get(0));
  }

  private static String xpathVersion(Parent parent) {
    DefaultsType own = PolicyParts.of(parent.frame().source().xacml()).defaults();
    return Strings.nullToEmpty(own == null ? parent.frame().xpathVersion() : own.getXPathVersion());
  }

  /**
   * A policy or policy set as a document, with the prefixes that the source's XPath expressions
   * use.
   *
   * @throws TooLargeException as soon as the text has grown past the limit
   */
  String print(Serializable xacml) {
    Map<String, String> prefixes = new HashMap<>();
    for (Parent parent : usingXPath) {
      Map<String, String> own = new HashMap<>(parent.frame().namespaces());
      own.put("", Xml.defaultNamespace(own));
      own.forEach(
          (prefix, namespace) -> {
            if (!namespace.equals(prefixes.computeIfAbsent(prefix, unused -> namespace))) {
              throw new NotExportableException(
                  (prefix.isEmpty() ? "a name without a prefix" : "the XML prefix " + prefix)
                      + " means different things in two files that use XPath");
            }
          });
    }
    String xml =
        Xml.printWithin(MAX_SIZE, xacml, prefixes)
            .orElseThrow(
                () ->
                    new TooLargeException(
                        "it would be too large for an engine to load in seconds (the limit is %d MB, less where it is deeply nested)"
                            .formatted(MAX_SIZE / 1_000_000)));
    if (!usingXPath.isEmpty()) {
      requireSameXPaths(xml);
    }
    return xml;
  }

  /** What a path selects depends on where it stands, so the document is read back to be sure. */
  private void requireSameXPaths(String xml) {
    Path file = Path.of("the export");
    PolicyFiles files =
        new PolicyFiles(
            file,
            List.of(StrictReader.SHARED.read(file, xml.getBytes(UTF_8)).orElseThrow()),
            List.of());
    Snapshot source = model.snapshot();
    Set<XPathUse> uses = source.tree().root().reads().xpaths();
    // If one path has two meanings, the document could give both uses the same and still have no
    // new one.
    if (uses.stream().map(use -> List.of(use.cacheKey(), use.path())).distinct().count()
            < uses.size()
        || !uses.containsAll(
            Snapshot.of(files, RootChoice.DEFAULT, source.engine(), null)
                .tree()
                .root()
                .reads()
                .xpaths())) {
      throw new NotExportableException(
          "an XPath would get another version or other namespaces outside its policy");
    }
  }
}
