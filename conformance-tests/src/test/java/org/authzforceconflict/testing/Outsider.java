package org.authzforceconflict.testing;

import jakarta.xml.bind.annotation.XmlAccessType;
import jakarta.xml.bind.annotation.XmlAccessorType;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlType;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.PolicySet;
import org.authzforceconflict.internal.source.Xml;
import org.ow2.authzforce.core.pdp.api.EnvironmentProperties;
import org.ow2.authzforce.core.pdp.api.EvaluationContext;
import org.ow2.authzforce.core.pdp.api.XmlUtils;
import org.ow2.authzforce.core.pdp.api.combining.CombiningAlgRegistry;
import org.ow2.authzforce.core.pdp.api.expression.ExpressionFactory;
import org.ow2.authzforce.core.pdp.api.policy.CloseablePolicyProvider;
import org.ow2.authzforce.core.pdp.api.policy.PolicyProvider;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersionPatterns;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementEvaluator;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;
import org.ow2.authzforce.core.pdp.impl.policy.PolicyEvaluators;
import org.ow2.authzforce.xmlns.pdp.ext.AbstractPolicyProvider;

/**
 * A policy provider with one set, whose references the engine resolves in the provider before it.
 */
public final class Outsider extends CloseablePolicyProvider.Factory<Outsider.Settings> {
  /** The set is given as text. */
  @XmlAccessorType(XmlAccessType.FIELD)
  @XmlType(name = "Outsider", namespace = "urn:example:tests")
  public static final class Settings extends AbstractPolicyProvider {
    @XmlAttribute String set;
  }

  /** With a set called root, which becomes the PDP's. */
  public static String configuration(String set) {
    return "<policyProvider id=\"outsider\" xsi:type=\"t:Outsider\" set=\""
        + Xml.escape(set)
        + "\"/><rootPolicyRef policySet=\"true\">root</rootPolicyRef>";
  }

  @Override
  public Class<Settings> getJaxbClass() {
    return Settings.class;
  }

  @Override
  public CloseablePolicyProvider<?> getInstance(
      Settings settings,
      XmlUtils.XmlnsFilteringParserFactory parsers,
      int depth,
      ExpressionFactory expressions,
      CombiningAlgRegistry algorithms,
      EnvironmentProperties environment,
      Optional<PolicyProvider<?>> earlier) {
    return new Provider(
        PolicyEvaluators.getInstance(
            (PolicySet) InMemory.unmarshal(settings.set),
            expressions,
            algorithms,
            earlier.orElseThrow(),
            null,
            Optional.empty(),
            Map.of()));
  }

  private record Provider(TopLevelPolicyElementEvaluator root)
      implements CloseablePolicyProvider<TopLevelPolicyElementEvaluator> {
    @Override
    public TopLevelPolicyElementEvaluator get(
        TopLevelPolicyElementType kind,
        String id,
        Optional<PolicyVersionPatterns> versions,
        Deque<String> chain,
        EvaluationContext context,
        Optional<EvaluationContext> multiple) {
      return id.equals("root") ? root : null;
    }

    @Override
    public Deque<String> joinPolicyRefChains(Deque<String> first, List<String> second) {
      return PolicyProvider.joinPolicyRefChains(
          first, second, PolicyProvider.UNLIMITED_POLICY_REF_DEPTH);
    }

    @Override
    public void close() {}
  }
}
