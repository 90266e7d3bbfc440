package org.authzforceconflict.internal.model;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.DefaultsType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.EffectType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Rule;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.VariableDefinition;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.ChildIds;
import org.authzforceconflict.internal.fia.ExpressionException;
import org.authzforceconflict.internal.fia.Integration;
import org.authzforceconflict.internal.fia.IntegrationBuilder;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyParts;
import org.authzforceconflict.internal.source.PolicySource;
import org.authzforceconflict.internal.source.Xacml;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;

/** Builds one parent from its source, given its child policies. */
final class ParentBuilder {
  private final Engine engine;
  private final Interner<Formula> interner = Interners.newStrongInterner();

  ParentBuilder(Engine engine) {
    this.engine = engine;
  }

  Parent build(Origin origin, XPathContext inherited, List<Element> childPolicies) {
    PolicySource source = origin.source();
    DefaultsType defaults = PolicyParts.of(source.xacml()).defaults();
    boolean isPolicy = source.kind() == TopLevelPolicyElementType.POLICY;
    // The engine compiles a Policy's Target before it looks at the Policy's defaults.
    XPathContext outer = isPolicy ? inherited : inherited.inSet(defaults);
    Translator ofTarget =
        new Translator(
            engine,
            outer.namespaces(),
            new Variables.XPathScope(outer.version(), inherited.version()),
            interner);
    String version = defaults == null ? inherited.version() : defaults.getXPathVersion();
    Translator translator =
        isPolicy
            ? new Translator(
                engine,
                inherited.namespaces(),
                new Variables.XPathScope(version, inherited.version()),
                interner)
            : ofTarget;
    Reads.Builder reads = new Reads.Builder();
    List<Element> children = new ArrayList<>(childPolicies);
    List<Formula> variableFailures = new ArrayList<>();
    int line = source.line();
    try {
      PolicyParts parts = PolicyParts.of(source.xacml());
      Formula target = ofTarget.target(parts.target(), reads);
      for (Serializable item : parts.items()) {
        line = source.line();
        translator.nextItem();
        if (item instanceof VariableDefinition variable) {
          variableFailures.add(translator.define(variable, reads));
        } else if (item instanceof Rule rule) {
          line = source.members().get(children.size()).line();
          children.add(new RuleElement(rule, translator));
        }
      }
      line = source.line();
      Actions onPermit =
          translator.actions(parts.obligations(), parts.advice(), EffectType.PERMIT, reads);
      Actions onDeny =
          translator.actions(parts.obligations(), parts.advice(), EffectType.DENY, reads);
      Parent.Frame frame =
          new Parent.Frame(
              source,
              origin.isTopLevel(),
              inherited.version(),
              inherited.namespaces(),
              target,
              Formula.or(variableFailures),
              onPermit,
              onDeny,
              reads.build());
      return new Parent(frame, children, integration(origin, children));
    } catch (InputException e) {
      throw e;
    } catch (IllegalArgumentException e) {
      throw new InputException(origin.document().at(line), String.valueOf(e.getMessage()));
    } finally {
      engine.forgetVariables();
    }
  }

  private static @Nullable Integration integration(Origin origin, List<Element> children) {
    PolicySource source = origin.source();
    boolean rules = source.kind() == TopLevelPolicyElementType.POLICY;
    ChildIds ids = new ChildIds(children.stream().map(Element::id).toList(), rules);
    if (source.algorithm().equals(Algorithm.fiaId(!rules))) {
      throw new InputException(
          origin.location(),
          "a %s must use %s".formatted(rules ? "Policy" : "PolicySet", Algorithm.fiaId(rules)));
    }
    if (!source.algorithm().equals(Algorithm.fiaId(rules))) {
      return Algorithm.withId(source.algorithm(), rules)
          .map(algorithm -> Integration.standard(algorithm, ids))
          .orElse(null);
    }
    IntegrationBuilder builder = new IntegrationBuilder(ids);
    for (PolicySource.Parameter parameter : source.parameters()) {
      try {
        builder.add(
            parameter.name(),
            parameter.value().getDataType().equals(Xacml.STRING)
                ? Xacml.text(parameter.value())
                : null);
      } catch (ExpressionException e) {
        throw new InputException(
            parameter.line() == 0
                ? Location.of(origin.document().file())
                : origin.document().at(parameter.line()),
            "in " + source.id() + ", " + e.getMessage());
      }
    }
    return builder.build();
  }
}
